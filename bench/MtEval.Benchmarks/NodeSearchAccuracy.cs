using MtEval.Core;
using MtEval.Core.Formats.Trees;
using MtEval.Core.Scrambling;

namespace MtEval.Benchmarks;

/// <summary>How often the node-by-node search finds the best score, on trees whose orders can all be scored.</summary>
internal static class NodeSearchAccuracy
{
    private const int FewestOrders = 24;

    public static void Print(string[] treeFiles)
    {
        OrderSpace[] spaces =
        [
            .. treeFiles
                .SelectMany(file => TreeReader.Read(InputFile.At(file)).Successes(error => throw new InvalidDataException(error.Message)))
                .Select(tree => new OrderSpace(tree, ScrambleMethod.PostOrder))
                .Where(space => space.Count >= FewestOrders && space.Count <= Limits.ExhaustiveOrders),
        ];
        Console.WriteLine($"{spaces.Length} trees with {FewestOrders} to {Limits.ExhaustiveOrders} orders");
        foreach (var name in new[] { "RIBES", "ROUGE-L", "BLEUS4" })
        {
            foreach (var noise in new[] { 0, 0.3 })
            {
                var metric = Metric.Parse(name).ResultValue;
                var losses = RunContext.Quiet.Map(spaces.Length, i => Loss(metric, spaces[i], noise, new Random(i)));
                Console.WriteLine(
                    $"{name}, {noise:P0} of words changed: best found for {losses.Average(loss => loss <= Numbers.Tie ? 1 : 0):P1}, mean loss {losses.Average():F4}"
                );
            }
        }
    }

    /// <summary>The candidate is a random order of the tree, with a share of its words dropped or replaced.</summary>
    private static double Loss(Metric metric, OrderSpace space, double noise, Random random)
    {
        var words = space.Sentences().ElementAt(random.Next((int)space.Count)).Split(' ');
        var candidate = string.Join(
            ' ',
            words.Select(word =>
                random.NextDouble() >= noise ? word
                : random.Next(2) == 0 ? ""
                : words[random.Next(words.Length)]
            )
        );
        var segment = Segment.From(1, [new Reference(space.Tree.Text, 0, space.Tree)]);
        return Best(Limits.ExhaustiveOrders) - Best(0);

        double Best(int listed) =>
            metric.Score(
                OrderSearch.Best(metric, ScrambleMethod.PostOrder, segment, [candidate], CancellationToken.None, listed)[0].Counts.AsSpan()
            );
    }
}
