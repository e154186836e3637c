using MtEval.Core.Metrics;
using MtEval.Core.Scoring;

namespace MtEval.Core.NBest.Oracles;

/// <summary>The oracles at one list length, and one corpus metric's scores of the 1-best, the best of the top few and the oracle.</summary>
internal sealed record ListSummary(
    Metric OracleMetric,
    int ListLength,
    int Top,
    ImmutableArray<Oracle> Oracles,
    OracleFilter Filter,
    Scored OneBest,
    Scored BestOfTop,
    Scored Oracle
)
{
    public int RankedWithin(int first, int last) => Oracles.Count(oracle => oracle.Rank >= first && oracle.Rank <= last);

    public double Share(Func<Oracle, bool> holds) => (double)Oracles.Count(holds) / Oracles.Length;
}

/// <summary>Tables 1 to 4 of the oracle paper, over a stream of lists. The first of the metrics picks the oracles, and the others score the corpus.</summary>
internal sealed class ListSurvey(
    ListScoring scoring,
    ImmutableArray<int> lengths,
    int top,
    Func<IReadOnlyList<Oracle>, OracleFilter> filterFor,
    RunContext context
) : IListStudy<ListSummary>
{
    private readonly List<Cut[]> _lists = [];
    private string? _referenceCount;

    private Metric OracleMetric => scoring.Metrics[0];

    public void Add(CandidateList list) =>
        scoring.Add(
            list,
            (segment, cancellation) => Study(list.Top(lengths.Max()), segment, cancellation),
            cuts =>
            {
                _lists.Add(cuts);
                _referenceCount = Scored.CombineReferences(_referenceCount, Numbers.Format(cuts[0].Oracle.References));
            }
        );

    public IEnumerable<ListSummary> Finish()
    {
        scoring.Finish();
        return lengths.SelectMany(
            (length, l) =>
            {
                ImmutableArray<Oracle> oracles = [.. _lists.Select(cuts => cuts[l].Oracle)];
                var filter = filterFor(oracles);
                var shown = length == int.MaxValue ? oracles.Max(oracle => oracle.ListLength) : length;
                return scoring
                    .Metrics.Skip(1)
                    .Select(
                        (metric, m) =>
                            _lists
                                .Traverse(cuts => cuts[l].Counts[m])
                                .Map(counts => new ListSummary(
                                    OracleMetric,
                                    shown,
                                    top,
                                    oracles,
                                    filter,
                                    Total(metric, counts, 0),
                                    Total(metric, counts, 1),
                                    Total(metric, counts, 2)
                                ))
                    )
                    .Successes(context.Fault);
            }
        );
    }

    public void Dispose() => scoring.Dispose();

    private Cut[] Study(CandidateList list, Segment segment, CancellationToken cancellation)
    {
        var scores = Oracle.Scores(list, new PreparedSegment([OracleMetric], segment, cancellation));
        var corpus = scoring
            .Metrics.Skip(1)
            .Select(metric => Result.Of(() => new PreparedSegment([metric], segment, cancellation)))
            .ToArray();
        return
        [
            .. lengths.Select(length =>
            {
                var oracle = Oracle.Among(list.Top(length), scores, OracleMetric) with
                {
                    References = segment.References.Length,
                    Pair = segment.Pair,
                };
                ListEntry[] choices =
                [
                    oracle.Top,
                    Oracle.Among(list.Top(Math.Min(length, top)), scores, OracleMetric).Candidate,
                    oracle.Candidate,
                ];
                return new Cut(
                    oracle,
                    Array.ConvertAll(corpus, prepared =>
                        prepared.Bind(own => Result.Of(() => Array.ConvertAll(choices, choice => own.CountAll(choice.Text)[0])))
                            is var counts
                        && counts.IsError
                            ? Result.Fail<double[][]>(list.Origin.Locate(counts.ErrorValue))
                            : counts
                    )
                );
            }),
        ];
    }

    private Scored Total(Metric metric, ImmutableArray<double[][]> counts, int choice)
    {
        var total = new double[metric.Scorer.Width];
        foreach (var list in counts)
            Numbers.AddTo(list[choice], total);
        return new Scored("", metric, [.. total], _lists.Count, _referenceCount!) { Pair = _lists[0][0].Oracle.Pair };
    }

    /// <summary>One list at one length. The counts are by corpus metric, then by choice: 1-best, best of the top, oracle.</summary>
    private sealed class Cut(Oracle oracle, FSharpResult<double[][], EvalError>[] counts)
    {
        public Oracle Oracle => oracle;

        public FSharpResult<double[][], EvalError>[] Counts => counts;
    }
}
