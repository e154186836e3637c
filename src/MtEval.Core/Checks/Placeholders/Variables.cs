using System.Text.RegularExpressions;

namespace MtEval.Core.Checks;

/// <summary>Placeholders that go by a name or a number, so that their order is free, and addresses.</summary>
internal static partial class Variables
{
    public static string Without(string text) => Named().Replace(Address().Replace(text, " "), " ");

    /// <summary>A translation may show any of <paramref name="selectors"/>.</summary>
    public static IEnumerable<string> Faults(string source, string text, string[] selectors)
    {
        var (wanted, given) = (NamesIn(source), NamesIn(text));
        given.RemoveAll(token =>
            !wanted.Contains(token) && (selectors.Contains(token.Trim('{', '}')) || (wanted.Count == 0 && !token.All(char.IsAscii)))
        );
        var addresses = Address()
            .Matches(source)
            .Select(address => address.Value)
            .Where(address => !text.Contains(address, StringComparison.OrdinalIgnoreCase));
        return Placeholders
            .Differences(wanted, given, counts: wanted.Contains("{}"))
            .Concat(Numbered(source, text))
            .Concat(addresses.Select(address => $"{address} is lost."));
    }

    private static List<string> NamesIn(string text) =>
        [
            .. Named()
                .Matches(Address().Replace(text, " "))
                .Select(found => found.Groups["item"].Success ? $"{{{found.Groups["item"].Value}}}" : found.Value.Replace(" ", "")),
        ];

    // A price or a Turkish percentage looks the same, but placeholders count up from 1.
    private static IEnumerable<string> Numbered(string source, string text)
    {
        var (wanted, given) = (In(source), In(text));
        var isPrice = wanted.TrueForAll(token => token[0] == '$') && (Dollars().IsMatch(text) || Dollars().IsMatch(source));
        var countsUp = wanted.Count > 0 && wanted.Index().All(token => token.Item[1] == '1' + token.Index);
        return countsUp && !isPrice ? Placeholders.Differences(wanted, given, counts: false) : [];

        static List<string> In(string own) =>
            [.. Number().Matches(Without(own)).Select(found => found.Value.Replace("L", "")).Distinct().Order(StringComparer.Ordinal)];
    }

    [GeneratedRegex(
        @"\{\{[^{}]{1,80}\}\}|[$%]\{[^{}]{1,80}\}|\{\s*(?<item>[$-]?[\w.-]*)\s*(?:[,:!][^{}]{0,40})?\}|(?<![0-9])%(?![sd]\w?%|[sd]_|l+[ud]%|[0-9A-F]{2}%)[A-Za-z_]\w{1,40}%|\$[A-Za-z_]\w+\$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Named();

    [GeneratedRegex(@"%L?[1-9](?![0-9$.A-Fa-z])|%[1-9](?=\.(?![0-9*]))|\$[1-9](?![0-9]|[.,][0-9]|\s?(?:[kmb]\b|bn|[mb]illion))")]
    private static partial Regex Number();

    [GeneratedRegex(
        @"d[oó]l+[aá]r|дол+ар|美元|ドル|달러|डॉलर|USD|[0-9]\s?\$(?![0-9])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Dollars();

    [GeneratedRegex(
        @"(?:https?://|www\.)[A-Za-z0-9_./~#?&=%+:@-]*[A-Za-z0-9/]|(?<![A-Za-z0-9_.+-])[A-Za-z0-9_.+-]+@[A-Za-z0-9-]+(?:\.[A-Za-z]{2,})+"
    )]
    private static partial Regex Address();
}
