using System.Globalization;

namespace MtEval.Core.Text.Tokenizers;

/// <summary>sacreBLEU's <c>intl</c>: symbols stand alone, and so does punctuation unless it is within a number.</summary>
internal static class InternationalSplitter
{
    public static void Split(WordList words)
    {
        var text = words.Text;
        var start = 0;

        // As in 13a, punctuation pairs with the non-number before it, and pairs cannot overlap.
        var canPair = false;
        for (int i = 0, width; i < text.Length; i += width)
        {
            var category = Characters.Category(Characters.At(text, i, out width));
            var isPunctuation = category is >= UnicodeCategory.ConnectorPunctuation and <= UnicodeCategory.OtherPunctuation;
            var paired = isPunctuation && canPair;
            canPair = !paired && !IsNumber(category);

            var next = i + width;
            var standsAlone =
                paired
                || (isPunctuation && next < text.Length && !IsNumber(Characters.Category(Characters.At(text, next, out _))))
                || category is >= UnicodeCategory.MathSymbol and <= UnicodeCategory.OtherSymbol;
            if (!standsAlone && !Characters.IsSpace(text[i]))
                continue;
            words.Add(start, i);
            if (standsAlone)
                words.Add(i, next);
            start = next;
        }
        words.Add(start, text.Length);
    }

    private static bool IsNumber(UnicodeCategory category) =>
        category is >= UnicodeCategory.DecimalDigitNumber and <= UnicodeCategory.OtherNumber;
}
