namespace MtEval.Core.Checks;

/// <summary>What a file's sources show of how its program reads them.</summary>
internal sealed record FileHabits(bool UsesIcu, Styles Styles)
{
    /// <summary>One for each source that numbers its arguments as %1 does, less three for each that has braces or directives.</summary>
    public int LeadOfNumbered { get; init; }

    public bool HasNumbersInBraces { get; init; }

    /// <summary>The notations that are only prose here, such as a manual's word on {}, since the program has another.</summary>
    public Styles Foreign(CatalogueEntry entry) =>
        (LeadOfNumbered >= 10 ? Styles.Printf | Styles.Braces : 0) | (entry.Format == "resx" && HasNumbersInBraces ? Styles.Braces : 0);

    /// <summary>For a row that is in no such file. Most programs would stumble over a directive or a name in braces that is added.</summary>
    public static FileHabits Unknown { get; } = new(false, Styles.Printf | Styles.Braces);
}

/// <summary>A source, with the syntax that its translations are read in.</summary>
internal sealed record ParsedSource(Message Message, Syntax Syntax);

/// <summary>Chooses a message's syntax by its format and its source.</summary>
internal static class SyntaxChoice
{
    private static readonly (string Flag, Syntax Syntax)[] PoFlags =
    [
        ("c-format", Syntax.Of(PrintfDialect.C)),
        ("objc-format", Syntax.Of(PrintfDialect.Apple)),
        ("python-format", Syntax.Of(PrintfDialect.Python)),
        ("java-printf-format", Syntax.Of(PrintfDialect.Java)),
        ("go-format", Syntax.Of(PrintfDialect.Go)),
        ("ruby-format", Syntax.Of(PrintfDialect.Script) with { Styles = Styles.Printf | Styles.SignAndBraces | Styles.AnyMarkup }),
        .. "php perl awk lua javascript".Split(' ').Select(language => ($"{language}-format", Syntax.Of(PrintfDialect.Script))),
        ("java-format", Syntax.Of(Grammar.JavaMessage)),
        ("csharp-format", Syntax.Of(Grammar.DotNet)),
        ("qt-format", Syntax.Qt),
        ("qt-plural-format", Syntax.Qt),
        ("kde-format", Syntax.Qt),
    ];

    /// <summary>The first that applies and can read the source is taken.</summary>
    private static readonly Func<Clues, Syntax?>[] Rules =
    [
        clues => Array.Find(PoFlags, known => clues.Entry.HasFlag(known.Flag)).Syntax,
        clues => clues.Entry.Format == "Fluent" ? Syntax.Of(Grammar.Fluent) : null,
        clues => clues.Entry.Format == "Qt" ? Syntax.Qt : null,
        clues => clues.Entry.Format == "ARB" ? Syntax.Of(Grammar.Arb) : null,
        clues => clues.File.UsesIcu || ShowsIcu(clues.Source) || ShowsIcu(clues.Text) ? Syntax.Of(Grammar.Icu) : null,
        clues => clues.Entry.Format == "Android" && PrintfParser.IsFormat(clues.Source) ? Syntax.Of(PrintfDialect.Java) : null,
        clues => clues.Entry.Format == "properties" && clues.HasNumberInBraces ? Syntax.Of(Grammar.JavaMessage) : null,
        clues => clues.Entry.Format == "resx" && clues.HasNumberInBraces ? Syntax.Of(Grammar.DotNet) : null,
        clues =>
            clues.Entry.Format is "strings" or "stringsdict" or "xcstrings" && PrintfParser.IsFormat(clues.Source)
                ? Syntax.Of(PrintfDialect.Apple)
                : null,
    ];

    public static ParsedSource Of(string source, string text, CatalogueEntry entry, FileHabits file)
    {
        var clues = new Clues(source, text, entry, file);
        foreach (var syntax in Rules.Select(rule => rule(clues)).OfType<Syntax>())
        {
            if (syntax.Parse(source) is { Flaw: null } message)
                return new ParsedSource(message, syntax);
        }

        var own = ByOwnUse(source, text, entry, file.Foreign(entry));
        var added = file.Styles & own.Syntax.Styles & ~Styles.Numbered & ~Styles.Colon;
        var mayAddDirective = added.HasFlag(Styles.Printf) || (file.Styles.HasFlag(Styles.Printf) && AddsDirective(clues));
        var styles = own.Message.Styles | added | Styles.AnyMarkup | (mayAddDirective ? Styles.Printf : 0);
        return own with { Syntax = own.Syntax with { Styles = styles & ~file.Foreign(entry) } };
    }

    /// <summary>Reads a source in every notation that it seems to use.</summary>
    public static ParsedSource ByOwnUse(string source, string text, CatalogueEntry entry, Styles foreign = Styles.None)
    {
        var isFormat = !entry.Flags.Contains("-format") && source.Contains('%') && PrintfParser.IsFormat(source);
        var syntax = Syntax.Unknown with
        {
            Styles = (isFormat ? Styles.All : Styles.All & ~Styles.Printf) & ~foreign,
            HasBars = source.Contains('|') && source.AsSpan().ContainsAny("{%:") && !source.Contains("--"),
        };
        var message = syntax.Parse(source);
        if (!message.Styles.HasFlag(Styles.Numbered) || CountsUp(message, source + text))
            return new ParsedSource(message, syntax);

        syntax = syntax with { Styles = syntax.Styles & ~Styles.Numbered };
        return new ParsedSource(syntax.Parse(source), syntax);
    }

    /// <summary>Whether a brace is followed by a name, a comma and the word for a choice.</summary>
    public static bool ShowsIcu(string text) =>
        text.Contains(',')
        && text.Split('{')
            .Skip(1)
            .Any(opening => opening.Split(',', 3) is [_, var type, _] && type.Trim() is "plural" or "select" or "selectordinal");

    public static bool ShowsNumberInBraces(string text) => text.Split('{').Skip(1).Any(opening => opening is [>= '0' and <= '9', ..]);

    private static bool AddsDirective(Clues clues) =>
        !clues.Entry.Flags.Contains("-format")
        && !clues.Source.Contains('%')
        && clues.Text.Contains('%')
        && PrintfParser.IsFormat(clues.Text);

    // A price or a Turkish percentage looks the same, but placeholders count up from 0 or 1.
    private static bool CountsUp(Message source, string texts)
    {
        var numbered = source
            .AllPieces.OfType<Argument>()
            .Where(one => one.Style == Styles.Numbered)
            .Select(one => one.Key)
            .Distinct()
            .Order(StringComparer.Ordinal)
            .ToList();
        var isPrice =
            numbered.TrueForAll(key => key[0] == '$')
            && LanguageFacts.WordsForDollar.Any(word => texts.Contains(word, StringComparison.OrdinalIgnoreCase));
        return !isPrice && numbered.Index().All(key => key.Item[1] == (numbered[0] == "%0" ? '0' : '1') + key.Index);
    }

    private sealed record Clues(string Source, string Text, CatalogueEntry Entry, FileHabits File)
    {
        public bool HasNumberInBraces => ShowsNumberInBraces(Source);
    }
}
