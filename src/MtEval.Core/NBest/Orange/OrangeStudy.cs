using MtEval.Core.Metrics.Naming;
using MtEval.Core.Scoring;

namespace MtEval.Core.NBest.Orange;

/// <summary>Where one metric ranks the references of one list. <c>Better</c> holds the candidates ahead of them, best first.</summary>
internal sealed record SegmentRank(
    Segment Segment,
    Metric Metric,
    int ListLength,
    double Rank,
    double OracleScore,
    ImmutableArray<string> Better,
    string Signature
);

/// <summary>One metric's ORANGE at one list length.</summary>
internal sealed record OrangeSummary(
    Metric Metric,
    LanguagePair Pair,
    int ListLength,
    int Segments,
    double Orange,
    Interval OrangeInterval,
    double AverageRank,
    Interval RankInterval,
    bool TiedWithBest,
    string Signature
);

/// <summary>What an ORANGE study is asked for.</summary>
internal sealed record OrangePlan(ImmutableArray<int> Lengths, Resampling Resampling, Action<SegmentRank>? OnSegment = null)
{
    /// <summary>The list length that cuts nothing.</summary>
    public const int WholeList = int.MaxValue;

    public bool FullListsOnly { get; init; }

    /// <summary>Keeps, at every length, only the lists that are full at the greatest.</summary>
    public bool SameSegments { get; init; }

    /// <summary>How long a list must be to count at a length.</summary>
    public int Required(int length) => SameSegments ? Lengths.Max() : length;

    public EvalError? Obstacle =>
        FullListsOnly && OnSegment is not null && Lengths.Contains(WholeList)
            ? new EvalError(
                ErrorKind.MissingInput,
                "-PerSegment answers before the longest list is known, so -FullListsOnly needs -ListLength."
            )
            : null;

    /// <summary>All metrics see the same words, unless told otherwise.</summary>
    public static MetricDefaults Adjust(MetricDefaults defaults) =>
        defaults with
        {
            FallbackTokenizer = "13a",
            LowerCase = defaults.LowerCase ?? true,
        };
}

/// <summary>ORANGE over a stream of lists. It keeps two numbers for each list, metric and length.</summary>
internal sealed class OrangeStudy(Panel panel, ListScoring scoring, OrangePlan plan, RunContext context) : IListStudy<OrangeSummary>
{
    private readonly ImmutableArray<Metric> _metrics = scoring.Metrics;

    // For each length, a row per list: each metric's rank, then each metric's rank over the list length plus one.
    private readonly CountTable.Builder[] _rows = [.. plan.Lengths.Select(_ => new CountTable.Builder(2 * scoring.Metrics.Length))];
    private readonly bool[] _hasFailed = new bool[scoring.Metrics.Length];
    private readonly List<int> _skipped = [];
    private readonly List<int> _lengths = [];
    private readonly ThreadLocal<Scratch> _scratch = new(() => new Scratch());
    private string? _referenceCount;
    private int _longestList;

    /// <summary>Why ORANGE cannot be worked out on these references, if it cannot.</summary>
    public static EvalError? Obstacle(Panel panel) =>
        panel.Corpus.Any(segment => segment.References.Length > 1) ? null : TooFewReferences(panel);

    public void Add(CandidateList list)
    {
        // Only the texts wait for a worker: the rest of a list would make every garbage collection longer.
        list = list.Top(plan.Lengths.Max());
        var line = list.Id + 1;
        var texts = list.Texts;
        var origin = list.Origin;
        scoring.Add(
            list,
            (segment, cancellation) => segment.References.Length < 2 ? null : Rank(texts, segment, cancellation),
            ranked => Keep(line, texts.Length, origin, ranked),
            holdsOutReferences: true
        );
    }

    /// <summary>By length and then by metric, in the orders given.</summary>
    public IEnumerable<OrangeSummary> Finish()
    {
        scoring.Finish();
        if (_referenceCount is null)
            throw new EvalException(TooFewReferences(panel));
        if (_skipped.Count > 0)
            context.Warn($"{_skipped.Count} segments have fewer than two references and are left out, the first at line {_skipped[0]}.");
        foreach (var length in plan.FullListsOnly ? [] : plan.Lengths.Select(Studied).Where(length => length <= _longestList).Distinct())
        {
            if (_lengths.Count(own => own < length) is > 0 and var shorter)
            {
                context.Warn(
                    $"{shorter} of the {_lengths.Count} lists have fewer than {length} candidates. The paper leaves such lists out, as -FullListsOnly does."
                );
            }
        }
        if (plan.OnSegment is not null || !_hasFailed.Contains(false))
            return [];

        if (!plan.FullListsOnly && plan.Lengths.Any(length => Studied(length) > _longestList))
        {
            context.Warn(
                $"The longest list has {_longestList} candidates, so greater list lengths all give the same result, and -FullListsOnly would keep no list."
            );
        }

        OrangeSummary[] scores = [.. plan.Lengths.SelectMany((length, l) => Summarize(_rows[l].Build(), Studied(length)))];
        var longest = scores.Max(score => (int?)score.ListLength);
        string[] failing = [.. scores.Where(score => score.ListLength == longest && score.Orange > 0.5).Select(score => score.Metric.Name)];
        if (failing.Length > 0)
        {
            context.Warn(
                $"ORANGE is above 0.5 for {(failing.Length > 3 ? $"{failing.Length} metrics" : string.Join(", ", failing))}: most candidates outrank the references, "
                    + "so there the method's assumption that references beat machine output fails. -PerSegment shows the candidates that beat them."
            );
        }
        return scores;
    }

    public void Dispose()
    {
        scoring.Dispose();
        _scratch.Dispose();
    }

    private static EvalError TooFewReferences(Panel panel) =>
        new Location(panel.Origin).Error(
            ErrorKind.TooFewReferences,
            "ORANGE holds out one reference and scores it against the others, so a segment needs at least two references, and none has."
        );

    private int Studied(int length) => length == OrangePlan.WholeList ? _longestList : length;

    /// <summary>Each metric's ranks at each length. Metrics share their work; where that fails, each is tried alone, so that the fault costs only those that it concerns.</summary>
    private RankedList Rank(string[] texts, Segment segment, CancellationToken cancellation)
    {
        int[] cuts = [.. plan.Lengths.Select(length => Math.Min(length, texts.Length))];
        var ranked = new RankedList(segment.References.Length, cuts, _metrics.Length);
        int[] live = [.. Enumerable.Range(0, _metrics.Length).Where(m => !_hasFailed[m])];
        if (Fill(live) is { } error)
        {
            foreach (var m in live)
                ranked.Failures[m] = live.Length == 1 ? error : Fill([m]);
        }
        return ranked;

        EvalError? Fill(int[] chosen) =>
            Result.Of(() =>
            {
                using var scores = new Jackknife(texts, segment, [.. chosen.Select(m => _metrics[m])], _scratch.Value!, cancellation);
                var ranks = scores.Ranks(cuts);
                foreach (var (l, cut) in cuts.Index())
                {
                    foreach (var (own, m) in chosen.Index())
                    {
                        (ranked.Rows[l][m], ranked.Rows[l][_metrics.Length + m]) = (ranks[cut][own], ranks[cut][own] / (cut + 1));
                        ranked.Segments[l][m] = plan.OnSegment is null
                            ? null
                            : new SegmentRank(
                                segment,
                                _metrics[m],
                                cut,
                                ranks[cut][own],
                                scores.Oracle[own],
                                [
                                    .. Enumerable
                                        .Range(0, cut)
                                        .Where(i => scores.Lead(own, scores.Scores(i)) > Numbers.Tie)
                                        .OrderByDescending(i => scores.Lead(own, scores.Scores(i)))
                                        .Select(i => texts[i]),
                                ],
                                Signature.Of(_metrics[m], Numbers.Format(ranked.References))
                            );
                    }
                }
                return 0;
            })
                is { IsError: true } failed
                ? failed.ErrorValue
                : null;
    }

    private void Keep(int line, int length, Location origin, RankedList? ranked)
    {
        if (ranked is null)
        {
            _skipped.Add(line);
            return;
        }

        for (var m = 0; m < _metrics.Length; m++)
        {
            if (!_hasFailed[m] && (_hasFailed[m] = ranked.Failures[m] is not null))
                context.Fault(origin.Locate(ranked.Failures[m]!));
        }
        _longestList = Math.Max(_longestList, length);
        _lengths.Add(length);
        _referenceCount = Scored.CombineReferences(_referenceCount, Numbers.Format(ranked.References));
        for (var l = 0; l < _rows.Length; l++)
        {
            _rows[l].Add(ranked.Rows[l]);
            if (plan.FullListsOnly && length < plan.Required(plan.Lengths[l]))
                continue;
            foreach (var rank in ranked.Segments[l].Where((_, m) => !_hasFailed[m]).OfType<SegmentRank>())
                plan.OnSegment!(rank);
        }
    }

    private IEnumerable<OrangeSummary> Summarize(CountTable rows, int length)
    {
        var required = Studied(plan.Required(length));
        if (plan.FullListsOnly)
            rows = rows.Only([.. Enumerable.Range(0, rows.Rows).Where(row => _lengths[row] >= required)]);
        if (rows.Rows == 0)
        {
            context.Fault(new EvalError(ErrorKind.TooLittleData, $"No list has {required} candidates; the longest has {_longestList}."));
            return [];
        }

        var resampling = plan.Resampling;
        var whole = Means(Enumerable.Range(0, rows.Rows));
        var samples = context.Map(resampling.Samples, sample => Means(resampling.Stream(sample).Resample(rows.Rows)));
        int[] live = [.. Enumerable.Range(0, _metrics.Length).Where(m => !_hasFailed[m])];
        var best = _metrics.Length + live.MinBy(m => whole[_metrics.Length + m]);
        return live.Select(rank =>
        {
            var orange = _metrics.Length + rank;
            var isTied = Interval.Of(samples.Select(sample => sample[orange] - sample[best])).Lower <= Numbers.Tie;
            return new OrangeSummary(
                _metrics[rank],
                panel.Pair,
                length,
                rows.Rows,
                whole[orange],
                Interval.Of(samples.Select(sample => sample[orange])),
                whole[rank],
                Interval.Of(samples.Select(sample => sample[rank])),
                isTied,
                Signature.Of(_metrics[rank], _referenceCount!, resampling.ToString())
            );
        });

        double[] Means(IEnumerable<int> chosen) => Array.ConvertAll(rows.Sum(chosen), sum => sum / rows.Rows);
    }

    private sealed class RankedList(int references, int[] cuts, int metrics)
    {
        public int References => references;

        public double[][] Rows { get; } = Array.ConvertAll(cuts, _ => new double[2 * metrics]);

        public SegmentRank?[][] Segments { get; } = Array.ConvertAll(cuts, _ => new SegmentRank?[metrics]);

        public EvalError?[] Failures { get; } = new EvalError?[metrics];
    }
}
