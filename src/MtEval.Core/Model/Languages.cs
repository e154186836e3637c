namespace MtEval.Core.Model;

/// <summary>Language tags as files and people spell them: de, DE-ch, pt_BR, sr@latin, zh-rCN, German, or a pair such as en-de.</summary>
internal static class Languages
{
    // Tags whose region is also some language's code, and so would pass for a pair.
    private const string RegionsLikeLanguages =
        " en-ca en-my fr-ca fr-be nl-be de-be es-ar es-sv es-pa ms-my ca-es eu-es gl-es sl-si sv-fi nb-no nn-no am-et hy-am fa-af ps-af ";

    // Tags whose second part is one language of a family, and no target.
    private const string DialectTags = " zh-yue ar-arz ku-ckb ku-kmr ";

    private static readonly char[] Separators = ['-', '_', ' ', '(', ')', '>', '→', ',', '@', '+'];

    /// <summary>One language's tag in its usual letter case; null for a blank. What names no language stays as it is.</summary>
    public static string? Tag(string? text) => Parts(text) is [_, ..] parts ? Spell(parts) ?? text!.Trim() : null;

    /// <summary>What may be one language or a pair.</summary>
    public static LanguagePair TagOrPair(string? text)
    {
        var parts = Parts(text);
        var start = Enumerable.Range(0, parts.Length).FirstOrDefault(i => StartsTarget(parts, i) && !IsLastRegion(parts, i));
        return start == 0 ? new(null, Tag(text)) : new(Spell(parts[..start]), Spell(parts[start..]));
    }

    /// <summary>What is said to be a pair, also of languages that are not known, or run together as in ende.</summary>
    public static LanguagePair Pair(string? text)
    {
        var parts = Parts(text);
        if (parts is [{ Length: 4 } joined] && KnownLanguage.IsCode(joined[..2]) && KnownLanguage.IsCode(joined[2..]))
            parts = [joined[..2], joined[2..]];
        var start = Enumerable.Range(0, parts.Length).FirstOrDefault(i => StartsTarget(parts, i));
        if (start == 0)
        {
            start = Enumerable
                .Range(0, parts.Length)
                .FirstOrDefault(i => i > 0 && parts[i].Length <= 3 && parts[i].All(char.IsAsciiLetterLower));
        }
        return start == 0 ? new(null, Tag(text)) : new(Tag(string.Join('-', parts[..start])), Tag(string.Join('-', parts[start..])));
    }

    /// <summary>The target's tag, if the text is nothing but a known language's code or name with its region, or a pair of those.</summary>
    public static string? Recognize(string text)
    {
        if (TagOrPair(text).Target is not { } tag || Of(tag) is null)
            return null;
        var subtags = tag.Split('-')[1..];
        return subtags.Length <= 2 && subtags.All(part => IsSubtag(part) || IsSetApart(part)) ? tag : null;

        bool IsSetApart(string part) => text.Contains('@') || text.Contains($"({part}", StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Whether a part of a spelled tag is a region or a script.</summary>
    public static bool IsSubtag(string part) =>
        (part.Length == 2 && part.All(char.IsAsciiLetter)) || part is "419" or "001" or "Hans" or "Hant" || KnownLanguage.IsScript(part);

    public static string Primary(string tag) => tag.IndexOf('-') is > 0 and var end ? tag[..end] : tag;

    public static KnownLanguage? Of(string? tag) => tag is null ? null : KnownLanguage.Named(Primary(tag));

    /// <summary>By the tag's script, or else by its language's usual one; null where neither is known.</summary>
    public static bool? IsRightToLeft(string? tag)
    {
        if (tag is null)
            return null;
        if ((tag.Split('-').FirstOrDefault(KnownLanguage.IsScript) ?? Of(tag)?.Scripts[..4]) is { } script)
            return script is "Arab" or "Hebr";
        return Primary(tag) is "arz" or "ckb" or "dv" or "ks" or "sd" or "ug" or "yi" ? true : null;
    }

    /// <summary>The same language, whatever the regions. Bokmål is what files mean by Norwegian.</summary>
    public static bool Agree(string a, string b) => Family(a) == Family(b);

    /// <summary>The same tag, or a bare language and one of its variants.</summary>
    public static bool AreNested(string a, string b) => a == b || (Agree(a, b) && !(a.Contains('-') && b.Contains('-')));

    /// <summary>Whether texts under one tag may be scored against those under the other, where nothing is closer.</summary>
    public static bool Meet(string a, string b) => AreNested(a, b) || AreSynonyms(a, b);

    /// <summary>Projects name the two written forms of Chinese by their scripts or by their main regions.</summary>
    public static bool AreSynonyms(string a, string b)
    {
        return ByScript(a) == ByScript(b);

        static string ByScript(string tag) =>
            tag switch
            {
                "zh-CN" or "zh-Hans-CN" => "zh-Hans",
                "zh-TW" or "zh-Hant-TW" => "zh-Hant",
                _ => tag,
            };
    }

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

    // Android writes b+sr+Latn, and people en-to-de.
    private static string[] Parts(string? text)
    {
        var parts = (text ?? "").Trim().Split(Separators, StringSplitOptions.RemoveEmptyEntries);
        return parts switch
        {
            ["b", _, ..] => parts[1..],
            [var source, "to", _, ..] => [source, .. parts[2..]],
            [[_, _, '2', _, _] joined] => joined.Split('2', StringSplitOptions.RemoveEmptyEntries),
            _ => parts,
        };
    }

    private static string? Spell(string[] parts)
    {
        var isCode = parts[0].Length <= 3 && parts[0].All(char.IsAsciiLetter);
        var code = KnownLanguage.Named(parts[0])?.Code ?? (isCode ? parts[0].ToLowerInvariant() : null);
        return code is null ? null : string.Join('-', [code, .. parts.Skip(1).Select(Subtag)]);
    }

    private static bool StartsTarget(string[] parts, int i)
    {
        var isSourceRegion = i == 1 && parts.Length > 3 && parts[1].Length == 2 && KnownLanguage.Named(parts[2]) is not null;
        var isDialect = i > 0 && DialectTags.Contains($" {parts[i - 1]}-{parts[i]} ", StringComparison.OrdinalIgnoreCase);
        return CodeOf(parts[0]) is { } first && CodeOf(parts[i]) is { } second && first != second && !isSourceRegion && !isDialect;

        // Too many regions have the two letters of some rare language.
        static string? CodeOf(string part) =>
            KnownLanguage.Named(part)?.Code ?? (part.Length == 3 && KnownLanguage.IsCode(part) ? part.ToLowerInvariant() : null);
    }

    private static bool IsLastRegion(string[] parts, int i)
    {
        if (i < parts.Length - 1 || parts[i].Length != 2)
            return false;
        var isCapitalised = parts[i].All(char.IsAsciiLetterUpper) && !parts[i - 1].All(char.IsAsciiLetterUpper);
        var followsScript = i > 1 && KnownLanguage.Named(parts[i - 1]) is null && parts[i - 1].Length > 2;
        return isCapitalised
            || followsScript
            || RegionsLikeLanguages.Contains($" {parts[i - 1]}-{parts[i]} ", StringComparison.OrdinalIgnoreCase);
    }

    private static string Subtag(string part) =>
        part switch
        {
            "latin" => "Latn",
            "cyrillic" => "Cyrl",
            ['r', >= 'A' and <= 'Z', >= 'A' and <= 'Z'] => part[1..],
            { Length: 2 } => part.ToUpperInvariant(),
            _ => char.ToUpperInvariant(part[0]) + part[1..].ToLowerInvariant(),
        };
}
