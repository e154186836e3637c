using System.Text.RegularExpressions;

namespace MtEval.Core.Joining;

/// <summary>How surely a text is a language.</summary>
internal enum Likeness
{
    None,

    /// <summary>It is shaped like a tag.</summary>
    Shaped,

    /// <summary>It is some language's code, and could well be a short word or someone's initials.</summary>
    Code,

    Known,
}

/// <summary>A piece of a path that could be a language. The files whose paths are alike up to it share its <see cref="Slot"/>.</summary>
internal sealed record LanguageSpot(string Path, int Start, string Value, Likeness Likeness)
{
    private static readonly Regex TagShape = new(@"^(b\+)?[A-Za-z]{2,3}([-_@+][A-Za-z0-9]{2,12}){0,4}$", RegexOptions.CultureInvariant);

    /// <summary>Android's other qualifiers, and Apple's base folder. They stand beside languages, and count neither for nor against them.</summary>
    private static readonly Regex NoLanguage = new(
        @"^((sw|w|h)\d+dp|v\d+|m[cn]c\d+|(not)?(night|long|round)|land|port|ld(rtl|ltr)|x?large|(x*h|l|m|no|tv|any)dpi|car|watch|television|Base)$",
        RegexOptions.CultureInvariant
    );

    /// <summary>Whether it stands where Android, Apple and gettext put a language.</summary>
    public bool IsConventional =>
        Likeness >= Likeness.Code
        && (
            Path.AsSpan(0, Start).EndsWith("/values-")
            || Path[(Start + Value.Length)..].Split('/') is [".lproj", ..] or ["", "LC_MESSAGES", ..]
        );

    /// <summary>A folder's name, a part of a file's name and an extension are three slots.</summary>
    public (string Before, bool IsFolder, bool IsLast) Slot =>
        (Path[..Start], Path.IndexOf('/', Start) >= 0, Start + Value.Length == Path.Length);

    /// <summary>One after each separator, from a place on.</summary>
    public static IEnumerable<LanguageSpot> In(string path, int from) =>
        Enumerable
            .Range(from, path.Length - from)
            .Where(i => (i == 0 || PathText.IsSeparator(path[i - 1])) && char.IsLetter(path[i]))
            .Select(start => At(path, start))
            .Where(spot => !NoLanguage.IsMatch(spot.Value.Split('-')[0]));

    /// <summary>The path without this language, wherever it stands from here on.</summary>
    public string Rest()
    {
        var rest = Path;
        var before = Path.Length;
        while (before > Start && rest.LastIndexOf(Value, before - 1, StringComparison.Ordinal) is var at && at >= Start)
        {
            var isWhole =
                (at == 0 || PathText.IsSeparator(rest[at - 1]))
                && (at + Value.Length == rest.Length || PathText.IsSeparator(rest[at + Value.Length]));
            rest = isWhole ? PathText.Without(rest, at, Value.Length) : rest;
            before = at;
        }
        return rest;
    }

    // A language runs to the next dot or slash, unless it is followed by more, as in de_common.
    private static LanguageSpot At(string path, int start)
    {
        var whole = path.AsSpan(start).IndexOfAny('/', '.') is >= 0 and var length ? path.Substring(start, length) : path[start..];
        for (var value = whole; value != ""; value = value[..Math.Max(0, value.AsSpan().LastIndexOfAny("_- "))])
        {
            if (LikenessOf(value) is >= Likeness.Code and var likeness)
                return new LanguageSpot(path, start, IsVariant(whole, value) ? whole : value, likeness);
        }
        return new LanguageSpot(path, start, whole, LikenessOf(whole));
    }

    // A variant that is not known is still no other file of its language: qps-Ploc, ca-valencia.
    private static bool IsVariant(string whole, string language) =>
        whole[language.Length..].TrimStart('-', '_').ToLowerInvariant()
            is "ploc"
                or "ploca"
                or "plocm"
                or "valencia"
                or "latin"
                or "cyrillic"
                or "informal"
                or "formal"
                or "pseudo";

    public static Likeness LikenessOf(string value)
    {
        if (Languages.Recognize(value) is not null)
            return value.Length == 3 ? Likeness.Code : Likeness.Known;
        if (
            !TagShape.IsMatch(value)
            || value is "all" or "api" or "app" or "bak" or "dev" or "new" or "old" or "raw" or "src" or "tmp" or "web"
        )
        {
            return Likeness.None;
        }

        var parts = Languages.Tag(value)!.Split('-');
        return KnownLanguage.IsCode(parts[0]) && (value.Contains('@') || parts.Skip(1).All(Languages.IsSubtag))
            ? Likeness.Code
            : Likeness.Shaped;
    }
}
