namespace MtEval.Core.Checks;

/// <summary>Compares the arguments and the markup of a translation with its source's.</summary>
internal static class Placeholders
{
    private const string Unbalanced = "Tags or braces are unbalanced.";

    public static List<string> Faults(CheckedText subject)
    {
        if (subject.Entry.Flaw is { } flaw)
            return [flaw];
        if (subject.IsPlain && subject.SourceCodes.IsEmpty && subject.Codes.IsEmpty)
            return [];
        if (subject.Message.Flaw is not null)
            return [subject.Message.Flaw];

        var faults = Against(subject.GeneralSource.Message, subject);

        // A form for one or two things may follow the source's own form for one.
        var mayFollowOwn = faults.Count > 0 && subject.Form is { StandsForFew: true };
        return mayFollowOwn && Against(subject.GeneralSource.Syntax.Parse(subject.Source), subject).Count == 0 ? [] : faults;
    }

    private static List<string> Against(Message source, CheckedText subject)
    {
        var text = subject.Message;
        var isAlike =
            subject.SourceCodes.SequenceEqual(subject.Codes) && source.Pieces.Where(IsNoText).SequenceEqual(text.Pieces.Where(IsNoText));
        List<string> faults = isAlike
            ? []
            : [.. Keywords(source, text), .. OfMarkup(source, subject), .. OfNames(source, subject), .. OfDirectives(source, subject)];
        var isLoose = subject.GeneralSource.Syntax.Grammar is Grammar.Loose or Grammar.Icu or Grammar.Arb;
        return faults.Count == 0 && isLoose && subject.Source.Contains('{') && Unclosed(subject.Source) != Unclosed(subject.Text)
            ? [Unbalanced]
            : faults;
    }

    private static IEnumerable<string> Keywords(Message source, Message text) =>
        from choice in text.AllPieces.OfType<Choice>()
        where choice is { Kind: ChoiceKind.Select, Selector: ['{', not ('$' or '-'), ..] }
        let known = source.AllPieces.OfType<Choice>().Where(own => own.Selector == choice.Selector).SelectMany(own => own.Branches).ToList()
        from branch in choice.Branches
        where known.Count > 0 && !known.Exists(own => own.Key == branch.Key)
        select $"'{branch.Key}' is no keyword of {choice.Selector}.";

    private static IEnumerable<string> OfNames(Message source, CheckedText subject)
    {
        var wanted = Names(source.AllPieces);
        var given = Names(subject.Message.AllPieces);
        var choices = subject.Message.AllPieces.OfType<Choice>().ToList();
        var known = wanted.Select(one => one.Key).Concat(source.AllPieces.OfType<Choice>().Select(choice => choice.Selector)).ToHashSet();
        var numbers =
            subject.Form is not { StandsForFew: true } ? []
            : wanted.Count == 1 ? wanted
            : wanted.FindAll(IsCount);
        var lost = wanted
            .Except(numbers)
            .ExceptBy(given.Select(one => one.Key), one => one.Key)
            .Select(one => $"{one.Written} is lost.")
            .ToList();

        // A word of another script in braces is a word, and Fluent lets each language refer to the terms that it needs.
        var isFluent = subject.Entry.Format == "Fluent";
        var added = given
            .Concat(
                choices
                    .Where(choice => known.Count > 0 && !isFluent && choice.Selector != "")
                    .Select(choice => new Argument(choice.Selector, choice.Selector, 0))
            )
            .ExceptBy(known, one => one.Key)
            .Where(one => (known.Count > 0 || one.Key.All(char.IsAscii)) && !(one.Style == Styles.OtherMessage && lost.Count == 0))
            .Where(one => !(subject.Form is not null && IsCount(one)) && !(isFluent && subject.Id is ['-', ..]))
            .Select(one => $"{one.Written} is added.");
        return lost.Concat(added).Concat(lost.Count == 0 ? LostInForms(source, subject.Message, subject.Plurals) : []);
    }

    /// <summary>A form may leave out the number only if it stands for one or two numbers, or if the source's general form does.</summary>
    private static IEnumerable<string> LostInForms(Message source, Message text, PluralRule? rule) =>
        from choice in text.Pieces.OfType<Choice>()
        where choice.Kind == ChoiceKind.Plural
        let outside = Names(text.Pieces.Where(piece => !ReferenceEquals(piece, choice)).SelectMany(piece => new Message([piece]).AllPieces))
        from argument in Names(source.GeneralPieces).ExceptBy(outside.Select(one => one.Key), one => one.Key)
        from branch in choice.Branches
        where !PluralRule.StandsForFew(rule, branch.Key, choice) && !Names(branch.Message.AllPieces).Exists(one => one.Key == argument.Key)
        select $"{argument.Written} is lost in the form '{branch.Key}'.";

    /// <summary>As for <c>msgfmt -c</c>, each value must keep its place and its type.</summary>
    private static List<string> OfDirectives(Message source, CheckedText subject)
    {
        var wanted = Directives(source);
        var given = Directives(subject.Message);
        var dialect = subject.GeneralSource.Syntax.Dialect;

        // Python refuses a value that no directive takes, and Java can show any value as a text.
        var mayDropNumber =
            subject.Form is { StandsForFew: true } && !(dialect == PrintfDialect.Python && wanted.Exists(one => char.IsDigit(one.Key[0])));
        var number = mayDropNumber
            ? wanted.FindAll(one => !given.Exists(own => own.Key == one.Key)) is [var only]
                ? only
                : null
            : null;
        if (number is not null && ((wanted.Count == 1 && subject.IsOfCatalogue) || number.Type![^1] is 'd' or 'u' || IsCount(number)))
            wanted.Remove(number);
        if (dialect == PrintfDialect.Java)
        {
            given = given.ConvertAll(one =>
                one.Type == "s" && wanted.Find(own => own.Key == one.Key) is { } meant ? one with { Type = meant.Type } : one
            );
        }

        var spelling = wanted.Concat(given).ToLookup(one => one.Type!, one => one.Written);
        List<string> faults = [.. Differences(Types(wanted), Types(given), counts: true)];
        var misplaced = given
            .Select(one => (Own: one, Meant: wanted.Find(meant => meant.Key == one.Key)))
            .Where(pair => pair.Meant?.Type != pair.Own.Type)
            .Select(pair =>
                $"{pair.Own.Written} stands for argument {pair.Own.Key}, which {(pair.Meant is null ? "the source lacks" : $"is {pair.Meant.Written}")}."
            );
        return faults.Count > 0 ? faults : [.. misplaced];

        List<string> Types(List<Argument> arguments) => arguments.ConvertAll(one => spelling[one.Type!].First());
    }

    private static IEnumerable<string> OfMarkup(Message source, CheckedText subject)
    {
        var own = source.AllPieces.OfType<Markup>().ToLookup(markup => markup.Style == Styles.Addresses);
        var given = subject.Message.AllPieces.OfType<Markup>().ToLookup(markup => markup.Style == Styles.Addresses);
        var closed = own[false].Concat(given[false]).Select(markup => markup.Token).ToHashSet();
        List<string> wanted = [.. subject.SourceCodes, .. Tokens(own[false])];
        List<string> found = [.. subject.Codes, .. Tokens(given[false])];
        var counts = !subject.IsOfCatalogue && !source.HasChoices && !subject.Message.HasChoices;
        var mayStyle = subject.IsOfCatalogue && wanted.Count == 0 && IsNested(found);
        List<string> faults = mayStyle ? [] : [.. Differences(wanted, found, counts)];

        // A program's translators point to pages in their own language.
        var lostAddresses = own[true]
            .Where(address =>
                !subject.Text.Contains(address.Token, StringComparison.OrdinalIgnoreCase) && !(subject.IsOfCatalogue && given[true].Any())
            )
            .Select(address => $"{address.Token} is lost.");
        return (faults.Count == 0 && IsNested(wanted) && !IsNested(found) ? [Unbalanced] : faults).Concat(lostAddresses);

        // They also break lines where their own text needs it.
        IEnumerable<string> Tokens(IEnumerable<Markup> all) =>
            all.Where(markup => markup.AsWord is null || closed.Contains($"</{markup.Token[1..]}"))
                .Select(markup => markup.Token)
                .Where(token => !(subject.IsOfCatalogue && token is "<br>" or "<wbr>"));
    }

    private static bool IsNested(List<string> tokens)
    {
        var all = tokens.ToHashSet();
        var open = new Stack<string>();
        foreach (var token in tokens)
        {
            if (token is ['<', '/', .. var name] && all.Contains($"<{name}") && (!open.TryPop(out var last) || last != $"<{name}"))
                return false;
            if (token is ['<', not '/', ..] && all.Contains($"</{token[1..]}"))
                open.Push(token);
        }

        return open.Count == 0;
    }

    /// <summary>With <paramref name="counts"/>, each token must come as often as in the source.</summary>
    private static IEnumerable<string> Differences(List<string> wanted, List<string> given, bool counts)
    {
        return Surplus(wanted, given)
            .Select(token => $"{token} is lost.")
            .Concat(Surplus(given, wanted).Select(token => $"{token} is added."));

        IEnumerable<string> Surplus(List<string> more, List<string> fewer)
        {
            var known = fewer.CountBy(token => token).ToDictionary();
            return more.CountBy(token => token)
                .Where(own => (counts ? own.Value : 1) > known.GetValueOrDefault(own.Key))
                .Select(own => own.Key);
        }
    }

    private static List<Argument> Names(IEnumerable<IPiece> pieces) =>
        [.. pieces.OfType<Argument>().Where(one => one.Type is null).DistinctBy(one => one.Key)];

    // No format has more, and each is compared with each.
    private static List<Argument> Directives(Message message) =>
        [.. message.GeneralPieces.OfType<Argument>().Where(one => one.Type is not null).DistinctBy(one => (one.Key, one.Type)).Take(200)];

    private static bool IsNoText(IPiece piece) => piece is not Literal;

    private static bool IsCount(Argument argument) =>
        argument.Key.Trim('%', '$', ':', '{', '}').ToLowerInvariant() is var name
        && (name is "n" or "num" or "number" || name.Split('_', '.')[^1].EndsWith("count", StringComparison.Ordinal))
        && name != "account";

    private static int Unclosed(string text) => text.AsSpan().Count('{') - text.AsSpan().Count('}');
}
