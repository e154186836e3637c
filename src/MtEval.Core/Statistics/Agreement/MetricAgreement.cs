using MtEval.Core.Formats;
using MtEval.Core.Scoring;

namespace MtEval.Core.Statistics.Agreement;

/// <summary>How well one metric agrees with one column of human scores. Without <c>Coefficients</c>, <c>Note</c> says why they are undefined.</summary>
/// <param name="Sample">One system's result under the metric, which says what the metric is.</param>
/// <param name="HumanScore">The name of the human scores.</param>
/// <param name="Level">What one point is.</param>
/// <param name="MetricScores">Higher is better: error rates are negated.</param>
/// <param name="HumanScores">For the same points.</param>
internal sealed record Agreement(
    Scored Sample,
    string HumanScore,
    CorrelationLevel Level,
    ImmutableArray<double> MetricScores,
    ImmutableArray<double> HumanScores
)
{
    /// <summary>Pearson's, Spearman's and Kendall's.</summary>
    public ImmutableArray<Coefficient>? Coefficients { get; init; }

    /// <summary>Each point's system.</summary>
    public ImmutableArray<string> Systems { get; init; } = [];

    public string? Note { get; init; }

    /// <summary>Why a figure is missing, or else why it needs care.</summary>
    public string? Remark => Note ?? (Level == CorrelationLevel.Segment ? Significance.Caveat(HumanScores.Length) : null);

    public double? PairwiseAccuracy { get; init; }

    public CorrelationLevel? GroupBy { get; init; }

    public double? SoftPairwiseAccuracy { get; init; }

    public TieCalibration? Ties { get; init; }

    public int? Rank { get; init; }

    public double WilliamsPValue { get; init; } = 1;

    public bool TiedWithBest => Coefficients is not null && WilliamsPValue >= Resampling.Level;

    /// <summary>Outside scores have only the name of their file.</summary>
    public string Signature =>
        Sample.Metric.Options.StartsWith("file:", StringComparison.Ordinal) ? Sample.Metric.Options : Sample.Signature;
}

internal static class MetricAgreement
{
    /// <summary>The scores are by metric, then by system; null where a system has none.</summary>
    public static Agreement[] Measure(Points all, Scored?[][] metrics, Scored?[] human, CorrelationOptions options, RunContext context)
    {
        var name = human.OfType<Scored>().First().Metric.Name;
        var points = SharedPoints(all, metrics, human, name, context);
        if (points.Length == 0)
        {
            context.Fault(new EvalError(ErrorKind.TooLittleData, $"No score for {name} has a counterpart in every metric."));
            return [];
        }

        var humanScores = ValuesOf(human);
        var units = Points.Grouped(points, point => point.Unit);
        var groups = Points.Grouped(points, point => GroupOf(point, options.GroupBy));
        var draws = new PointDraws(all, points, options);
        var resampling = new Resampling(options.Samples, options.Seed);
        var soft =
            options.Level == CorrelationLevel.System
                ? SoftAccuracy.Of(all, Array.ConvertAll(points, point => point.System), metrics, human, resampling, context)
                : null;
        return Ranked([.. metrics.Select(AgreementOf)], groups, resampling, context);

        ImmutableArray<double> ValuesOf(Scored?[] bySystem) => [.. points.Select(point => all.Value(bySystem[point.System], point))];

        Agreement AgreementOf(Scored?[] metric, int m)
        {
            context.Progress(m, metrics.Length);
            var scores = ValuesOf(metric);
            var agreement = new Agreement(metric.OfType<Scored>().First(), name, options.Level, scores, humanScores)
            {
                Systems = [.. points.Select(point => human[point.System]!.System)],
                GroupBy = options.GroupBy,
                PairwiseAccuracy = PairwiseAccuracy(scores, humanScores, units),
                SoftPairwiseAccuracy = soft?[m],
                Ties = options.Level == CorrelationLevel.Segment ? TieCalibration.Of(scores, humanScores, units) : null,
            };
            var pairs = new GroupedPairs(scores, humanScores, groups);
            return Correlate(agreement, pairs, sample => draws.Correlate(sample, pairs, groups, metric, human), options.Samples, context);
        }
    }

    /// <summary>Every metric is judged on the same points, or the comparison between them would mean nothing.</summary>
    private static Point[] SharedPoints(Points all, Scored?[][] metrics, Scored?[] human, string name, RunContext context)
    {
        var scored = all.All.Where(point => Has(human, point) && metrics.Any(metric => Has(metric, point))).ToArray();
        var shared = Array.FindAll(scored, point => metrics.All(metric => Has(metric, point)));
        if (shared.Length < scored.Length)
        {
            context.Warn(
                $"{scored.Length - shared.Length} of the {scored.Length} scores for {name} have no counterpart under some metric, so they are left out for all metrics."
            );
        }
        return shared;

        bool Has(Scored?[] bySystem, Point point) => !double.IsNaN(all.Value(bySystem[point.System], point));
    }

    private static int GroupOf(Point point, CorrelationLevel? groupBy) =>
        groupBy switch
        {
            null => 0,
            CorrelationLevel.System => point.System,
            _ => point.Unit,
        };

    /// <summary>With each metric's rank, and its test against the best one.</summary>
    private static Agreement[] Ranked(Agreement[] agreements, int[][] groups, Resampling resampling, RunContext context)
    {
        var best = agreements.MaxBy(agreement => agreement.Coefficients?[0].Value)!;
        return [.. agreements.Zip(MetricRanks.Of(agreements, groups, resampling, context), Placed)];

        Agreement Placed(Agreement other, int? rank)
        {
            if (other.Coefficients is not [var pearson, ..])
                return other;
            var between = new GroupedPairs(best.MetricScores, other.MetricScores, groups).Correlate()?[0] ?? 0;
            var pValue = Coefficients.Williams(best.Coefficients!.Value[0].Value, pearson.Value, between, other.MetricScores.Length);
            return other with { Rank = rank, WilliamsPValue = pValue };
        }
    }

    private static Agreement Correlate(Agreement agreement, GroupedPairs pairs, Func<int, double[]?> draw, int samples, RunContext context)
    {
        double[] x = [.. agreement.MetricScores],
            y = [.. agreement.HumanScores];
        if (x.Length < 3 || pairs.Correlate() is not { } values)
        {
            var cause =
                x.Length < 3 ? "there are fewer than three scores"
                : agreement.GroupBy is not null ? "in no group do both sides' scores differ"
                : y.Max() - y.Min() <= Numbers.Tie && x.Max() - x.Min() > Numbers.Tie ? "the human scores are all equal"
                : "the metric's scores are all equal";
            context.Warn($"The correlation of {agreement.Sample.Metric.Name} with {agreement.HumanScore} is undefined: {cause}.");
            return agreement with { Note = $"Undefined: {cause}" };
        }

        // A mean of correlations has no known distribution, so its test is the share of samples on the other side of 0.
        var drawn = context.Map(samples, draw).OfType<double[]>().ToArray();
        var tested = agreement.GroupBy is null
            ? Coefficients.Of(x, y).Value
            :
            [
                .. values.Select(
                    (value, c) =>
                        new Coefficient(value, Math.Min(1, 2.0 * (drawn.Count(sample => sample[c] * value <= 0) + 1) / (drawn.Length + 1)))
                ),
            ];
        return agreement with
        {
            Coefficients =
            [
                .. tested.Select(
                    (coefficient, c) =>
                        coefficient with
                        {
                            Interval = drawn.Length == 0 ? null : Interval.Of(drawn.Select(sample => sample[c])),
                        }
                ),
            ],
            Note =
                agreement.Ties is { } ties && ties.Accuracy <= ties.Baseline + Numbers.Tie
                    ? "TieAccuracy is no better than calling every pair a tie"
                    : null,
        };
    }

    /// <summary>Of the pairs of systems that the judges tell apart, the share that the metric puts in the same order.</summary>
    private static double? PairwiseAccuracy(ImmutableArray<double> x, ImmutableArray<double> y, int[][] units)
    {
        return (
            from unit in units
            from better in unit
            from worse in unit
            where y[better] > y[worse] + Numbers.Tie
            select (double?)(x[better] > x[worse] + Numbers.Tie ? 1 : 0)
        ).Average();
    }
}
