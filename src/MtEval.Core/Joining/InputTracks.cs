namespace MtEval.Core.Joining;

/// <summary>The tracks of a test set, or of one of its languages or parts, by what they were given as.</summary>
internal sealed record InputTracks(
    ImmutableArray<Track> Systems,
    ImmutableArray<Track> References,
    ImmutableArray<Track> Sources,
    Track? Source,
    Track? Documents
)
{
    public JoinKey? JoinBy { get; init; }

    public string? Part { get; init; }

    /// <summary>Whether any reference or source says which segments it has.</summary>
    public bool IsKeyed => Sources.Concat(References).Any(track => track.IsKeyed);
}
