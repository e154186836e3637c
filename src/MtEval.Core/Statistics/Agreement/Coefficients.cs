using MathNet.Numerics.Distributions;
using MtEval.Core.Scoring;

namespace MtEval.Core.Statistics.Agreement;

/// <summary>A correlation coefficient with its two-sided p-value.</summary>
internal sealed record Coefficient(double Value, double PValue, Interval? Interval = null);

internal static class Coefficients
{
    /// <summary>Pearson's, Spearman's and Kendall's, in that order; none where a side is constant.</summary>
    public static FSharpOption<Coefficient[]> Of(double[] x, double[] y)
    {
        var pairs = new RankedPairs(x, y, [.. Enumerable.Range(0, x.Length)]);
        return pairs.Correlate() is [var pearson, var spearman, var tau]
            ? new[]
            {
                Tested(pearson, x.Length),
                Tested(spearman, x.Length),
                new Coefficient(tau, KendallTau.PValue(tau, x.Length, pairs.Ties.X, pairs.Ties.Y)),
            }
            : FSharpOption<Coefficient[]>.None;
    }

    /// <summary>Williams' one-sided test that the best metric agrees better with the judges than another does, given how the two correlate.</summary>
    public static double Williams(double best, double other, double between, int n)
    {
        var determinant = Math.Max(0, 1 - best * best - other * other - between * between + 2 * best * other * between);
        if (n <= 3 || best - other < Numbers.Tie)
            return 1;
        var spread = Math.Sqrt(2 * determinant * (n - 1) / (n - 3) + Math.Pow(best + other, 2) / 4 * Math.Pow(Math.Max(0, 1 - between), 3));
        return spread == 0 ? 0 : StudentT.CDF(0, 1, n - 3, -(best - other) * Math.Sqrt((n - 1) * Math.Max(0, 1 + between)) / spread);
    }

    private static Coefficient Tested(double r, int n)
    {
        return new Coefficient(
            r,
            n <= 2 ? 1
                : Math.Abs(r) == 1 ? 0
                : 2 * StudentT.CDF(0, 1, n - 2, -Math.Abs(r) * Math.Sqrt((n - 2) / (1 - r * r)))
        );
    }
}
