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
        (_all, _points, _resampling, _drawn) = (
            all,
            points,
            new Resampling(options.Samples, options.Seed),
            options.Resample ?? options.Level
        );
        Func<Point, int>? keyOf =
            _drawn == CorrelationLevel.System ? point => point.System
            : _drawn == options.Level ? point => point.Unit
            : options.Level == CorrelationLevel.Segment ? point => all.DocumentOf[point.System][point.Rows[0]]
            : null;
        _groups = keyOf is null
            ? null
            : [.. Enumerable.Range(0, points.Length).GroupBy(i => keyOf(points[i])).Select(group => group.ToArray())];
    }

    public (double[] Metric, double[] Human) Draw(int sample, Agreement agreement, Scored?[] metric, Scored?[] human)
    {
        if (_groups is not null)
        {
            int[] chosen = [.. _resampling.Stream(sample).Resample(_groups.Length).SelectMany(group => _groups[group])];
            return (Array.ConvertAll(chosen, i => agreement.MetricScores[i]), Array.ConvertAll(chosen, i => agreement.HumanScores[i]));
        }

        var (count, keys) = _drawn == CorrelationLevel.Segment ? (_all.Segments, _all.SegmentOf) : (_all.Documents, _all.DocumentOf);
        var times = new int[count];
        foreach (var key in _resampling.Stream(sample).Resample(count))
            times[key]++;
        var pairs = _points
            .Select(point =>
                (point.System, Rows: point.Rows.SelectMany(row => Enumerable.Repeat(row, times[keys[point.System][row]])).ToArray())
            )
            .Select(point =>
                (Metric: Points.Value(metric[point.System]!, point.Rows), Human: Points.Value(human[point.System]!, point.Rows))
            )
            .Where(pair => !double.IsNaN(pair.Metric + pair.Human))
            .ToArray();
        return (Array.ConvertAll(pairs, pair => pair.Metric), Array.ConvertAll(pairs, pair => pair.Human));
    }
}
