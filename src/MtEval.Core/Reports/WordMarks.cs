using MtEval.Core.Kernels;
using MtEval.Core.Text;

namespace MtEval.Core.Reports;

internal static class WordMarks
{
    /// <summary>A text as written. Each word outside its longest common subsequence with the other text is in the tag that it is given.</summary>
    public static Html Beside(string text, string other, TextOptions options, Func<string, string> tagOf)
    {
        var words = options.Words(text);
        var otherWords = options.Words(other);
        if (Math.Max(words.Length, otherWords.Length) > Limits.QuadraticWords)
            return text;
        var lexicon = new Lexicon();
        var common = new bool[words.Length];
        var ids = Array.ConvertAll(words, word => lexicon.Add(word));
        Lcs.Mark(new MatchMasks().Index(ids, lexicon.Count), Array.ConvertAll(otherWords, word => lexicon.Find(word)), common);

        var parts = new List<Html>();
        var shown = 0;
        foreach (var (word, isCommon) in options.Tokenizer.Tag is null ? InRuns(words.Zip(common), text) : words.Zip(common))
        {
            // A word that the tokenizer rewrote is not found, and stays unmarked.
            var start = text.IndexOf(word, shown, StringComparison.OrdinalIgnoreCase);
            if (start < 0)
                continue;
            var written = text.Substring(start, word.Length);
            parts.AddRange(text[shown..start], isCommon ? written : Html.Tag(tagOf(word), written));
            shown = start + word.Length;
        }
        return Html.Join([.. parts, text[shown..]]);
    }

    /// <summary>Where the words are single characters, those that are marked side by side are one phrase. Alone, nearly each would be in the reference.</summary>
    private static List<(string Word, bool IsCommon)> InRuns(IEnumerable<(string Word, bool IsCommon)> words, string text)
    {
        var runs = new List<(string Word, bool IsCommon)>();
        foreach (var (word, isCommon) in words)
        {
            var follows =
                !isCommon
                && word is [var only]
                && Characters.IsUnspaced(only)
                && runs is [.., (var run, false)]
                && Characters.IsUnspaced(run[^1]);
            if (follows && text.Contains(runs[^1].Word + word, StringComparison.Ordinal))
                runs[^1] = (runs[^1].Word + word, false);
            else
                runs.Add((word, isCommon));
        }

        return runs;
    }
}
