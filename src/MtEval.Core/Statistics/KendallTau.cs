using MathNet.Numerics.Distributions;

namespace MtEval.Core.Statistics;

/// <summary>The test of Kendall's tau-b, which MathNet lacks.</summary>
internal static class KendallTau
{
    // As in SciPy, small samples without ties get the exact distribution.
    private const int ExactUpTo = 33;

    /// <summary>The two-sided p-value, given the sizes of each side's groups of ties.</summary>
    public static double PValue(double tau, int n, double[] xTies, double[] yTies)
    {
        var pairs = Pairs([n]);
        var surplus = Math.Abs(Math.Round(tau * Math.Sqrt((pairs - Pairs(xTies)) * (pairs - Pairs(yTies)))));
        if (xTies.Length + yTies.Length == 0 && n <= ExactUpTo)
            return ExactPValue(n, (int)(pairs - surplus) / 2);

        var variance =
            (Spread([n]) - Spread(xTies) - Spread(yTies)) / 18
            + Pairs(xTies) * Pairs(yTies) / pairs
            + (n > 2 ? Triples(xTies) * Triples(yTies) / (9 * Triples([n])) : 0);
        return 2 * Normal.CDF(0, 1, -surplus / Math.Sqrt(variance));
    }

    private static double Pairs(double[] sizes) => sizes.Sum(t => t * (t - 1) / 2);

    private static double Triples(double[] sizes) => sizes.Sum(t => t * (t - 1) * (t - 2));

    private static double Spread(double[] sizes) => sizes.Sum(t => t * (t - 1) * (2 * t + 5));

    /// <summary>Twice the chance that a random order of n items has at most so many inversions.</summary>
    private static double ExactPValue(int n, int inversions)
    {
        double[] chances = [1, .. new double[inversions]];
        for (var items = 2; items <= n; items++)
        {
            for (var k = inversions; k >= 0; k--)
                chances[k] = chances[Math.Max(0, k - items + 1)..(k + 1)].Sum() / items;
        }
        return Math.Min(1, 2 * chances.Sum());
    }
}
