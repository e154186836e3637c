using System.Text.RegularExpressions;
using MtEval.Core.Formats;

namespace MtEval.Core.Checks;

/// <summary>A text with the inline codes that were taken out of it.</summary>
internal sealed record CodedText(string Text, ImmutableArray<string> Codes);

/// <summary>Compares inline codes, markup tags and placeholders: printf's, .NET's, ICU's and those of templates.</summary>
internal static partial class Placeholders
{
    public static List<string> Faults(CodedText source, CodedText text)
    {
        if (source.Codes.IsEmpty && text.Codes.IsEmpty && !MayHave(source.Text) && !MayHave(text.Text))
            return [];
        var (wanted, given) = (Of(source, text), Of(text, source));

        // Order is free, so a translation may number printf's arguments where the source does not.
        if (wanted.Concat(given).Any(token => token is ['%', not '(', ..] && !token.Contains('$')))
            (wanted, given) = (wanted.ConvertAll(Unnumbered), given.ConvertAll(Unnumbered));

        // Languages have different numbers of plural forms, and each form repeats its placeholders.
        var hasForms = source.Text.Contains('|') || wanted.Exists(token => token is ['{', ..] && token.Contains(','));
        var (lost, added) = hasForms ? (wanted.Except(given), given.Except(wanted)) : (Surplus(wanted, given), Surplus(given, wanted));
        List<string> faults =
        [
            .. lost.Select(token => $"{token} is lost."),
            .. added.Where(token => token is not ['%', >= '1' and <= '9']).Select(token => $"{token} is added."),
        ];
        if (faults.Count == 0 && ((IsNested(wanted) && !IsNested(given)) || Unclosed(source.Text) != Unclosed(text.Text)))
            faults.Add("Tags or braces are unbalanced.");
        return faults;
    }

    public static string Without(string text) => MayHave(text) ? Pattern().Replace(text, " ") : text;

    private static bool MayHave(string text) => text.AsSpan().ContainsAny("<{}%");

    private static List<string> Of(CodedText text, CodedText other) =>
        [
            .. text.Codes,
            .. Pattern()
                .Matches(text.Text)
                .Where(match =>
                    match.Value != "%%" && !match.Groups["form"].Success && !IsAWordInBrackets(match.Value, text.Text + other.Text)
                )
                .Select(match =>
                    match.Groups["tag"].Success ? $"<{match.Groups["tag"].Value.ToLowerInvariant()}>"
                    : match.Groups["choice"].Success ? $"{{{match.Groups["choice"].Value.Replace(" ", "")}}}"
                    : match.Groups["item"].Success ? $"{{{match.Groups["item"].Value}}}"
                    : match.Value.Replace(" ", "")
                ),
        ];

    // A usage line's <name> is meant to be translated. Markup has an end tag or attributes, or is a well-known element.
    private static bool IsAWordInBrackets(string token, string texts) =>
        token is ['<', .. { Length: > 2 } name, '>']
        && name.All(c => char.IsAsciiLetter(c) || c == '-')
        && name.ToLowerInvariant() is not ("div" or "span" or "strong" or "wbr" or "sub" or "sup")
        && !texts.Contains($"</{name}>", StringComparison.OrdinalIgnoreCase);

    private static string Unnumbered(string token) =>
        token is ['%', ..] && token.IndexOf('$') is > 0 and var end ? "%" + token[(end + 1)..] : token;

    private static IEnumerable<string> Surplus(List<string> more, List<string> fewer) =>
        more.CountBy(token => token).Where(entry => entry.Value > fewer.Count(token => token == entry.Key)).Select(entry => entry.Key);

    private static int Unclosed(string text) => text.AsSpan().Count('{') - text.AsSpan().Count('}');

    private static bool IsNested(List<string> tokens)
    {
        var open = new Stack<string>();
        foreach (var token in tokens)
        {
            if (token is ['<', '/', .. var name] && tokens.Contains($"<{name}") && (!open.TryPop(out var last) || last != $"<{name}"))
            {
                return false;
            }

            if (token is ['<', not '/', ..] && tokens.Contains($"</{token[1..]}"))
                open.Push(token);
        }
        return true;
    }

    // A plural's "one {file}" is text, not a placeholder, so the opening of each form is matched and passed over.
    [GeneratedRegex(
        """
            %% | \{\{[^{}]{1,80}\}\} | [$%]\{[^{}]{1,80}\}
            | \{\s*(?<choice>\w+\s*,\s*(?:plural|selectordinal|select))\s*,(?:\s*offset:\d+)?
            | (?<form>(?<=(?:plural|select|selectordinal)\s*,.{0,2000}?(?<=\}|(?:plural|select|selectordinal)\s*,(?:\s*offset:\d+)?)\s*)(?:=\d+|[a-z]+)\s*\{)
            | \{\s*(?<item>[\w.]*)\s*(?:[,:!][^{}]{0,40})?\}
            | <(?<tag>/?(?:[A-Za-z][A-Za-z0-9:_-]*|[0-9]+))(?:\s+[\w:-]+\s*=[^<>]{0,2000})?\s*/?>
            | (?<![0-9])%(?:\(\w+\)|[0-9]+\$)?[-+0\#]*[0-9]*(?:\.[0-9]+)?(?:ll|l|h|z)?[sdifuxXc@](?![a-z]{3})
            | (?<![0-9])%[1-9](?![0-9A-F])
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.Singleline
    )]
    private static partial Regex Pattern();
}
