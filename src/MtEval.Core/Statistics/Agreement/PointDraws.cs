using MtEval.Core.Scoring;

namespace MtEval.Core.Statistics.Agreement;

/// <summary>Bootstrap samples of a correlation's points. Whole points are drawn, or else the segments or documents within them, which are then scored again.</summary>
internal sealed class PointDraws
{
    private readonly Points _all;
    private readonly Point[] _points;
    private readonly Resampling _resampling;
    private readonly CorrelationLevel _drawn;

    // The points that are drawn together; null where parts of points are.
    private readonly int[][]? _groups;

    public PointDraws(Points all, Point[] points, CorrelationOptions options)
    {
        _all = all;
        _points = points;
        _resampling = new Resampling(options.Samples, options.Seed);
        _drawn = options.Resample ?? options.Level;
        Func<Point, int>? keyOf =
            _drawn == CorrelationLevel.System ? point => point.System
            : _drawn == options.Level ? point => point.Unit
            : options.Level == CorrelationLevel.Segment ? point => all.DocumentOf[point.System][point.Rows[0]]
            : null;
        _groups = keyOf is null ? null : Points.Grouped(points, keyOf);
    }

    /// <summary>One sample's coefficients. <paramref name="pairs"/> are the points' own scores, in these <paramref name="groups"/>.</summary>
    public double[]? Correlate(int sample, GroupedPairs pairs, int[][] groups, Scored?[] metric, Scored?[] human)
    {
        if (_groups is not null)
        {
            var drawn = new int[_points.Length];
            foreach (var group in _resampling.Stream(sample).Resample(_groups.Length))
            {
                foreach (var point in _groups[group])
                    drawn[point]++;
            }
            return pairs.Correlate(drawn);
        }

        var (count, keys) = _drawn == CorrelationLevel.Segment ? (_all.Segments, _all.SegmentOf) : (_all.Documents, _all.DocumentOf);
        var times = new int[count];
        foreach (var key in _resampling.Stream(sample).Resample(count))
            times[key]++;
        var scores = _points
            .Select(point =>
                (point.System, Rows: point.Rows.SelectMany(row => Enumerable.Repeat(row, times[keys[point.System][row]])).ToArray())
            )
            .Select(point =>
                (Metric: Points.Value(metric[point.System]!, point.Rows), Human: Points.Value(human[point.System]!, point.Rows))
            )
            .ToArray();
        return new GroupedPairs(
            Array.ConvertAll(scores, pair => pair.Metric),
            Array.ConvertAll(scores, pair => pair.Human),
            [
                .. groups
                    .Select(group => Array.FindAll(group, point => !double.IsNaN(scores[point].Metric + scores[point].Human)))
                    .Where(group => group.Length > 0),
            ]
        ).Correlate();
    }
}
