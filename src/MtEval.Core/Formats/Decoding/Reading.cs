using System.Text;

namespace MtEval.Core.Formats.Decoding;

/// <summary>A file's text under one code page, and the languages that it could be in.</summary>
internal sealed class Reading
{
    private const string Punctuation = "\u00a0\u00ad‘’‚“”„«»‹›–—…•·€£¥¢§©®™°±×÷¿¡²³½¼¾µ´№‰";
    private const string LatinWordsOfOneLetter = "àèéáíóőåöøįô";
    private const string CommonCyrillic = "оеаинтсрвлкімд";
    private const string CommonHanzi =
        "的一是不了在人有我他这个们中来上大为和国地到以说时要就出会可也你对生能而子那得于着下自之年过发后作里用道行所然家种事成方多经么去法学如都同现当没动面起看定天分还进好小部其些主样理心她本前开但因只从想实日请很新公文件";

    private readonly char[] _letters;
    private readonly bool _isWellFormed;

    private Reading(Encoding encoding, string text)
    {
        Encoding = encoding;
        Text = text;
        _letters = [.. text.Where(c => c >= 0x80 && char.IsLetter(c) && c != 'µ').Select(char.ToLowerInvariant)];
        _isWellFormed = 50 * Enumerable.Range(0, text.Length).Count(IsOutOfPlace) <= _letters.Length;
        Fits = !_isWellFormed ? [] : [.. KnownLanguage.All.Where(language => Suits(language) && IsTypical(language))];
    }

    public Encoding Encoding { get; }

    public string Text { get; }

    public ImmutableArray<KnownLanguage> Fits { get; }

    /// <summary>A table often has the source's letters beside the target's.</summary>
    public bool FitsTwoLanguages =>
        _isWellFormed
        && _letters.Length >= 12
        && KnownLanguage
            .All.Where(language => language.Code is "de" or "fr" or "es")
            .Any(source => KnownLanguage.All.Any(target => Share(c => source.Letters.Contains(c) || target.Letters.Contains(c)) >= 0.98));

    /// <summary>Null where the bytes are not text in this code page.</summary>
    public static Reading? Of(int codePage, IEnumerable<byte[]> lines)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage)!;
        try
        {
            var text = string.Concat(lines.Select(Encodings.Strict(encoding).GetString));
            return text.Any(c => c is (>= '\u0080' and <= '\u009f') or (>= '\ue000' and <= '\uf8ff')) ? null : new Reading(encoding, text);
        }
        catch (DecoderFallbackException)
        {
            return null;
        }
    }

    public double ShareIn(ImmutableHashSet<char> letters) => _isWellFormed ? Share(letters.Contains) : 0;

    /// <summary>Whether its letters are the language's.</summary>
    public bool Suits(KnownLanguage language) =>
        _isWellFormed
        && language.Code switch
        {
            "ja" => Encoding.CodePage is 932 or 51932 && Share(IsKana) + Share(IsHanzi) >= 0.9,
            "zh" => Encoding.CodePage == 936 && Share(IsHanzi) >= 0.9,
            _ when Encoding.CodePage is 1251 or 20866 or 866 => language.Scripts.Contains("Cyrl") && Share(IsCyrillic) >= 0.98,
            _ => Encoding.IsSingleByte
                && (_letters.Length == 0 || Share(language.Letters.Contains) >= (_letters.Length < 200 ? 0.95 : 0.9)),
        };

    private static bool IsKana(char c) => c is >= '\u3041' and <= '\u30ff';

    private static bool IsHanzi(char c) => c is (>= '\u4e00' and <= '\u9fff') or '々';

    private static bool IsCyrillic(char c) => c is >= '\u0400' and <= '\u04ff';

    // Any bytes make some Cyrillic letters or some hanzi, but not the usual ones.
    private bool IsTypical(KnownLanguage language) =>
        language.Code switch
        {
            "ja" => _letters.Length >= 4 && Share(IsKana) >= 0.2,
            "zh" => _letters.Length >= 4 && Share(CommonHanzi.Contains) >= 0.15,
            _ when Share(IsCyrillic) > 0.5 => _letters.Length >= 12
                && Share(CommonCyrillic.Contains) >= 0.62
                && 2 * Text.Count(c => IsCyrillic(c) && char.IsLower(c)) > _letters.Length,
            _ => _letters.Length <= Text.Count(char.IsAsciiLetter),
        };

    private double Share(Func<char, bool> holds) => Numbers.Ratio(_letters.Count(holds), _letters.Length);

    private bool IsOutOfPlace(int index)
    {
        var before = index == 0 ? ' ' : Text[index - 1];
        var c = Text[index];
        var after = index + 1 == Text.Length ? ' ' : Text[index + 1];
        if (c < 0x80)
            return false;
        if (!Encoding.IsSingleByte)
            return c is >= '\uff61' and <= '\uff9f' || (IsHanzi(c) && char.IsAsciiLetterLower(before) && char.IsAsciiLetterLower(after));
        if (char.IsLower(c) && c is >= 'ß' and < '\u0250' && before == ' ' && after == ' ')
            return !LatinWordsOfOneLetter.Contains(c);
        return char.IsLetter(c)
            ? (char.IsUpper(c) && char.IsLower(before)) || (IsCyrillic(c) && (char.IsAsciiLetter(before) || char.IsAsciiLetter(after)))
            : !Punctuation.Contains(c) || (char.IsLetter(before) && char.IsLetter(after) && !"\u00a0\u00ad’‘´–—…·".Contains(c));
    }
}
