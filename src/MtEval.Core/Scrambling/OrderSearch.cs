using System.Numerics;
using MtEval.Core.Formats;
using MtEval.Core.Metrics;

namespace MtEval.Core.Scrambling;

/// <summary>The order that scored best. <c>Segment</c> has it in place of the written one.</summary>
internal sealed record ChosenOrder(string Text, Segment Segment, ImmutableArray<double> Counts, BigInteger Orders, bool Exhaustive);

/// <summary>Scores candidates against the orders of a segment's trees, for any metric. One tree is reordered at a time; other references stay as written.</summary>
internal static class OrderSearch
{
    // Orders are prepared together as the references of one segment.
    private const int OrdersPerBatch = 24;

    public static ChosenOrder[] Best(
        Metric metric,
        ScrambleMethod method,
        Segment segment,
        string[] candidates,
        CancellationToken cancellation,
        int exhaustiveOrders = Limits.ExhaustiveOrders
    )
    {
        // A candidate that is split as the trees are meets them so; any other meets their text as it was written.
        var chosen = new ChosenOrder[candidates.Length];
        foreach (
            var alike in candidates
                .Index()
                .GroupBy(candidate =>
                    metric.SplitsWrittenText && !segment.References.Any(reference => reference.Tree?.IsSplitAlike(candidate.Item) == true)
                )
        )
        {
            var found = Among(
                metric,
                method,
                alike.Key ? segment.AsWritten() : segment,
                [.. alike.Select(candidate => candidate.Item)],
                alike.Key,
                exhaustiveOrders,
                cancellation
            );
            foreach (var (candidate, order) in alike.Zip(found))
                chosen[candidate.Index] = order;
        }
        return chosen;
    }

    private static ChosenOrder[] Among(
        Metric metric,
        ScrambleMethod method,
        Segment segment,
        string[] candidates,
        bool asWritten,
        int exhaustiveOrders,
        CancellationToken cancellation
    )
    {
        var spaces = segment
            .References.Select(reference => reference.Tree is null ? null : new OrderSpace(reference.Tree, method, asWritten))
            .ToArray();
        var orders = BigInteger.Max(1, spaces.Aggregate(BigInteger.Zero, (sum, space) => sum + (space?.Count ?? 0)));
        var exhaustive = spaces.All(space => space is null || space.Count <= exhaustiveOrders);

        var prepared = new PreparedSegment([metric], segment, cancellation);
        var best = Array.ConvertAll(
            candidates,
            candidate =>
            {
                var counts = prepared.CountAll(candidate)[0];
                var closest = prepared.AllReferences.MaxBy(reference => metric.Sign * prepared.Score(0, [reference]));
                return new ChosenOrder(segment.References[closest].Text, segment, [.. counts], orders, exhaustive);
            }
        );

        foreach (var (index, widest) in spaces.Index().Where(entry => entry.Item is not null))
        {
            // A search can miss what a stricter method finds, so those are tried too, and more orders never lower a score.
            var (space, stricter) = (widest!, method);
            for (; space.Count > Math.Max(1, exhaustiveOrders); space = new OrderSpace(space.Tree, --stricter, asWritten))
                Search(metric, segment, index, space, candidates, best, cancellation);
            Improve(metric, segment, index, space.Sentences().Skip(1), candidates, best, cancellation);
        }
        return best;
    }

    private static void Search(
        Metric metric,
        Segment segment,
        int index,
        OrderSpace space,
        string[] candidates,
        ChosenOrder[] best,
        CancellationToken cancellation
    )
    {
        // Searched alone, since a closer reference beside it would hide every small gain.
        var (alone, scratch) = (segment with { References = [segment.References[index]] }, new Scratch());
        foreach (var (c, candidate) in candidates.Index())
        {
            var found = NodeSearch.Run(space, candidate, texts => Scores(metric, alone, texts, candidate, scratch, cancellation));
            Improve(metric, segment, index, [found], [candidate], best.AsSpan(c, 1), cancellation);
        }
    }

    private static IEnumerable<double> Scores(
        Metric metric,
        Segment alone,
        IEnumerable<string> orders,
        string candidate,
        Scratch scratch,
        CancellationToken cancellation
    )
    {
        foreach (var batch in orders.Chunk(OrdersPerBatch))
        {
            ImmutableArray<Reference> references = [.. batch.Select(text => alone.References[0] with { Text = text })];
            var prepared = new PreparedSegment([metric], alone with { References = references }, cancellation, scratch.Recycle());
            prepared.Load(candidate);
            foreach (var order in prepared.AllReferences)
                yield return metric.Sign * prepared.Score(0, [order]);
        }
    }

    private static void Improve(
        Metric metric,
        Segment segment,
        int index,
        IEnumerable<string> orders,
        string[] candidates,
        Span<ChosenOrder> best,
        CancellationToken cancellation
    )
    {
        var (written, scratch) = (segment.References, new Scratch());
        int[] chosen = [.. Enumerable.Range(0, written.Length)];
        foreach (var batch in orders.Chunk(OrdersPerBatch))
        {
            ImmutableArray<Reference> references = [.. written, .. batch.Select(text => written[index] with { Text = text })];
            var prepared = new PreparedSegment([metric], segment with { References = references }, cancellation, scratch.Recycle());
            for (var c = 0; c < candidates.Length; c++)
            {
                prepared.Load(candidates[c]);
                var highest = metric.Sign * metric.Score(best[c].Counts.AsSpan());
                for (chosen[index] = written.Length; chosen[index] < references.Length; chosen[index]++)
                {
                    var score = metric.Sign * prepared.Score(0, chosen);
                    if (score <= highest)
                        continue;
                    highest = score;
                    best[c] = best[c] with
                    {
                        Text = references[chosen[index]].Text,
                        Segment = segment with { References = [.. chosen.Select(r => references[r])] },
                        Counts = [.. prepared.Count(0, chosen)],
                    };
                }
            }
        }
    }
}
