namespace MtEval.Core.Checks;

/// <summary>The grammar of a whole message.</summary>
internal enum Grammar
{
    /// <summary>Nothing tells, so braces and apostrophes are text unless they make a placeholder.</summary>
    Loose,
    Icu,

    /// <summary>ICU in which an apostrophe is text.</summary>
    Arb,
    JavaMessage,
    DotNet,
    Fluent,
}

/// <summary>The notations that may stand in a message's text.</summary>
[Flags]
internal enum Styles
{
    None = 0,
    Printf = 1 << 0,

    /// <summary>{name}, {0} and {}.</summary>
    Braces = 1 << 1,

    /// <summary>{{name}}, as in i18next.</summary>
    DoubleBraces = 1 << 2,

    /// <summary>%{name} and ${name}, as in Rails.</summary>
    SignAndBraces = 1 << 3,

    /// <summary>%name% and $NAME$.</summary>
    Enclosed = 1 << 4,

    /// <summary>%1, %L1 and $1, as in Qt.</summary>
    Numbered = 1 << 5,

    /// <summary>:name, as in Laravel.</summary>
    Colon = 1 << 6,

    /// <summary>$t(key) and @:key, and Fluent's terms.</summary>
    OtherMessage = 1 << 7,
    Tags = 1 << 8,
    Links = 1 << 9,
    Addresses = 1 << 10,
    All = (1 << 11) - 1,
    AnyMarkup = Tags | Links | Addresses,
}

/// <summary>How a message is read.</summary>
internal sealed record Syntax(Grammar Grammar, Styles Styles)
{
    private static readonly System.Buffers.SearchValues<char> Signs = System.Buffers.SearchValues.Create("<{}%$@:]");

    public static Syntax Unknown { get; } = new(Grammar.Loose, Styles.All);

    public static Syntax Qt { get; } = new(Grammar.Loose, Styles.Numbered | Styles.AnyMarkup) { HasQtCount = true };

    /// <summary>Null where nothing says that the text is a format, so that only what looks like a directive is one.</summary>
    public PrintfDialect? Dialect { get; init; }

    /// <summary>Whether %n is the number of a plural form.</summary>
    public bool HasQtCount { get; init; }

    /// <summary>Whether bars part plural forms.</summary>
    public bool HasBars { get; init; }

    public static Syntax Of(Grammar grammar) => new(grammar, Styles.AnyMarkup);

    public static Syntax Of(PrintfDialect dialect) => new(Grammar.Loose, Styles.Printf | Styles.AnyMarkup) { Dialect = dialect };

    /// <summary>False for a text that is one literal in every syntax.</summary>
    public static bool MayHavePlaceholders(string text) => text.AsSpan().ContainsAny(Signs) || text.Contains("www.");

    public Message Parse(string text) =>
        Grammar switch
        {
            Grammar.Icu or Grammar.Arb => new IcuParser(text, this).Parse(),
            Grammar.JavaMessage => NumberedFormats.Java(text, this),
            Grammar.DotNet => NumberedFormats.DotNet(text, this),
            Grammar.Fluent => new FluentParser(text, this).Parse(),
            _ when HasBars => new([new Choice("", ChoiceKind.Bars, [.. text.Split('|').Select(form => new Branch("", ParseText(form)))])]),
            _ => ParseText(text),
        };

    /// <summary>For what the grammar leaves as text.</summary>
    public Message ParseText(string text) => MayHavePlaceholders(text) ? new TextParser(text, this).Parse() : new([new Literal(text)]);
}
