using System.Text;

namespace MtEval.Core.Text.Tokenizers;

/// <summary>TER's own normalization, as sacreBLEU has it.</summary>
internal static class Tercom
{
    /// <summary>Applies the chosen steps after another tokenizer.</summary>
    public static Tokenizer After(Tokenizer first, bool normalize, bool dropPunctuation, bool asian)
    {
        if (!normalize && !dropPunctuation)
            return first;
        return new Tokenizer(first.Name, Split, first.SplitsUnspacedText || (normalize && asian), SplitsReferencesTwice: true);

        void Split(WordList words)
        {
            if (first != Tokenizer.None)
                first.Split(words);
            var text = first == Tokenizer.None ? words.Text.ToString() : words.ToString();
            if (normalize)
            {
                words.Reset(DetachPossessives(MtevalSplitter.DecodeEntities(text.Replace("\n-", "").Replace('\n', ' '))));
                MtevalSplitter.Split(words, chinese: false);
                text = words.ToString();
            }

            var kept = new StringBuilder(text.Length);
            foreach (var c in text)
            {
                var isAsianPunctuation = asian && IsAsianPunctuation(c);
                var padding = normalize && (isAsianPunctuation || (asian && IsIdeograph(c))) ? 1 : 0;
                var isDropped = dropPunctuation && (isAsianPunctuation || ".,?:;!\"()".Contains(c));
                kept.Append(' ', padding).Append(c, isDropped ? 0 : 1).Append(' ', padding);
            }
            words.Reset(kept.ToString());
            PlainSplitters.AtSpaces(words);
        }
    }

    private static string DetachPossessives(string text)
    {
        var detached = new StringBuilder(text.Length);
        for (var i = 0; i < text.Length; i++)
        {
            if (text.AsSpan(i) is ['\'', 's', .. var rest] && (rest.IsEmpty || rest[0] == ' ' || MtevalSplitter.IsSymbol(rest[0])))
                detached.Append(' ');
            detached.Append(text[i]);
        }
        return detached.ToString();
    }

    private static bool IsIdeograph(int c) =>
        c
            is (>= 0x2e80 and <= 0x2eff)
                or (>= 0x31c0 and <= 0x31ef)
                or (>= 0x3200 and <= 0x4dbf)
                or (>= 0x4e00 and <= 0x9fff)
                or (>= 0xf900 and <= 0xfaff)
                or (>= 0xfe30 and <= 0xfe4f);

    private static bool IsAsianPunctuation(int c) =>
        c
            is 0x3001
                or 0x3002
                or (>= 0x3008 and <= 0x3011)
                or (>= 0x3014 and <= 0x301f)
                or 0x30fb
                or (>= 0xff61 and <= 0xff65)
                or 0xff01
                or 0xff02
                or 0xff08
                or 0xff09
                or 0xff0c
                or 0xff0e
                or 0xff1a
                or 0xff1b
                or 0xff1f;
}
