using System.Runtime.CompilerServices;

namespace MtEval.Core.Text.Tokenizers;

/// <summary>The rules of mteval-v13a, which sacreBLEU's <c>13a</c>, <c>zh</c> and TER tokenizers share, in one pass.</summary>
internal static class MtevalSplitter
{
    public static void Split13a(WordList words)
    {
        if (words.Text.ContainsAny('<', '&', '\n'))
            words.Reset(DecodeEntities(words.Text.ToString().Replace("<skipped>", "").Replace("-\n", "")));
        Split(words, chinese: false);
    }

    public static void SplitChinese(WordList words)
    {
        words.Reset(Characters.Trim(words.Text));
        Split(words, chinese: true);
    }

    public static string DecodeEntities(string text) =>
        text.Replace("&quot;", "\"").Replace("&amp;", "&").Replace("&lt;", "<").Replace("&gt;", ">");

    /// <summary>ASCII punctuation other than the apostrophe, comma, hyphen and full stop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsSymbol(char c) =>
        c is (>= '!' and <= '&') or (>= '(' and <= '+') or '/' or (>= ':' and <= '@') or (>= '[' and <= '`') or (>= '{' and <= '~');

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Split(WordList words, bool chinese)
    {
        var text = words.Text;
        var start = 0;

        // The original pairs a stop with the non-digit before it, and pairs cannot overlap: in "..5" the second stop
        // is left unpaired and stays with the 5. Only 13a pads the text, so that its ends count as non-digits.
        var lastPaired = -2;
        foreach (var i in words.Stops(skipsAlphabets: true))
        {
            var c = text[i];
            if (c == ' ' || Characters.IsSpace(c))
            {
                words.Add(start, i);
                start = i + 1;
                continue;
            }

            bool standsAlone;
            if (c is '.' or ',')
            {
                var paired = i == 0 ? !chinese : !char.IsAsciiDigit(text[i - 1]) && lastPaired != i - 1;
                if (paired)
                    lastPaired = i;
                standsAlone = paired || (i + 1 == text.Length ? !chinese : !char.IsAsciiDigit(text[i + 1]));
            }
            else
            {
                standsAlone = c == '-' ? i > 0 && char.IsAsciiDigit(text[i - 1]) : IsSymbol(c) || (chinese && IsChinese(c));
            }

            if (standsAlone)
            {
                words.Add(start, i);
                words.Add(i, start = i + 1);
            }
        }
        words.Add(start, text.Length);
    }

    // sacreBLEU means to cover the ideographs from U+20000, but in effect covers U+2001 to U+2A6D.
    private static bool IsChinese(int c) =>
        c
            is (>= 0x4e00 and <= 0x9fbb)
                or (>= 0x2001 and <= 0x2a6d)
                or (>= 0x2e80 and <= 0x2fdf)
                or (>= 0x2ff0 and <= 0x303f)
                or (>= 0x3100 and <= 0x312f)
                or (>= 0x31a0 and <= 0x31ef)
                or (>= 0x3200 and <= 0x4db5)
                or (>= 0xf900 and <= 0xfa2d)
                or (>= 0xfa30 and <= 0xfa6a)
                or (>= 0xfa70 and <= 0xfad9)
                or (>= 0xfe10 and <= 0xfe1f)
                or (>= 0xfe30 and <= 0xfe4f)
                or (>= 0xff00 and <= 0xffef);
}
