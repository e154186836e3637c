using System.Globalization;
using System.Runtime.CompilerServices;

namespace MtEval.Core.Text.Tokenizers;

/// <summary>The tokenizers that judge each character without looking at its neighbours.</summary>
internal static class PlainSplitters
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AtSpaces(WordList words)
    {
        var text = words.Text;
        var start = 0;
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] is > ' ' and < '\u0085' || !Characters.IsSpace(text[i]))
                continue;
            words.Add(start, i);
            start = i + 1;
        }
        words.Add(start, text.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void IntoAsciiRuns(WordList words)
    {
        var text = words.Text;
        var start = 0;
        for (var i = 0; i < text.Length; i++)
        {
            if (char.IsAsciiLetterOrDigit(text[i]))
                continue;
            words.Add(start, i);
            start = i + 1;
        }
        words.Add(start, text.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void IntoAlphanumericRuns(WordList words)
    {
        var text = words.Text;
        var start = 0;
        for (int i = 0, width; i < text.Length; i += width)
        {
            // Letters, marks and numbers are the first categories of the enumeration.
            var c = Characters.At(text, i, out width);
            if (c < 0x80 ? char.IsAsciiLetterOrDigit((char)c) : Characters.Category(c) <= UnicodeCategory.OtherNumber)
                continue;
            words.Add(start, i);
            start = i + width;
        }
        words.Add(start, text.Length);
    }

    public static void IntoCodePoints(WordList words)
    {
        var text = words.Text;
        for (int i = 0, width; i < text.Length; i += width)
        {
            Characters.At(text, i, out width);
            if (!Characters.IsSpace(text[i]))
                words.Add(i, i + width);
        }
    }
}
