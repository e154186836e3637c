using MtEval.Core.Text.Tokenizers;

namespace MtEval.Core.Text;

/// <summary>
/// Decides what text a tree stands for. A parser has words of its own, so wherever a metric can find words itself,
/// it gets the tree as running text and cuts both sides alike. The tokenizer is null for a metric that looks for no words.
/// </summary>
internal static class TreeText
{
    /// <summary>The text that a metric learns its weights from, and that an unsplit candidate meets.</summary>
    public static string Of(ChunkTree tree, Tokenizer? tokenizer) => CanCut(tokenizer, tree) ? tree.WrittenText : tree.Text;

    public static Segment Of(Segment segment, Tokenizer? tokenizer) =>
        segment with
        {
            References = [.. segment.References.Select(one => one.Tree is null ? one : one with { Text = Of(one.Tree, tokenizer) })],
        };

    /// <summary>False where the candidate meets the tree's own words: it is split as they are, or the metric could not find them again.</summary>
    public static bool MeetsWrittenText(string candidate, ChunkTree tree, Tokenizer? tokenizer) =>
        CanCut(tokenizer, tree) && !(tree.IsJapanese ? HasWordsOf(tree, candidate, tokenizer) : SetsApartWhatTouches(tree, candidate));

    /// <summary>Lays the tokenizer's words over a Japanese tree's chunks, and marks the chunks that share one.</summary>
    public static ChunkTree WithSharedWords(ChunkTree tree, Tokenizer? tokenizer)
    {
        if (tokenizer is null || !tree.IsJapanese)
            return tree;

        var words = Cut(tree.WrittenText, tokenizer);
        var wordEnds = Ends(words).ToHashSet();
        var chunkEnds = Ends(tree.Chunks.Select(chunk => chunk.WrittenText));

        // A tokenizer that rewrites the text, as SentencePiece does, does not say where its words were.
        var keepsText = wordEnds.Count > 0 && wordEnds.Max() == chunkEnds[^1];
        if (!keepsText || chunkEnds.TrueForAll(wordEnds.Contains))
            return tree;
        return tree.With(tree.Chunks.Zip(chunkEnds, (chunk, end) => chunk with { SharesWordWithNext = !wordEnds.Contains(end) }));
    }

    private static bool CanCut(Tokenizer? tokenizer, ChunkTree tree) =>
        tokenizer is null || (tree.IsJapanese ? tokenizer.SplitsUnspacedText : tokenizer != Tokenizer.None);

    /// <summary>Whether more of the words between a candidate's spaces are the tree's than are the tokenizer's.</summary>
    private static bool HasWordsOf(ChunkTree tree, string candidate, Tokenizer? tokenizer)
    {
        var words = Cut(candidate, Tokenizer.None);
        if (words.Length < 2)
            return false;

        // Raw Japanese has spaces between its Latin words too.
        var telling = tree.Text.Any(Characters.IsIdeograph) ? Array.FindAll(words, word => word.Any(Characters.IsIdeograph)) : words;
        var ofTree = tree.Chunks.SelectMany(chunk => chunk.Words).ToHashSet();
        var ofTokenizer = Cut(tree.WrittenText, tokenizer ?? Tokenizer.None).ToHashSet();
        return telling.Count(ofTree.Contains) > telling.Count(ofTokenizer.Contains);
    }

    /// <summary>Whether a candidate more often sets apart than joins what the sentence writes together, as a tokenized text does.</summary>
    private static bool SetsApartWhatTouches(ChunkTree tree, string candidate)
    {
        var touching = tree.Chunks.Zip(tree.Chunks.Skip(1)).Where(pair => !pair.First.HasSpaceAfter).ToList();
        return CountWith(" ") > CountWith("");

        int CountWith(string gap) =>
            touching.Count(pair => candidate.Contains(pair.First.Text + gap + pair.Second.Text, StringComparison.Ordinal));
    }

    private static string[] Cut(string text, Tokenizer tokenizer) => new TextOptions(tokenizer, LowerCase: false).Words(text);

    /// <summary>Where each piece ends, counted in characters that are not white space.</summary>
    private static List<int> Ends(IEnumerable<string> pieces)
    {
        var end = 0;
        return [.. pieces.Select(piece => end += piece.Count(c => !Characters.IsSpace(c)))];
    }
}
