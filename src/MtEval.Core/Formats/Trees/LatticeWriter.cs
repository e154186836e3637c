namespace MtEval.Core.Formats.Trees;

/// <summary>Writes Japanese trees in CaboCha's lattice.</summary>
internal static class LatticeWriter
{
    /// <summary>Ends the line of a chunk whose phrase stays in its place.</summary>
    public const string FixedMark = "fixed";

    public static IEnumerable<string> Lines(ChunkTree tree)
    {
        foreach (var (node, chunk) in tree.Chunks.Index())
        {
            var opening = $"* {Numbers.Format(node)} {Numbers.Format(chunk.Head)}D {HeadAndFunctionWord(chunk.Tagged)} 0.000000";
            yield return chunk.IsFixed ? $"{opening} {FixedMark}" : opening;

            // Tabs and line feeds part the lattice's own fields.
            foreach (var word in chunk.Tagged)
                yield return $"{(word.IsGap ? new string(' ', word.Surface.Length) : word.Surface)}\t{string.Join(',', word.Tags)}";
        }

        yield return "EOS";
    }

    /// <summary>The places of the last content word and of the last word, punctuation aside, which other readers expect.</summary>
    private static string HeadAndFunctionWord(ImmutableArray<JapaneseWord> words)
    {
        var spoken = words.Index().Where(word => !word.Item.IsSymbol).ToList();
        var content = spoken.FindLast(word => word.Item.Class is not ("助詞" or "助動詞"));
        return $"{Numbers.Format(content.Index)}/{Numbers.Format(spoken.LastOrDefault().Index)}";
    }
}
