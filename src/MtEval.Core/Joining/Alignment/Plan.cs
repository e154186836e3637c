using MtEval.Core.Formats.TestSets;

namespace MtEval.Core.Joining;

/// <summary>All that is decided of a test set. Building needs nothing else.</summary>
internal sealed record Plan(ImmutableList<FileReading> Files, ImmutableList<PairPlan> Pairs, Recutting Recutting, bool HasWholeFiles)
{
    public ProjectFolders Folders => new(FolderOf(GivenAs.System), FolderOf(GivenAs.Baseline));

    private string? FolderOf(GivenAs role) => Files.Find(file => file.Place.As == role)?.Place.Folder;
}

/// <summary>One language pair. <c>Label</c> is what messages call it, or null where it is the only one.</summary>
internal sealed record PairPlan(LanguagePair Pair, string? Label, ImmutableList<PartPlan> Parts);

/// <summary>A part of a language that was joined by itself.</summary>
/// <param name="Name">The document that it stands for.</param>
/// <param name="Placements">Each system, also those that are refused for their gaps.</param>
/// <param name="Panels">What is scored.</param>
internal sealed record PartPlan(string? Name, ImmutableList<Placement> Placements, ImmutableList<PanelPlan> Panels)
{
    /// <summary>Sources and trees that went into the rows of the tracks beside them.</summary>
    public ImmutableArray<Track> Absorbed { get; init; } = [];
}

/// <summary>Some of a frame's segments, and the systems that translate exactly those, with the same references.</summary>
internal sealed record PanelPlan(Frame Frame, ImmutableArray<Placement> Systems)
{
    public RowMap Places => Systems.FirstOrDefault()?.Places ?? RowMap.InOrder(Frame.Count);

    public ImmutableArray<Column> References =>
        [.. Systems.Take(1).Select(first => first.OwnReferences).OfType<Column>(), .. Frame.References.Select(column => column.At(Places))];

    /// <summary>The candidates that say more of their segments than the frame does, if any do.</summary>
    public Column? Informative =>
        Systems
            .Select(placement => placement.System)
            .Where(column => !ReferenceEquals(column.Track, Systems[0].OwnReferences?.Track) && SaysMore(column.Track))
            .MaxBy(column => column.Track.HasSources);

    private bool SaysMore(Track system)
    {
        var known = Frame.Lead is { Role: not Side.Candidates } ? Frame.Lead : null;
        return system.Entries is [var first, ..]
            && (
                first.Number > 0
                || (system.HasSources && known is not { HasSources: true })
                || (first.Id is not null && known is not { HasIds: true })
                || (first.Document is not null && known is not { Entries: [{ Document: not null }, ..] })
            );
    }
}
