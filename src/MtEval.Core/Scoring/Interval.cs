using MathNet.Numerics.Statistics;

namespace MtEval.Core.Scoring;

internal sealed record Interval(double Lower, double Upper)
{
    /// <summary>The central 95% of a bootstrap distribution.</summary>
    public static Interval Of(IEnumerable<double> samples)
    {
        double[] sorted = [.. samples.Order()];
        return new Interval(
            SortedArrayStatistics.Quantile(sorted, Resampling.Level / 2),
            SortedArrayStatistics.Quantile(sorted, 1 - Resampling.Level / 2)
        );
    }
}
