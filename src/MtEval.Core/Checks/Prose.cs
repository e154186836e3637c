using System.Text.RegularExpressions;

namespace MtEval.Core.Checks;

/// <summary>A text's words, without its markup, placeholders and addresses.</summary>
internal static partial class Prose
{
    private static readonly System.Buffers.SearchValues<char> Signs = System.Buffers.SearchValues.Create("@#_\\");

    public static string Of(string text) => WithoutCode(Syntax.Unknown.Parse(text).Words);

    public static string WithoutCode(string words) =>
        words.AsSpan().ContainsAny(Signs) || words.Contains("--") ? Code().Replace(words, " ") : words;

    public static IEnumerable<string> Words(string text) => Word().Matches(text).Select(word => word.Value);

    /// <summary>The number of words that are no part of a name.</summary>
    public static int CommonWords(string prose) =>
        prose.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Count(word => char.IsLetter(word[0]) && !char.IsUpper(word[0]));

    /// <summary>Without the words that the other text has too.</summary>
    public static string Without(string prose, string other)
    {
        var kept = Words(other).ToHashSet(StringComparer.OrdinalIgnoreCase);
        return Word().Replace(prose, word => kept.Contains(word.Value) ? "" : word.Value);
    }

    [GeneratedRegex(@"[A-Za-z]+(?![\u00c0-\u024f])(?![A-Za-z])|[\p{L}\p{M}]+")]
    private static partial Regex Word();

    // Handles, options, paths and identifiers.
    [GeneratedRegex(@"#[\p{L}\p{M}\p{N}_]{1,24}(?!\S)|(?<![!-~])(?:--|[!-~]*?[@#_\\])[!-~\u00c0-\u0dff]*")]
    private static partial Regex Code();
}
