namespace MtEval.Core.Statistics.Agreement;

/// <summary>One score that a judge or an outside metric gave. Segment 0 stands for the whole system.</summary>
internal sealed record Rating(string System, int Segment, double Score, int Line);

/// <summary>One column of scores from a file.</summary>
internal sealed record Ratings(string Name, string Source, IReadOnlyList<Rating> All)
{
    public bool HasSegments => All[0].Segment > 0;

    /// <summary>Repeated scores are averaged per segment, and for the system level those means per system.</summary>
    public Dictionary<(string System, int Segment), double> Means(bool perSegment)
    {
        var segments = All.GroupBy(rating => (rating.System, rating.Segment))
            .ToDictionary(group => group.Key, group => group.Average(rating => rating.Score));
        return perSegment
            ? segments
            : segments
                .GroupBy(entry => entry.Key.System)
                .ToDictionary(group => (group.Key, 0), group => group.Average(entry => entry.Value));
    }
}
