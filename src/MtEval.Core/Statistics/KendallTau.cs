using MathNet.Numerics.Distributions;

namespace MtEval.Core.Statistics;

/// <summary>Kendall's tau-b, which MathNet lacks, by Knight's sort-and-count method.</summary>
internal static class KendallTau
{
    // As in SciPy, small samples without ties get the exact distribution.
    private const int ExactUpTo = 33;

    /// <summary>Neither side may be constant.</summary>
    public static (double Tau, double PValue) Of(double[] x, double[] y)
    {
        var points = x.Zip(y).ToArray();
        Array.Sort(points);
        var (xTies, jointTies) = (TieSizes(Array.ConvertAll(points, point => point.First)), TieSizes(points));
        var sortedY = Array.ConvertAll(points, point => point.Second);
        var discordant = SortCountingInversions(ref sortedY);
        var yTies = TieSizes(sortedY);

        double n = x.Length,
            pairs = n * (n - 1) / 2;
        var surplus = pairs - Pairs(xTies) - Pairs(yTies) + Pairs(jointTies) - 2 * discordant;
        var tau = surplus / Math.Sqrt((pairs - Pairs(xTies)) * (pairs - Pairs(yTies)));
        if (xTies.Count + yTies.Count == 0 && n <= ExactUpTo)
            return (tau, ExactPValue(x.Length, (int)Math.Min(discordant, pairs - discordant)));

        var variance =
            (Spread([n]) - Spread(xTies) - Spread(yTies)) / 18
            + Pairs(xTies) * Pairs(yTies) / pairs
            + (n > 2 ? Triples(xTies) * Triples(yTies) / (9 * Triples([n])) : 0);
        return (tau, 2 * Normal.CDF(0, 1, -Math.Abs(surplus) / Math.Sqrt(variance)));
    }

    private static double Pairs(List<double> sizes) => sizes.Sum(t => t * (t - 1) / 2);

    private static double Triples(List<double> sizes) => sizes.Sum(t => t * (t - 1) * (t - 2));

    private static double Spread(List<double> sizes) => sizes.Sum(t => t * (t - 1) * (2 * t + 5));

    private static List<double> TieSizes<T>(T[] sorted)
        where T : IEquatable<T>
    {
        var sizes = new List<double>();
        for (int start = 0, end = 1; end <= sorted.Length; end++)
        {
            if (end < sorted.Length && sorted[end].Equals(sorted[start]))
                continue;
            if (end - start > 1)
                sizes.Add(end - start);
            start = end;
        }
        return sizes;
    }

    private static long SortCountingInversions(ref double[] values)
    {
        long inversions = 0;
        var merged = new double[values.Length];
        for (var width = 1; width < values.Length; width *= 2)
        {
            for (var start = 0; start < values.Length; start += 2 * width)
            {
                int middle = Math.Min(start + width, values.Length),
                    end = Math.Min(middle + width, values.Length);
                for (int left = start, right = middle, k = start; k < end; k++)
                {
                    var takesLeft = right == end || (left < middle && values[left] <= values[right]);
                    inversions += takesLeft ? 0 : middle - left;
                    merged[k] = values[takesLeft ? left++ : right++];
                }
            }
            (values, merged) = (merged, values);
        }
        return inversions;
    }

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
