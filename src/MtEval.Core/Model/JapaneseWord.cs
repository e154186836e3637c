namespace MtEval.Core.Model;

/// <summary>
/// A word with its tags. IPADIC, UniDic and JUMAN agree on the first two as far as scrambling cares; the later ones are IPADIC's.
/// </summary>
internal sealed record JapaneseWord(string Surface, ImmutableArray<string> Tags)
{
    public string Class => Tag(0);

    public string Subclass => Tag(1);

    /// <summary>The third level of the part of speech, such as 助数詞 for a counter.</summary>
    public string Detail => Tag(2);

    /// <summary>The inflected form, such as 連用形.</summary>
    public string Form => Tag(5);

    public string Lemma => Tag(6) is "" or "*" ? Surface : Tag(6);

    public bool IsSymbol => Class is "記号" or "補助記号" or "特殊" or "空白";

    /// <summary>True for the spaces between two words, which MeCab passes over.</summary>
    public bool IsGap => !Surface.AsSpan().ContainsAnyExcept(" \t\n\v\0");

    public static JapaneseWord Gap(string spaces) => From(spaces, "記号,空白,*,*,*,*,*");

    public static JapaneseWord From(string surface, string features, char separator = ',') => new(surface, [.. features.Split(separator)]);

    private string Tag(int level) => level < Tags.Length ? Tags[level] : "";
}
