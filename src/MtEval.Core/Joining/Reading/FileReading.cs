namespace MtEval.Core.Joining;

/// <summary>What one file holds, and all that was decided of it.</summary>
internal sealed record FileReading(
    Located Place,
    ImmutableArray<Track> Tracks,
    ImmutableArray<Decision> Decisions,
    ImmutableArray<Diagnostic> Faults
)
{
    /// <summary>Why it takes no part in the test set, if it does not.</summary>
    public string? LeftOut { get; init; }

    public bool IsEmpty => Faults.IsEmpty && Tracks.All(track => track.Required == 0);

    public bool IsPlain => Tracks is [{ Entries.IsEmpty: true }];

    /// <summary>The target languages that the file itself names.</summary>
    public IEnumerable<string> Declared => Tracks.Select(track => track.Pair.Target).OfType<string>().Distinct();
}
