using MtEval.Core.Metrics;
using MtEval.Core.Metrics.Naming;
using MtEval.Core.Runtime;
using MtEval.Core.Scoring;
using MtEval.Core.Statistics;

namespace MtEval.Core.NBest.Orange;

/// <summary>Where one metric ranks the references of one list. <c>Better</c> holds the candidates ahead of them, best first.</summary>
internal sealed record SegmentRank(
    int Segment,
    Metric Metric,
    int ListLength,
    double Rank,
    double OracleScore,
    IReadOnlyList<string> Better,
    string Signature
);

/// <summary>One metric's ORANGE at one list length.</summary>
internal sealed record OrangeScore(
    Metric Metric,
    int ListLength,
    int Segments,
    double Orange,
    Interval OrangeInterval,
    double AverageRank,
    Interval RankInterval,
    bool TiedWithBest,
    string Signature
);

/// <summary>ORANGE over a stream of lists. It keeps two numbers for each list, metric and length.</summary>
internal sealed class OrangeStudy(
    IReadOnlyList<Metric> metrics,
    IReadOnlyList<int> lengths,
    ReferenceSet references,
    RunContext context,
    Action<SegmentRank>? onSegment = null
) : IDisposable
{
    /// <summary>The list length that cuts nothing.</summary>
    public const int WholeList = int.MaxValue;

    private readonly ListScoring _scoring = new(metrics, RequireTwo(references), context);

    // For each length, a row per list: each metric's rank, then each metric's rank over the list length plus one.
    private readonly CountTable[] _rows = [.. lengths.Select(_ => new CountTable(2 * metrics.Count))];
    private readonly List<int> _skipped = [];
    private string? _referenceCount;
    private int _longestList;

    public static string[] DefaultMetrics => ["BLEUS6", "NIST", "PER", "WER", "ROUGE-L", "ROUGE-W-1.1", "ROUGE-S4"];

    public void Add(NBestList whole)
    {
        // Only the texts wait for a worker: the rest of a list would make every garbage collection longer.
        var list = whole.Top(lengths.Max());
        var (line, texts) = (list.Id + 1, list.Texts);
        _scoring.Add(
            list,
            (segment, cancellation) => segment.References.Count < 2 ? null : Rank(line, texts, segment, cancellation),
            ranked => Keep(line, texts.Length, ranked)
        );
    }

    /// <summary>By length and then by metric, in the orders given.</summary>
    public OrangeScore[] Finish(Resampling resampling)
    {
        _scoring.Finish();
        if (_rows[0].Rows == 0)
            throw TooFewReferences(references);
        if (_skipped.Count > 0)
            context.Warn($"{_skipped.Count} segments have fewer than two references and are left out, the first at line {_skipped[0]}.");
        if (onSegment is not null)
            return [];
        if (lengths.Any(length => length != WholeList && length > _longestList))
            context.Warn($"The longest list has {_longestList} candidates, so greater list lengths all give the same result.");

        OrangeScore[] scores =
        [
            .. lengths.SelectMany((length, l) => Summarize(_rows[l], length == WholeList ? _longestList : length, resampling)),
        ];
        var longest = scores.Max(score => score.ListLength);
        string[] failing = [.. scores.Where(score => score.ListLength == longest && score.Orange > 0.5).Select(score => score.Metric.Name)];
        if (failing.Length > 0)
        {
            context.Warn(
                $"ORANGE is above 0.5 for {(failing.Length > 3 ? $"{failing.Length} metrics" : string.Join(", ", failing))}: most candidates outrank the references, "
                    + "so there the method's assumption that references beat machine output fails. "
                    + "-PerSegment shows the candidates that beat them."
            );
        }
        return scores;
    }

    public void Dispose() => _scoring.Dispose();

    private static ReferenceSet RequireTwo(ReferenceSet references) =>
        references.Corpus.Any(segment => segment.References.Count > 1) ? references : throw TooFewReferences(references);

    private static EvalException TooFewReferences(ReferenceSet references) =>
        new Location(references.Name).Fault(
            ErrorKind.TooFewReferences,
            "ORANGE holds out one reference and scores it against the others, so a segment needs at least two references, and none has."
        );

    private RankedList Rank(int line, string[] texts, Segment segment, CancellationToken cancellation)
    {
        using var scores = new Jackknife(texts, segment, _scoring.Metrics, cancellation);
        int[] cuts = [.. lengths.Select(length => Math.Min(length, texts.Length))];
        var ranks = scores.Ranks(cuts);
        return new RankedList(
            scores.References,
            Array.ConvertAll(cuts, cut => (double[])[.. ranks[cut], .. ranks[cut].Select(rank => rank / (cut + 1))]),
            onSegment is null
                ? []
                :
                [
                    .. cuts.SelectMany(cut =>
                        metrics.Select(
                            (metric, m) =>
                                new SegmentRank(
                                    line,
                                    metric,
                                    cut,
                                    ranks[cut][m],
                                    scores.Oracle[m],
                                    Better(m, cut),
                                    Signature.Of(metric, Numbers.Format(scores.References))
                                )
                        )
                    ),
                ]
        );

        string[] Better(int metric, int cut) =>
            [
                .. Enumerable
                    .Range(0, cut)
                    .Where(i => scores.Lead(metric, i) > Numbers.Tie)
                    .OrderByDescending(i => scores.Lead(metric, i))
                    .Select(i => texts[i]),
            ];
    }

    private void Keep(int line, int length, RankedList? ranked)
    {
        if (ranked is null)
        {
            _skipped.Add(line);
            return;
        }
        _longestList = Math.Max(_longestList, length);
        _referenceCount = Scored.CombineReferences(_referenceCount, Numbers.Format(ranked.References));
        foreach (var (table, row) in _rows.Zip(ranked.Rows))
            table.Add(row);
        foreach (var segment in ranked.Segments)
            onSegment!(segment);
    }

    private IEnumerable<OrangeScore> Summarize(CountTable rows, int length, Resampling resampling)
    {
        var (whole, samples) = (
            Means(Enumerable.Range(0, rows.Rows)),
            context.Map(resampling.Samples, sample => Means(resampling.Stream(sample).Resample(rows.Rows)))
        );
        var best = Enumerable.Range(metrics.Count, metrics.Count).MinBy(orange => whole[orange]);
        return metrics.Select(
            (metric, rank) =>
            {
                var orange = metrics.Count + rank;
                var isTied = Interval.Of(samples.Select(sample => sample[orange] - sample[best])).Lower <= Numbers.Tie;
                return new OrangeScore(
                    metric,
                    length,
                    rows.Rows,
                    whole[orange],
                    Interval.Of(samples.Select(sample => sample[orange])),
                    whole[rank],
                    Interval.Of(samples.Select(sample => sample[rank])),
                    isTied,
                    Signature.Of(metric, _referenceCount!, resampling.ToString())
                );
            }
        );

        double[] Means(IEnumerable<int> chosen) => Array.ConvertAll(rows.Sum(chosen), sum => sum / rows.Rows);
    }

    private sealed record RankedList(int References, double[][] Rows, SegmentRank[] Segments);
}
