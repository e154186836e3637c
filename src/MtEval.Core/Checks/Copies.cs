using System.Text.RegularExpressions;

namespace MtEval.Core.Checks;

/// <summary>Tells a source that was left untranslated from one that needs no translation.</summary>
internal static partial class Copies
{
    public static bool IsUntranslated(string source, string text) =>
        IsSame(source, text)
        && Prose(source) is var prose
        && (
            prose.Count(Scripts.IsUnspaced) >= 10 || (Words(prose).Count() is >= 4 and var words && (ProseWords(source) >= 3 || words >= 9))
        );

    /// <summary>The same letters, whatever their case and all else.</summary>
    public static bool IsSame(string source, string text) =>
        source.Where(char.IsLetter).Select(char.ToLowerInvariant).SequenceEqual(text.Where(char.IsLetter).Select(char.ToLowerInvariant));

    /// <summary>The number of words that are no part of a name, an address or a placeholder.</summary>
    public static int ProseWords(string text) => Words(Prose(text)).Count(word => !char.IsUpper(word[0]));

    private static string Prose(string text) => Address().Replace(Placeholders.Without(text), " ");

    private static IEnumerable<string> Words(string text) =>
        text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Where(word => char.IsLetter(word[0]));

    [GeneratedRegex(@"(?<![!-~])[!-~]*?(?:[@#_\\]|://|www\.)[!-~]*")]
    private static partial Regex Address();
}
