namespace MtEval.Core.Model;

/// <summary>One score that a judge or an outside metric gave: to a segment, a document or, where its key says neither, a whole system.</summary>
/// <param name="Key">The system, and whatever the file says of the segment.</param>
/// <param name="Score">Higher is better.</param>
internal sealed record Rating(TestRow Key, double Score)
{
    /// <summary>The category and severity of each of MQM's errors that it counts.</summary>
    public ImmutableArray<string> Errors { get; init; } = [];
}

/// <summary>One column of scores from a file.</summary>
internal sealed record Ratings(string Name, string Source, ImmutableArray<Rating> All)
{
    public bool HasSegments => All[0].Key is not { Id: null, Number: null, Source: null };

    /// <summary>True where the ids stand in a column that usually counts lines.</summary>
    public bool CountsLines { get; init; }

    public bool IsLowerBetter { get; init; }
}
