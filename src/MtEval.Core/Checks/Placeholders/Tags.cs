using System.Text.RegularExpressions;

namespace MtEval.Core.Checks;

/// <summary>Markup and inline codes. A usage line's &lt;file&gt; is a word, so a tag must have an end tag or attributes, or be well known.</summary>
internal static partial class Tags
{
    public const string Unbalanced = "Tags or braces are unbalanced.";

    public static string Without(string text) =>
        text.Contains('<') ? Tag().Replace(text, tag => IsMarkup(tag, text) ? " " : tag.Value) : text;

    public static List<string> Faults(
        string source,
        ImmutableArray<string> sourceCodes,
        string text,
        ImmutableArray<string> codes,
        bool counts
    )
    {
        var both = source + text;
        List<string> wanted = [.. sourceCodes, .. In(source)];
        List<string> given = [.. codes, .. In(text)];
        List<string> faults = [.. Placeholders.Differences(wanted, given, counts)];
        return faults.Count == 0 && IsNested(wanted) && !IsNested(given) ? [Unbalanced] : faults;

        IEnumerable<string> In(string own) =>
            Tag().Matches(own).Where(tag => IsMarkup(tag, both)).Select(tag => $"<{tag.Groups["name"].Value.ToLowerInvariant()}>");
    }

    private static bool IsMarkup(Match tag, string texts)
    {
        var name = tag.Groups["name"].Value.ToLowerInvariant();
        return name is ['/' or (>= '0' and <= '9'), ..] or "br" or "hr" or "wbr" or "div" or "span" or "strong" or "li"
            || tag.Value.AsSpan().ContainsAny('=', '/')
            || texts.Contains($"</{name}>", StringComparison.OrdinalIgnoreCase);
    }

    private static bool IsNested(List<string> tokens)
    {
        var open = new Stack<string>();
        foreach (var token in tokens)
        {
            if (token is ['<', '/', .. var name] && tokens.Contains($"<{name}") && (!open.TryPop(out var last) || last != $"<{name}"))
                return false;
            if (token is ['<', not '/', ..] && tokens.Contains($"</{token[1..]}"))
                open.Push(token);
        }
        return true;
    }

    [GeneratedRegex(@"<(?<name>/?(?:[A-Za-z][A-Za-z0-9:_-]*|[0-9]+))(?:\s+[\w:-]+\s*=[^<>]{0,2000})?\s*/?>")]
    private static partial Regex Tag();
}
