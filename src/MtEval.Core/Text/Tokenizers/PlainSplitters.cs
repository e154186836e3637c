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
        foreach (var i in words.Stops(skipsAlphabets: true))
        {
            if (text[i] != ' ' && !Characters.IsSpace(text[i]))
                continue;
            words.Add(start, i);
            start = i + 1;
        }
        words.Add(start, text.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void IntoAsciiRuns(WordList words)
    {
        var start = 0;
        foreach (var i in words.Stops(skipsAlphabets: false))
        {
            words.Add(start, i);
            start = i + 1;
        }
        words.Add(start, words.Text.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void IntoAlphanumericRuns(WordList words)
    {
        var text = words.Text;
        int start = 0,
            next = 0;
        foreach (var i in words.Stops(skipsAlphabets: false))
        {
            // The second half of a surrogate pair was judged with the first.
            if (i < next)
                continue;
            var c = Characters.At(text, i, out var width);
            next = i + width;

            // Letters, marks and numbers are the first categories of the enumeration.
            if (c >= 0x80 && Characters.Category(c) <= UnicodeCategory.OtherNumber)
                continue;
            words.Add(start, i);
            start = next;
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
