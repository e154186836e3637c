using MtEval.Core.Formats;
using MtEval.Core.Scoring;

namespace MtEval.Core.Statistics.Agreement;

/// <summary>A system's translation of one unit: a segment, a document, or the whole.</summary>
/// <param name="System">The system's index.</param>
/// <param name="Unit">The same for all systems' translations of it.</param>
/// <param name="Rows">Its segments' places in the system's panel.</param>
internal sealed record Point(int System, int Unit, ImmutableArray<int> Rows);

/// <summary>The things that are scored in one language, and the segments and documents that they consist of.</summary>
internal sealed class Points
{
    private readonly CorrelationLevel _level;

    public Points(IReadOnlyList<ImmutableArray<Segment>> segments, CorrelationLevel level)
    {
        // Systems of one panel have the same numbers; those of different ones are known to agree only by their ids.
        var keys = new OrderedDictionary<(string?, string), int>();
        var documents = new OrderedDictionary<string, int>();
        var isOnePanel = segments.All(own => own == segments[0]);
        SegmentOf =
        [
            .. segments.Select(own =>
                own.Select(segment =>
                        keys.NumberOf(isOnePanel ? (null, Numbers.Format(segment.Number)) : (segment.Document, segment.Label))
                    )
                    .ToImmutableArray()
            ),
        ];
        DocumentOf = [.. segments.Select(own => own.Select(segment => documents.NumberOf(segment.Document ?? "")).ToImmutableArray())];
        Segments = keys.Count;
        Documents = documents.Count;
        _level = level;
        All =
        [
            .. segments.SelectMany(
                (own, s) =>
                    level == CorrelationLevel.System
                        ? [new Point(s, 0, [.. Enumerable.Range(0, own.Length)])]
                        : Enumerable
                            .Range(0, own.Length)
                            .GroupBy(row => (level == CorrelationLevel.Segment ? SegmentOf : DocumentOf)[s][row])
                            .Select(unit => new Point(s, unit.Key, [.. unit]))
            ),
        ];
    }

    public ImmutableArray<Point> All { get; }

    /// <summary>By system, then by place.</summary>
    public ImmutableArray<ImmutableArray<int>> SegmentOf { get; }

    public ImmutableArray<ImmutableArray<int>> DocumentOf { get; }

    public int Segments { get; }

    public int Documents { get; }

    /// <summary>The indices of the points that share each key.</summary>
    public static int[][] Grouped(Point[] points, Func<Point, int> keyOf) =>
        [.. Enumerable.Range(0, points.Length).GroupBy(i => keyOf(points[i])).Select(group => group.ToArray())];

    /// <summary>A point's score, higher being better; NaN where it has none.</summary>
    public double Value(Scored? scored, Point point) =>
        scored is null ? double.NaN
        : _level == CorrelationLevel.System ? scored.Metric.Sign * scored.Score
        : _level == CorrelationLevel.Segment ? Value(scored, point.Rows[0])
        : Value(scored, point.Rows.AsEnumerable());

    public static double Value(Scored scored, int row) =>
        RatedScores.IsRated(scored, row) ? scored.Metric.Sign * scored.ScoreOf(row) : double.NaN;

    /// <summary>The score of these segments together. A score for a whole system is the same whichever are drawn.</summary>
    public static double Value(Scored scored, IEnumerable<int> rows)
    {
        if (scored.Rows is null)
            return scored.Metric.Sign * scored.Score;
        int[] rated = [.. rows.Where(row => RatedScores.IsRated(scored, row))];
        return rated.Length == 0 ? double.NaN : scored.Metric.Sign * scored.ScoreOf(rated);
    }
}
