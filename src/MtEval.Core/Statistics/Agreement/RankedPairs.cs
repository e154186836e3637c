using System.Runtime.CompilerServices;

namespace MtEval.Core.Statistics.Agreement;

/// <summary>Pairs of scores, sorted once, so that a bootstrap sample only has to say how often it drew each. Scores within 1e-9 tie.</summary>
internal sealed class RankedPairs
{
    private readonly int[] _points;
    private readonly Side _x;
    private readonly Side _y;

    /// <summary>Takes only the pairs at <paramref name="points"/>.</summary>
    public RankedPairs(IReadOnlyList<double> x, IReadOnlyList<double> y, int[] points)
    {
        _points = [.. points.OrderBy(point => x[point])];
        _x = new Side(Array.ConvertAll(_points, point => x[point]));
        _y = new Side(Array.ConvertAll(_points, point => y[point]));
    }

    /// <summary>The sizes of the groups of tied scores, on each side.</summary>
    public (double[] X, double[] Y) Ties => (_x.Ties, _y.Ties);

    /// <summary>Pearson's r, Spearman's rho and Kendall's tau-b, each pair counting so many times. Null where a side is constant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[]? Correlate(int[]? times = null)
    {
        var weights = new int[_points.Length];
        for (var i = 0; i < weights.Length; i++)
            weights[i] = times?[_points[i]] ?? 1;
        var (xRanks, xUntied) = _x.MeanRanks(weights);
        var (yRanks, yUntied) = _y.MeanRanks(weights);
        return xUntied == 0 || yUntied == 0
            ? null
            : [Pearson(_x.Values, _y.Values, weights), Pearson(xRanks, yRanks, weights), Surplus(weights) / Math.Sqrt(xUntied * yUntied)];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Pearson(double[] x, double[] y, int[] weights)
    {
        double total = 0,
            xMean = 0,
            yMean = 0,
            xx = 0,
            yy = 0,
            xy = 0;
        for (var i = 0; i < weights.Length; i++)
            (total, xMean, yMean) = (total + weights[i], xMean + weights[i] * x[i], yMean + weights[i] * y[i]);
        xMean = xMean / total;
        yMean = yMean / total;
        for (var i = 0; i < weights.Length; i++)
        {
            var dx = x[i] - xMean;
            var dy = y[i] - yMean;
            xx = xx + weights[i] * dx * dx;
            yy = yy + weights[i] * dy * dy;
            xy = xy + weights[i] * dx * dy;
        }
        return Math.Clamp(xy / (Math.Sqrt(xx) * Math.Sqrt(yy)), -1, 1);
    }

    /// <summary>Concordant less discordant pairs. A Fenwick tree counts the lower x's by their level of y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Surplus(int[] weights)
    {
        var tree = new int[_y.Count + 1];
        var atLevel = new int[_y.Count];
        var seen = 0L;
        var surplus = 0L;
        for (int i = 0, entered = 0; i < weights.Length; i++)
        {
            if (weights[i] == 0)
                continue;
            for (; _x.Levels[entered] < _x.Levels[i]; entered++)
            {
                (seen, atLevel[_y.Levels[entered]]) = (seen + weights[entered], atLevel[_y.Levels[entered]] + weights[entered]);
                for (var node = _y.Levels[entered] + 1; weights[entered] > 0 && node < tree.Length; node += node & -node)
                    tree[node] += weights[entered];
            }
            var below = 0L;
            for (var node = _y.Levels[i]; node > 0; node &= node - 1)
                below += tree[node];
            surplus += weights[i] * (2 * below + atLevel[_y.Levels[i]] - seen);
        }
        return surplus;
    }

    private sealed class Side
    {
        public Side(double[] values)
        {
            Values = values;
            Levels = new int[values.Length];
            var last = double.NegativeInfinity;
            foreach (var i in Enumerable.Range(0, values.Length).OrderBy(i => values[i]))
            {
                Count += values[i] - last > Numbers.Tie ? 1 : 0;
                (Levels[i], last) = (Count - 1, values[i]);
            }
        }

        public double[] Values { get; }

        /// <summary>Each value's place among the distinct ones.</summary>
        public int[] Levels { get; }

        public int Count { get; }

        public double[] Ties => [.. Levels.CountBy(level => level).Where(level => level.Value > 1).Select(level => (double)level.Value)];

        /// <summary>Each value's rank, and the number of pairs that do not tie.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public (double[] Ranks, double Untied) MeanRanks(int[] weights)
        {
            var ofLevel = new double[Count];
            var ranks = new double[weights.Length];
            var below = 0.0;
            var untied = 0.0;
            for (var i = 0; i < weights.Length; i++)
                ofLevel[Levels[i]] += weights[i];
            foreach (ref var size in ofLevel.AsSpan())
                (size, below, untied) = (below + size / 2, below + size, untied + size * below);
            for (var i = 0; i < weights.Length; i++)
                ranks[i] = ofLevel[Levels[i]];
            return (ranks, untied);
        }
    }
}
