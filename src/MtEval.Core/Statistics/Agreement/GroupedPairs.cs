namespace MtEval.Core.Statistics.Agreement;

/// <summary>The mean of the correlations within groups of points, leaving out those that are undefined. One group of all gives the plain correlation.</summary>
internal sealed class GroupedPairs
{
    private readonly int[][] _groups;
    private readonly RankedPairs[] _ranked;
    private readonly double[]?[] _whole;

    public GroupedPairs(IReadOnlyList<double> x, IReadOnlyList<double> y, int[][] groups)
    {
        _groups = groups;
        _ranked = Array.ConvertAll(groups, group => new RankedPairs(x, y, group));
        _whole = Array.ConvertAll(_ranked, pairs => pairs.Correlate());
    }

    /// <summary>Pearson's, Spearman's and Kendall's, or null. A group whose points are all drawn k times counts k times.</summary>
    public double[]? Correlate(int[]? times = null)
    {
        var sums = new double[3];
        var counted = 0;
        foreach (var (g, group) in _groups.Index())
        {
            var whole = times is null ? 1 : TimesAsAWhole(group, times);
            if ((whole is null ? _ranked[g].Correlate(times) : _whole[g]) is not { } coefficients)
                continue;
            counted += whole ?? 1;
            for (var c = 0; c < sums.Length; c++)
                sums[c] += (whole ?? 1) * coefficients[c];
        }
        return counted == 0 ? null : Array.ConvertAll(sums, sum => sum / counted);
    }

    private static int? TimesAsAWhole(int[] group, int[] times)
    {
        foreach (var point in group)
        {
            if (times[point] != times[group[0]])
                return null;
        }
        return times[group[0]];
    }
}
