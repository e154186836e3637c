using MtEval.Core.Formats;

namespace MtEval.Core.Model;

/// <summary>Language tags as files and people spell them: de, DE-ch, pt_BR, deu_Latn, German, or a pair such as en-de.</summary>
internal static class Languages
{
    // Tags whose region is also some language's code, and so would pass for a pair.
    private const string RegionsLikeLanguages =
        " en-ca en-uk en-my fr-ca fr-be nl-be de-be es-ar es-sv es-pa ms-my ca-es eu-es gl-es sl-si sv-fi nb-no nn-no am-et hy-am fa-af ps-af ";

    /// <summary>The target language's tag in its usual letter case; null for a blank. What names no known language stays as it is.</summary>
    public static string? Tag(string? text)
    {
        if (string.IsNullOrWhiteSpace(text))
            return null;
        var parts = text.Split(['-', '_', ' ', '(', ')', '>', '→', ','], StringSplitOptions.RemoveEmptyEntries);
        if (parts.Length == 0)
            return null;
        parts = parts[TargetStart(parts)..];
        var language = KnownLanguage.Named(parts[0]);
        return language is null && !(parts[0].Length <= 3 && parts[0].All(char.IsAsciiLetter))
            ? text.Trim()
            : string.Join('-', [language?.Code ?? parts[0].ToLowerInvariant(), .. parts.Skip(1).Select(Subtag)]);
    }

    /// <summary>The tag, if the text is nothing but a known language's code or name with its region, or a pair of those.</summary>
    public static string? Recognize(string text) =>
        Tag(text) is { } tag
        && Of(tag) is not null
        && tag.Split('-') is { Length: <= 3 } parts
        && parts
            .Skip(1)
            .All(part =>
                part is { Length: 2 } && part.All(char.IsAsciiLetter)
                || part is "419" or "Hans" or "Hant" or "Latn" or "Cyrl"
                || text.Contains($"({part}", StringComparison.OrdinalIgnoreCase)
            )
            ? tag
            : null;

    public static string Primary(string tag) => tag.IndexOf('-') is > 0 and var end ? tag[..end] : tag;

    public static KnownLanguage? Of(string? tag) => tag is null ? null : KnownLanguage.Named(Primary(tag));

    /// <summary>The same language, whatever the regions. Bokmål is what files mean by Norwegian.</summary>
    public static bool Agree(string a, string b) => Family(a) == Family(b);

    public static string Family(string tag) => Primary(tag).ToLowerInvariant() is var primary && primary == "nb" ? "no" : primary;

    /// <summary>Those of the declared tags that a wish stands for: itself if it is there, or else its bare language, or else its regions.</summary>
    public static string[] Matching(IEnumerable<string> declared, string wanted)
    {
        string[] related = [.. declared.Distinct().Where(tag => Agree(tag, wanted))];
        return related.Contains(wanted) ? [wanted]
            : related.Contains(Primary(wanted)) ? [Primary(wanted)]
            : related;
    }

    /// <summary>A message about one language of a run.</summary>
    public static string In(string? language, string message) => language is null ? message : $"[{language}] {message}";

    private static int TargetStart(string[] parts)
    {
        for (var i = 1; i < parts.Length; i++)
        {
            if (KnownLanguage.Named(parts[0]) is not { } first || KnownLanguage.Named(parts[i]) is not { } second || first == second)
                continue;
            var isRegion =
                i == parts.Length - 1
                && parts[i].Length == 2
                && (
                    (parts[i].All(char.IsAsciiLetterUpper) && !parts[i - 1].All(char.IsAsciiLetterUpper))
                    || (i > 1 && KnownLanguage.Named(parts[i - 1]) is null && parts[i - 1].Length > 2)
                    || RegionsLikeLanguages.Contains($" {parts[i - 1]}-{parts[i]} ", StringComparison.OrdinalIgnoreCase)
                );
            var isSourceRegion = i == 1 && parts.Length > 3;
            if (!isRegion && !isSourceRegion)
                return i;
        }
        return 0;
    }

    private static string Subtag(string part) =>
        part.Length == 2 ? part.ToUpperInvariant() : char.ToUpperInvariant(part[0]) + part[1..].ToLowerInvariant();
}
