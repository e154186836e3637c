using System.Numerics;
using MtEval.Core.Metrics;
using MtEval.Core.Text;

namespace MtEval.Core.Scrambling;

/// <summary>The order that scored best. <c>Segment</c> has it in place of the written one.</summary>
internal sealed record ChosenOrder(string Text, Segment Segment, ImmutableArray<double> Counts, BigInteger Orders, bool Exhaustive);

/// <summary>Scores candidates against the orders of a segment's trees, for any metric. One tree is reordered at a time; other references stay as written.</summary>
internal sealed class OrderSearch
{
    // Orders are prepared together as the references of one segment.
    private const int OrdersPerBatch = 24;

    private readonly Metric _metric;
    private readonly Segment _segment;
    private readonly bool _asWritten;
    private readonly CancellationToken _cancellation;
    private readonly Scratch _scratch = new();

    private OrderSearch(Metric metric, Segment segment, bool asWritten, CancellationToken cancellation)
    {
        _metric = metric;
        _segment = asWritten ? segment with { References = [.. segment.References.Select(AsWritten)] } : segment;
        _asWritten = asWritten;
        _cancellation = cancellation;

        Reference AsWritten(Reference reference) =>
            reference.Tree is { } tree
                ? reference with
                {
                    Text = tree.WrittenText,
                    Tree = TreeText.WithSharedWords(tree, metric.Text?.Tokenizer),
                }
                : reference;
    }

    public static ChosenOrder[] Best(
        Metric metric,
        ScrambleMethod method,
        Segment segment,
        string[] candidates,
        CancellationToken cancellation,
        int exhaustiveOrders = Limits.ExhaustiveOrders
    )
    {
        var parsed = WithParsedTrees(segment, metric);
        var chosen = new ChosenOrder[candidates.Length];
        foreach (var alike in candidates.Index().GroupBy(candidate => MeetsWrittenText(candidate.Item)))
        {
            var search = new OrderSearch(metric, parsed, asWritten: alike.Key, cancellation);
            var found = search.Among(method, [.. alike.Select(candidate => candidate.Item)], exhaustiveOrders);
            foreach (var (candidate, order) in alike.Zip(found))
                chosen[candidate.Index] = order;
        }

        return chosen;

        // A raw reference has no other words than its text's, so only the trees that were given have a say.
        bool MeetsWrittenText(string candidate) =>
            segment.References.All(one => one.Tree is null || TreeText.MeetsWrittenText(candidate, one.Tree, metric.Text?.Tokenizer));
    }

    private static Segment WithParsedTrees(Segment segment, Metric metric)
    {
        if (metric.Settings.Parser is not { } parser || segment.IsBlank)
            return segment;

        var at = new Location("the references", segment.Number);
        return segment with
        {
            References = [.. segment.References.Select(one => one with { Tree = parser.Parse(one.Text, segment.Number, at) })],
        };
    }

    private ChosenOrder[] Among(ScrambleMethod method, string[] candidates, int exhaustiveOrders)
    {
        var spaces = _segment.References.Select(one => one.Tree is null ? null : new OrderSpace(one.Tree, method, _asWritten)).ToArray();
        var orders = BigInteger.Max(1, spaces.Aggregate(BigInteger.Zero, (sum, space) => sum + (space?.Count ?? 0)));
        var exhaustive = spaces.All(space => space is null || space.Count <= exhaustiveOrders);
        var prepared = new PreparedSegment([_metric], _segment, _cancellation);
        var best = Array.ConvertAll(candidates, Written);

        foreach (var (reference, widest) in spaces.Index().Where(entry => entry.Item is not null))
        {
            // A search can miss what a stricter method finds, so those are tried too, and more orders never lower a score.
            var space = widest!;
            for (var stricter = method - 1; space.Count > Math.Max(1, exhaustiveOrders); stricter--)
            {
                Search(reference, space, candidates, best);
                space = new OrderSpace(space.Tree, stricter, _asWritten);
            }

            Improve(reference, space, space.Arrangements().Skip(1), candidates, best);
        }

        return best;

        ChosenOrder Written(string candidate)
        {
            var counts = prepared.CountAll(candidate)[0];
            var closest = prepared.AllReferences.MaxBy(reference => _metric.Sign * prepared.Score(0, [reference]));
            var text = spaces[closest] is { } space ? space.Show(space.Written) : _segment.References[closest].Text;
            return new ChosenOrder(text, _segment, [.. counts], orders, exhaustive);
        }
    }

    private void Search(int reference, OrderSpace space, string[] candidates, ChosenOrder[] best)
    {
        foreach (var (c, candidate) in candidates.Index())
        {
            var found = NodeSearch.Run(space, candidate, orders => ScoresAlone(_segment.References[reference], orders, candidate));
            Improve(reference, space, [found], [candidate], best.AsSpan(c, 1));
        }
    }

    // A closer reference beside it would hide every small gain.
    private IEnumerable<double> ScoresAlone(Reference reference, IEnumerable<string> orders, string candidate)
    {
        foreach (var batch in orders.Chunk(OrdersPerBatch))
        {
            var prepared = Prepare([.. batch.Select(text => reference with { Text = text })]);
            prepared.Load(candidate);
            foreach (var order in prepared.AllReferences)
                yield return _metric.Sign * prepared.Score(0, [order]);
        }
    }

    /// <summary>Puts each order in the place of one reference, and keeps it for the candidates that it serves better than any so far.</summary>
    private void Improve(int reference, OrderSpace space, IEnumerable<int[][]> arrangements, string[] candidates, Span<ChosenOrder> best)
    {
        var written = _segment.References;
        int[] chosen = [.. Enumerable.Range(0, written.Length)];
        foreach (var batch in arrangements.Chunk(OrdersPerBatch))
        {
            var references = written.AddRange(batch.Select(order => written[reference] with { Text = space.Render(order) }));
            var prepared = Prepare(references);
            for (var c = 0; c < candidates.Length; c++)
            {
                prepared.Load(candidates[c]);
                var highest = _metric.Sign * _metric.Score(best[c].Counts.AsSpan());
                foreach (var (index, arrangement) in batch.Index())
                {
                    chosen[reference] = written.Length + index;
                    var score = _metric.Sign * prepared.Score(0, chosen);
                    if (score <= highest)
                        continue;

                    highest = score;
                    best[c] = best[c] with
                    {
                        Text = space.Show(arrangement),
                        Segment = _segment with { References = [.. chosen.Select(r => references[r])] },
                        Counts = [.. prepared.Count(0, chosen)],
                    };
                }
            }
        }
    }

    private PreparedSegment Prepare(ImmutableArray<Reference> references) =>
        new([_metric], _segment with { References = references }, _cancellation, _scratch.Recycle());
}
