using MtEval.Core.Metrics;
using MtEval.Core.Runtime;
using MtEval.Core.Scoring;

namespace MtEval.Core.NBest.Oracles;

/// <summary>The oracles at one list length, and one corpus metric's scores of the 1-best, the best of the top few and the oracle.</summary>
internal sealed record ListSummary(
    Metric OracleMetric,
    int ListLength,
    int Top,
    IReadOnlyList<Oracle> Oracles,
    OracleFilter Filter,
    Scored OneBest,
    Scored BestOfTop,
    Scored Oracle
)
{
    public int RankedWithin(int first, int last) => Oracles.Count(oracle => oracle.Rank >= first && oracle.Rank <= last);

    public double Share(Func<Oracle, bool> holds) => (double)Oracles.Count(holds) / Oracles.Count;
}

/// <summary>Tables 1 to 4 of the oracle paper, over a stream of lists.</summary>
internal sealed class ListSurvey(
    Metric oracleMetric,
    IReadOnlyList<Metric> corpusMetrics,
    IReadOnlyList<int> lengths,
    int top,
    ReferenceSet references,
    RunContext context
) : IDisposable
{
    private readonly ListScoring _scoring = new([oracleMetric, .. corpusMetrics], references, context);
    private readonly List<Cut[]> _lists = [];
    private string? _referenceCount;

    public void Add(NBestList list) =>
        _scoring.Add(
            list,
            (segment, cancellation) => Study(list.Top(lengths.Max()), segment, cancellation),
            cuts =>
            {
                _lists.Add(cuts);
                _referenceCount = Scored.CombineReferences(_referenceCount, Numbers.Format(cuts[0].Oracle.References));
            }
        );

    public IEnumerable<ListSummary> Finish(double? difference, double? diversity)
    {
        _scoring.Finish();
        foreach (var (l, length) in lengths.Index())
        {
            var oracles = _lists.ConvertAll(cuts => cuts[l].Oracle);
            var filter = OracleFilter.For(oracles, difference, diversity);
            var shown = length == int.MaxValue ? oracles.Max(oracle => oracle.ListLength) : length;
            for (var m = 0; m < corpusMetrics.Count; m++)
                yield return new ListSummary(oracleMetric, shown, top, oracles, filter, Total(l, m, 0), Total(l, m, 1), Total(l, m, 2));
        }
    }

    public void Dispose() => _scoring.Dispose();

    private Cut[] Study(NBestList list, Segment segment, CancellationToken cancellation)
    {
        var scores = Oracle.Scores(list, new PreparedSegment([_scoring.Metrics[0]], segment, cancellation));
        var corpus = new PreparedSegment([.. _scoring.Metrics.Skip(1)], segment, cancellation);
        return
        [
            .. lengths.Select(length =>
            {
                var oracle = Oracle.Among(list.Top(length), scores, oracleMetric) with { References = segment.References.Count };
                var bestOfTop = Oracle.Among(list.Top(Math.Min(length, top)), scores, oracleMetric);
                return new Cut(
                    oracle,
                    [corpus.CountAll(oracle.Top.Text), corpus.CountAll(bestOfTop.Candidate.Text), corpus.CountAll(oracle.Candidate.Text)]
                );
            }),
        ];
    }

    private Scored Total(int length, int metric, int choice)
    {
        var fitted = _scoring.Metrics[metric + 1];
        var total = new double[fitted.Scorer.Width];
        foreach (var cuts in _lists)
            Numbers.AddTo(cuts[length].Counts[choice][metric], total);
        return new Scored("", fitted, total, _lists.Count, _referenceCount!);
    }

    /// <summary>One list at one length. The counts are by choice (1-best, best of the top, oracle), then by corpus metric.</summary>
    private sealed record Cut(Oracle Oracle, double[][][] Counts);
}
