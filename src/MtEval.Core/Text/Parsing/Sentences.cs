namespace MtEval.Core.Text.Parsing;

/// <summary>Cuts a segment's words into sentences.</summary>
internal static class Sentences
{
    /// <summary>A sentence keeps the symbols after its full stop. It goes on where a particle follows, as in 「行こう。」と言った。</summary>
    public static List<List<JapaneseWord>> Of(List<JapaneseWord> words)
    {
        List<List<JapaneseWord>> sentences =
        [
            [],
        ];
        JapaneseWord? lastSpoken = null;
        var hasEnded = false;
        foreach (var word in words)
        {
            var opensPhrase = !word.IsSymbol || word.IsOpener();
            if (hasEnded && opensPhrase && word.Class is not ("助詞" or "助動詞"))
                sentences.Add([]);

            sentences[^1].Add(word);
            hasEnded = (hasEnded && !opensPhrase) || Ends(word, lastSpoken);
            lastSpoken = word.IsSymbol ? lastSpoken : word;
        }

        return sentences;
    }

    // After a noun, a point may be that of a number or an abbreviation. Posts end their sentences with an emoji or a space.
    private static bool Ends(JapaneseWord word, JapaneseWord? lastSpoken)
    {
        if (lastSpoken is null || !word.IsSymbol)
            return false;
        if (word.IsStop())
            return true;

        var isFinalForm = lastSpoken is { Subclass: "終助詞" } or { Class: "動詞" or "形容詞" or "助動詞", Form: "基本形" };
        return isFinalForm && word.Surface.Any(c => c is '.' or '．' or '…' or '\n' || char.IsSurrogate(c));
    }
}
