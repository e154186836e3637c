namespace MtEval.Core.Checks;

/// <summary>One language's printf.</summary>
/// <param name="Flags">What may stand before the width.</param>
/// <param name="Conversions">The letters that end a directive. Those between two spaces take values of one type.</param>
/// <param name="Sizes">The letters that may stand before those, and change the type.</param>
internal sealed record PrintfDialect(string Flags, string Conversions, string Sizes = "")
{
    public static PrintfDialect C { get; } =
        new("-+ #0'I", "di uoxX feEFgGaA s c C S p n", "hlLqjzZt") { WithoutValue = "%m", MixesNumbering = false };

    public static PrintfDialect Apple { get; } = new("-+ #0'", "diDuUoxX feEFgGaA s c C S p @", "hlLqjzt");

    public static PrintfDialect Python { get; } =
        new("-+ #0", "diuoxX feEFgG sra c", "hlL") { SizeMatters = false, MixesNumbering = false };

    public static PrintfDialect Java { get; } = new("-+ #0,(<", "doxX feEgGaA sSbBhH cC tT") { WithoutValue = "%n" };

    public static PrintfDialect Go { get; } = new("-+ #0", "dboOxXcU feEFgG vsqw t p T");

    /// <summary>Ruby's, which serves the other scripting languages too.</summary>
    public static PrintfDialect Script { get; } = new("-+ #0'", "diubBoxX feEFgGaA spqjv c", "hlL") { SizeMatters = false };

    /// <summary>For a text that is only seen to be a format. In prose, a space follows a per cent sign.</summary>
    public static PrintfDialect Any { get; } = new("-+#0',I", "di uoxX feEFgGaA srSvqw c p @", "hlLjzt") { WithoutValue = "%mn" };

    public string WithoutValue { get; private init; } = "%";

    public bool SizeMatters { get; private init; } = true;

    public bool MixesNumbering { get; private init; } = true;
}

/// <summary>Reads the directives of one message, and counts the values that they take.</summary>
internal sealed class PrintfParser(Scanner input, PrintfDialect dialect)
{
    private int _taken;
    private string? _lastKey;
    private bool _namesValues;

    public bool MixesNumbering => _namesValues && _taken > 0 && !dialect.MixesNumbering;

    /// <summary>Whether a text has a directive that no prose would have. A date's are ordered and chosen by each language.</summary>
    public static bool IsFormat(string text)
    {
        if (!text.Contains('%'))
            return false;

        var starts = Enumerable.Range(0, text.Length).Where(at => text[at] == '%' && (at == 0 || text[at - 1] != '%')).ToList();
        return starts.Exists(IsSure) && !starts.Exists(IsOfDate);

        bool IsSure(int start)
        {
            var scanner = new Scanner(text) { At = start + 1 };
            if (new PrintfParser(scanner, PrintfDialect.Any).Directive() is not [.., var found])
                return false;

            var beginsWord =
                char.IsAsciiLetterLower(scanner[0]) && char.IsAsciiLetterLower(scanner[1]) && char.IsAsciiLetterLower(scanner[2]);
            var followsNumber = start > 0 && char.IsAsciiDigit(text[start - 1]);
            return found.Written.AsSpan().ContainsAny("$(<[")
                || ("sdifuxXcpgqvw@".Contains(found.Written[^1]) && !beginsWord && !followsNumber);
        }

        bool IsOfDate(int start) =>
            text.AsSpan(start + 1, Math.Min(4, text.Length - start - 1)).TrimStart("-_") is var rest
            && (
                rest is ['m', _, '%', 'd'] or ['d', _, '%', 'm']
                || (
                    rest is [var letter, ..]
                    && "YyHMBbAae".Contains(letter)
                    && !(rest is [_, var next, ..] && char.IsAsciiLetterOrDigit(next))
                )
            );
    }

    /// <summary>The arguments of the directive after a per cent sign; null if there is none.</summary>
    public List<Argument>? Directive()
    {
        var start = input.At - 1;
        if (dialect.WithoutValue.Contains(input[0]) && input.Next() > 0)
            return [];
        if (input.Take("#@"))
        {
            return input.TakeWhile(c => c != '@', 80) is var variable && input.Take("@")
                ? [new(variable, input.Since(start), Styles.Printf)]
                : null;
        }

        var name = Name();
        var key = name ?? Position();
        key = input.TakeWhile(dialect.Flags.Contains).Contains('<') ? _lastKey : key;
        var stars = new List<string?>();
        TakeNumber(stars);
        if (input.Take("."))
            TakeNumber(stars);
        key ??= dialect == PrintfDialect.Go || dialect == PrintfDialect.Any ? Index() : null;
        if (TypeOfValue() is not { } type)
            return null;

        var written = input.Since(start);
        var widths = stars.ConvertAll(star => new Argument(KeyOf(star), $"The * of {written}", Styles.Printf) { Type = "*" });
        return [.. widths, new Argument(_lastKey = KeyOf(key), written, Styles.Printf) { Type = name + type }];
    }

    private string KeyOf(string? stated)
    {
        _namesValues |= stated is not null;
        return stated ?? Numbers.Format(++_taken);
    }

    private string? TypeOfValue()
    {
        if (input.Take("<PRI"))
            return input.TakeWhile(char.IsAsciiLetterOrDigit) is var macro && input.Take(">") ? macro : null;

        var size = input.TakeWhile(dialect.Sizes.Contains, 2);
        var letter = input[0];
        if (letter == ' ' || dialect.Conversions.IndexOf(letter) is not (>= 0 and var at))
            return null;

        var type = dialect.Conversions[dialect.Conversions.LastIndexOf(' ', at) + 1];

        // Java's dates take a second letter.
        input.At += dialect == PrintfDialect.Java && letter is 't' or 'T' && char.IsAsciiLetter(input[1]) ? 2 : 1;
        return (dialect.SizeMatters && !(size == "l" && type == 'f') ? size : "") + type;
    }

    /// <summary>Python's (name) and Ruby's &lt;name&gt;.</summary>
    private string? Name()
    {
        var close = input[0] switch
        {
            '(' when dialect == PrintfDialect.Python || dialect == PrintfDialect.Any => ")",
            '<' when !input.Rest.StartsWith("<PRI") && (dialect == PrintfDialect.Script || dialect == PrintfDialect.Any) => ">",
            _ => null,
        };
        return close is null ? null : Enclosed(1, c => char.IsLetterOrDigit(c) || c is '_' or '.' or '-', close);
    }

    private string? Position() => input[0] == '0' ? null : Enclosed(0, char.IsAsciiDigit, "$");

    private string? Index() => input[0] == '[' ? Enclosed(1, char.IsAsciiDigit, "]") : null;

    private string? Enclosed(int opening, Func<char, bool> isPart, string close)
    {
        var start = input.At;
        input.At += opening;
        if (input.TakeWhile(isPart) is not "" and var inside && input.Take(close))
            return inside;

        input.At = start;
        return null;
    }

    private void TakeNumber(List<string?> stars)
    {
        if (input.Take("*"))
            stars.Add(Position());
        else
            input.TakeDigits();
    }
}
