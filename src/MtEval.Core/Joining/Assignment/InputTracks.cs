using MtEval.Core.Formats.TestSets;

namespace MtEval.Core.Joining;

/// <summary>The tracks of a test set, or of one of its languages or parts, by what they were given as.</summary>
/// <param name="Systems">The candidates.</param>
/// <param name="References">The translators.</param>
/// <param name="Sources">Sources that came in the same files as those.</param>
/// <param name="GivenSources">Sources that were given apart. One part has one at most.</param>
/// <param name="GivenDocuments">Likewise for the lists of documents.</param>
internal sealed record InputTracks(
    ImmutableArray<Track> Systems,
    ImmutableArray<Track> References,
    ImmutableArray<Track> Sources,
    ImmutableArray<Track> GivenSources,
    ImmutableArray<Track> GivenDocuments
)
{
    public JoinKey? JoinBy { get; init; }

    public LanguagePair Pair { get; init; }

    public string? Part { get; init; }

    public Track? Source => GivenSources.FirstOrDefault();

    public Track? Documents => GivenDocuments.FirstOrDefault();

    /// <summary>Whether any reference or source says which segments it has.</summary>
    public bool IsKeyed => Sources.Concat(References).Any(track => track.IsKeyed);

    /// <summary>With each system and each translator changed.</summary>
    public InputTracks Select(Func<Track, Track> change) =>
        this with
        {
            Systems = [.. Systems.Select(change)],
            References = [.. References.Select(change)],
        };

    /// <summary><paramref name="others"/> are the rows that are in no file.</summary>
    public static InputTracks Of(ImmutableList<FileReading> files, IReadOnlyList<Track> others, TestSetInput input)
    {
        var kept = files.Where(file => file.LeftOut is null).ToLookup(file => file.Place.Side);

        // References in the systems' files give way to those that are given apart.
        var own = kept[Side.Candidates]
            .SelectMany(file => file.Tracks)
            .Where(track => track.Role != Side.References || track.As == GivenAs.Import || !input.HasReferences);
        var all = own.Concat(Given(areTrees: false)).Concat(others).Concat(Given(areTrees: true)).ToLookup(track => track.Role);
        var byRole = new InputTracks(
            [.. all[Side.Candidates]],
            [.. all[Side.References]],
            [.. all[Side.Sources]],
            Apart(GivenAs.Source),
            Apart(GivenAs.Documents)
        );
        return byRole with { JoinBy = input.JoinBy };

        IEnumerable<Track> Given(bool areTrees) =>
            kept[Side.References].Where(file => file.Place.As == GivenAs.Trees == areTrees).SelectMany(file => file.Tracks);

        ImmutableArray<Track> Apart(GivenAs role) =>
            [.. kept[Side.Sources].Where(file => file.Place.As == role).SelectMany(file => file.Tracks.Take(1))];
    }
}
