using MathNet.Numerics.Statistics;
using MtEval.Core.Runtime;

namespace MtEval.Core.Statistics.Agreement;

/// <summary>What a metric says of each system, or of each system's segments. Higher is better: error rates are negated.</summary>
internal sealed record MetricVerdicts(
    string Metric,
    string Signature,
    bool IsNegated,
    IReadOnlyDictionary<(string System, int Segment), double> Scores
);

/// <summary>How well one metric agrees with one column of human scores. Without <c>Coefficients</c>, <c>Note</c> says why they are undefined.</summary>
internal sealed record Agreement(MetricVerdicts Metric, string HumanScore, bool PerSegment, double[] MetricScores, double[] HumanScores)
{
    public Coefficient[]? Coefficients { get; init; }

    public string? Note { get; init; }

    public double? PairwiseAccuracy { get; init; }

    public double WilliamsPValue { get; init; } = 1;

    public bool TiedWithBest => Coefficients is not null && WilliamsPValue >= Resampling.Level;
}

internal static class MetricAgreement
{
    public static Agreement[] Measure(
        IReadOnlyList<MetricVerdicts> metrics,
        Ratings human,
        bool perSegment,
        Resampling resampling,
        RunContext context
    )
    {
        // Every metric is judged on the same points, or the comparison between them would mean nothing.
        var means = human.Means(perSegment);
        (string System, int Segment)[] points =
        [
            .. means
                .Keys.Where(point => metrics.All(metric => metric.Scores.ContainsKey(point)))
                .OrderBy(point => point.System, StringComparer.Ordinal)
                .ThenBy(point => point.Segment),
        ];
        var judged = means.Keys.Count(point => metrics.Any(metric => metric.Scores.ContainsKey(point)));
        if (points.Length < judged)
        {
            context.Warn(
                $"{judged - points.Length} of the {judged} scores for {human.Name} have no counterpart in some metric's file, so they are left out for all metrics."
            );
        }

        if (points.Length == 0)
        {
            throw new Location(human.Source).Fault(
                ErrorKind.TooLittleData,
                $"No score for {human.Name} has a counterpart in every metric."
            );
        }

        // Systems are compared within a segment, and a segment's translations are resampled together.
        int[][] segments = [.. Enumerable.Range(0, points.Length).GroupBy(i => points[i].Segment).Select(group => group.ToArray())];
        var units = perSegment ? segments : [.. Enumerable.Range(0, points.Length).Select(i => new[] { i })];
        var humanScores = Array.ConvertAll(points, point => means[point]);
        Agreement[] agreements =
        [
            .. metrics.Select(
                (metric, done) =>
                {
                    context.Progress(done, metrics.Count);
                    var agreement = new Agreement(
                        metric,
                        human.Name,
                        perSegment,
                        Array.ConvertAll(points, point => metric.Scores[point]),
                        humanScores
                    );
                    return Correlate(agreement, units, resampling, context) with
                    {
                        PairwiseAccuracy = PairwiseAccuracy(agreement, segments),
                    };
                }
            ),
        ];

        var best = agreements.Where(agreement => agreement.Coefficients is not null).MaxBy(agreement => agreement.Coefficients![0].Value);
        return Array.ConvertAll(
            agreements,
            other =>
                other.Coefficients is null
                    ? other
                    : other with
                    {
                        WilliamsPValue = Coefficients.Williams(
                            best!.Coefficients![0].Value,
                            other.Coefficients[0].Value,
                            Correlation.Pearson(best.MetricScores, other.MetricScores),
                            points.Length
                        ),
                    }
        );
    }

    private static Agreement Correlate(Agreement agreement, int[][] units, Resampling resampling, RunContext context)
    {
        var (x, y) = (agreement.MetricScores, agreement.HumanScores);
        if (x.Length < 3 || Coefficients.Of(x, y) is not { Value: var coefficients })
        {
            var cause =
                x.Length < 3 ? "there are fewer than three scores"
                : Coefficients.IsConstant(x) ? "the metric's scores are all equal"
                : "the human scores are all equal";
            context.Warn($"The correlation of {agreement.Metric.Metric} with {agreement.HumanScore} is undefined: {cause}.");
            return agreement with { Note = $"Undefined: {cause}" };
        }

        var samples = context
            .Map(
                resampling.Samples,
                sample =>
                {
                    int[] drawn = [.. resampling.Stream(sample).Resample(units.Length).SelectMany(unit => units[unit])];
                    return Coefficients.Of(Array.ConvertAll(drawn, i => x[i]), Array.ConvertAll(drawn, i => y[i]));
                }
            )
            .Where(OptionModule.IsSome)
            .ToArray();
        return agreement with
        {
            Coefficients =
            [
                .. coefficients.Select(
                    (coefficient, c) =>
                        coefficient with
                        {
                            Interval = samples.Length == 0 ? null : Interval.Of(samples.Select(sample => sample.Value[c].Value)),
                        }
                ),
            ],
        };
    }

    /// <summary>Of the pairs of systems that the judges tell apart, the share that the metric puts in the same order.</summary>
    private static double? PairwiseAccuracy(Agreement agreement, int[][] segments)
    {
        var (x, y) = (agreement.MetricScores, agreement.HumanScores);
        return (
            from segment in segments
            from better in segment
            from worse in segment
            where y[better] > y[worse] + Numbers.Tie
            select (double?)(x[better] > x[worse] + Numbers.Tie ? 1 : 0)
        ).Average();
    }
}
