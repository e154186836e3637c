namespace MtEval.Core.Model;

/// <summary>One score that a judge or an outside metric gave: to a segment, a document or, where its key says neither, a whole system.</summary>
/// <param name="Key">The system, and whatever the file says of the segment.</param>
/// <param name="Score">Higher is better, unless its column says otherwise.</param>
/// <param name="File">The file that has it.</param>
internal sealed record Rating(TestRow Key, double Score, string File)
{
    public Location At => new(File, Key.Line);

    /// <summary>The category and severity of each of MQM's errors that it counts.</summary>
    public ImmutableArray<string> Errors { get; init; } = [];

    /// <summary>The text that was rated, if the file has it.</summary>
    public string? Translation { get; init; }

    /// <summary>Its row's other columns, such as a domain: each name, and then its value.</summary>
    public ImmutableArray<string> Labels { get; init; } = [];

    /// <summary>The metric's signature, in a result of our own that was stored.</summary>
    public string? Signature { get; init; }

    /// <summary>Who rated and when, where a rater's later rating replaces an earlier one.</summary>
    public (string Rater, double Time)? Revision { get; init; }
}

/// <summary>One column of scores, from one file or from several.</summary>
internal sealed record Ratings(string Name, string Source, ImmutableArray<Rating> All)
{
    public bool HasSegments => All[0].Key is not { Id: null, Number: null, Source: null };

    /// <summary>True where the ids stand in a column that usually counts lines.</summary>
    public bool CountsLines { get; init; }

    /// <summary>Null where nothing says which way the scores run.</summary>
    public bool? HigherIsBetter { get; init; }

    /// <summary>True where each row names its metric, so that a language may have other metrics than the next.</summary>
    public bool IsNamedByRows { get; init; }
}
