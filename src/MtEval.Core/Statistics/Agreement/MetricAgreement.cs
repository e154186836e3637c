using MathNet.Numerics.Statistics;
using MtEval.Core.Formats;
using MtEval.Core.Metrics.Naming;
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

    public double? PairwiseAccuracy { get; init; }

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
        // Every metric is judged on the same points, or the comparison between them would mean nothing.
        var name = human.OfType<Scored>().First().Metric.Name;
        var judged = all.All.Where(point => !double.IsNaN(all.Value(human[point.System], point))).ToArray();
        var values = Array.ConvertAll(metrics, metric => Array.ConvertAll(judged, point => all.Value(metric[point.System], point)));
        int[] kept = [.. Enumerable.Range(0, judged.Length).Where(i => values.All(metric => !double.IsNaN(metric[i])))];
        if (Enumerable.Range(0, judged.Length).Count(i => values.Any(metric => !double.IsNaN(metric[i]))) is var some && kept.Length < some)
        {
            context.Warn(
                $"{some - kept.Length} of the {some} scores for {name} have no counterpart under some metric, so they are left out for all metrics."
            );
        }

        if (kept.Length == 0)
        {
            context.Fault(new EvalError(ErrorKind.TooLittleData, $"No score for {name} has a counterpart in every metric."));
            return [];
        }

        var points = Array.ConvertAll(kept, i => judged[i]);
        ImmutableArray<double> humanScores = [.. points.Select(point => all.Value(human[point.System], point))];
        int[][] units = [.. Enumerable.Range(0, points.Length).GroupBy(i => points[i].Unit).Select(unit => unit.ToArray())];
        var draws = new PointDraws(all, points, options);
        var agreements = metrics
            .Select(
                (metric, m) =>
                {
                    context.Progress(m, metrics.Length);
                    var agreement = new Agreement(
                        metric.OfType<Scored>().First(),
                        name,
                        options.Level,
                        [.. kept.Select(i => values[m][i])],
                        humanScores
                    );
                    return Correlate(agreement, sample => draws.Draw(sample, agreement, metric, human), options.Samples, context) with
                    {
                        PairwiseAccuracy = PairwiseAccuracy(agreement, units), Systems = [.. points.Select(point => human[point.System]!.System)],
                    };
                }
            )
            .ToArray();

        var best = agreements
            .Where(agreement => agreement.Coefficients is not null)
            .MaxBy(agreement => agreement.Coefficients!.Value[0].Value);
        return Array.ConvertAll(
            agreements,
            other =>
                other.Coefficients is not [var pearson, ..]
                    ? other
                    : other with
                    {
                        WilliamsPValue = Coefficients.Williams(
                            best!.Coefficients!.Value[0].Value,
                            pearson.Value,
                            Correlation.Pearson(best.MetricScores, other.MetricScores),
                            points.Length
                        ),
                    }
        );
    }

    private static Agreement Correlate(
        Agreement agreement,
        Func<int, (double[] Metric, double[] Human)> draw,
        int samples,
        RunContext context
    )
    {
        double[] x = [.. agreement.MetricScores],
            y = [.. agreement.HumanScores];
        if (x.Length < 3 || Coefficients.Of(x, y) is not { Value: var coefficients })
        {
            var cause =
                x.Length < 3 ? "there are fewer than three scores"
                : Coefficients.IsConstant(x) ? "the metric's scores are all equal"
                : "the human scores are all equal";
            context.Warn($"The correlation of {agreement.Sample.Metric.Name} with {agreement.HumanScore} is undefined: {cause}.");
            return agreement with { Note = $"Undefined: {cause}" };
        }

        var drawn = context
            .Map(samples, sample => draw(sample) is ({ Length: > 1 } metric, var human) ? Coefficients.Of(metric, human) : null)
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
                            Interval = drawn.Length == 0 ? null : Interval.Of(drawn.Select(sample => sample!.Value[c].Value)),
                        }
                ),
            ],
        };
    }

    /// <summary>Of the pairs of systems that the judges tell apart, the share that the metric puts in the same order.</summary>
    private static double? PairwiseAccuracy(Agreement agreement, int[][] units)
    {
        var (x, y) = (agreement.MetricScores, agreement.HumanScores);
        return (
            from unit in units
            from better in unit
            from worse in unit
            where y[better] > y[worse] + Numbers.Tie
            select (double?)(x[better] > x[worse] + Numbers.Tie ? 1 : 0)
        ).Average();
    }
}
