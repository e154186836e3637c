using MtEval.Core;
using MtEval.Core.Formats.Trees;
using MtEval.Core.Scrambling;
using MtEval.Core.Text.Parsing;

namespace MtEval.Benchmarks;

/// <summary>How far the Japanese parser's bunsetsu, heads and word orders agree with those of trees that people made.</summary>
internal static class ParserAccuracy
{
    private const int MostOrders = 500;

    public static void Print(string goldFile, int skipped)
    {
        var parser = JapaneseParser.Load().OrThrow();
        var gold = TreeReader.Read(InputFile.At(goldFile)).Select(Result.OrThrow).Skip(skipped).ToList();
        var parsed = gold.ConvertAll(tree => parser.Parse(tree.WrittenText, tree.Sentence, tree.Start));

        Console.WriteLine($"{gold.Count} sentences");
        Console.WriteLine($"Bunsetsu: precision {Share(parsed, gold, Spans):F3}, recall {Share(gold, parsed, Spans):F3}");
        Console.WriteLine($"Heads: precision {Share(parsed, gold, Arcs):F3}, recall {Share(gold, parsed, Arcs):F3}");
        Console.WriteLine($"Other orders: precision {MeanShareOfOrders(parsed, gold):F3}, recall {MeanShareOfOrders(gold, parsed):F3}");
    }

    private static double Share(List<ChunkTree> own, List<ChunkTree> others, Func<ChunkTree, IEnumerable<(int, int)>> parts) =>
        own.Zip(others).Sum(pair => parts(pair.First).Intersect(parts(pair.Second)).Count()) / (double)own.Sum(tree => parts(tree).Count());

    private static double MeanShareOfOrders(List<ChunkTree> own, List<ChunkTree> others) =>
        own.Select(OtherOrders)
            .Zip(others.Select(OtherOrders))
            .Where(pair => pair.First.Count > 0)
            .Average(pair => pair.First.Count(pair.Second.Contains) / (double)pair.First.Count);

    private static HashSet<string> OtherOrders(ChunkTree tree) =>
        [.. new OrderSpace(tree, ScrambleMethod.Constrained, asWritten: true).Sentences().Take(MostOrders).Skip(1)];

    private static IEnumerable<(int, int)> Spans(ChunkTree tree) => Ends(tree).Prepend(0).Zip(Ends(tree));

    /// <summary>An arc is known by where its two bunsetsu end.</summary>
    private static IEnumerable<(int, int)> Arcs(ChunkTree tree)
    {
        var ends = Ends(tree);
        return tree.Chunks.Index().Where(node => node.Item.Head >= 0).Select(node => (ends[node.Index], ends[node.Item.Head]));
    }

    private static List<int> Ends(ChunkTree tree)
    {
        var end = 0;
        return [.. tree.Chunks.Select(chunk => end += chunk.WrittenText.Length)];
    }
}
