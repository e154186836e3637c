namespace MtEval.Core.Joining;

/// <summary>A system lined up with a frame.</summary>
/// <param name="Frame">The segments.</param>
/// <param name="Places">Those that it translates, in the frame's order.</param>
/// <param name="System">Its row for each of those.</param>
/// <param name="Matching">What paired it with the frame; null where only its order did.</param>
internal sealed record Placement(Frame Frame, RowMap Places, Column System, Matching? Matching)
{
    public Track Track => System.Track;

    public int Count => Places.Count;

    /// <summary>True where it is scored on fewer segments than there are, which has been said.</summary>
    public bool IsPartial { get; init; }

    public bool IsComplete => Places.IsInOrder && Count == Frame.Count;

    /// <summary>The references in the system's own rows, or else in those of the system that leads its frame.</summary>
    public Column? OwnReferences { get; private init; }

    /// <summary>The frame's segments that it does not translate.</summary>
    public ImmutableArray<int> Lacking =>
        IsComplete ? [] : [.. Enumerable.Range(0, Frame.Count).Except(Places.Rows).Except(Frame.Drafts())];

    /// <summary>Its rows that have no place.</summary>
    public ImmutableArray<int> Surplus => [.. Matching?.Places.PlacesWithoutRow ?? []];

    public static Placement Of(Frame frame, Track system, Matching? matching, bool hasReferences)
    {
        var placeOfRow = matching?.Places ?? RowMap.InOrder(frame.Count);
        var rows = placeOfRow.IsInOrder ? placeOfRow : RowMap.Of(placeOfRow.PlacesWithRow.OrderBy(row => placeOfRow[row]));
        var placement = new Placement(frame, rows.Then(placeOfRow), new Column(system, rows), matching);
        if (system.Width > 0 && (!hasReferences || system.As == GivenAs.Import))
            return placement with { OwnReferences = placement.System };
        return !hasReferences && frame.LeadWithReferences is { } lead
            ? placement with
            {
                OwnReferences = new Column(lead, placement.Places),
            }
            : placement;
    }

    /// <summary>A system none of whose rows, if it has any, belongs to the frame.</summary>
    public static Placement Outside(Frame frame, Track system, bool hasReferences) =>
        Of(frame, system, new Matching(RowMap.Of(new int?[system.Count]), JoinKey.Position, "it has no counterpart"), hasReferences);

    /// <summary>With an empty translation for each segment that it lacks, and the lead's references for it.</summary>
    public Placement Filled()
    {
        if (Lacking is not [_, ..] lacking)
            return this;

        var added = Places.Rows.Concat(lacking).Index().OrderBy(one => one.Item).ToList();
        var filled = Only(RowMap.Of(added.Select(one => one.Index < Count ? one.Index : default(int?)))) with
        {
            Places = RowMap.Of(added.Select(one => one.Item)),
        };
        if (filled.OwnReferences is not { } own || Frame.LeadWithReferences is not { } lead)
            return filled;

        var references = own.Track.With(filled.Places.Rows.Select((place, at) => own.EntryAt(at) ?? lead.Entries[place]));
        var widened = references with { Width = Math.Max(Track.Width, lead.Width) };
        return filled with { OwnReferences = new Column(widened, RowMap.InOrder(filled.Count)) };
    }

    public Placement Only(RowMap kept) =>
        this with
        {
            Places = kept.Then(Places),
            System = System.At(kept),
            OwnReferences = OwnReferences?.At(kept),
        };

    /// <summary>Whether both have the same segments with the same references.</summary>
    public bool SharesSegmentsWith(Placement other)
    {
        if (!ReferenceEquals(Frame, other.Frame) || !Places.SameAs(other.Places))
            return false;
        if (OwnReferences is not { } own || other.OwnReferences is not { } others)
            return OwnReferences is null && other.OwnReferences is null;

        return Places.Places.All(at =>
            (own.EntryAt(at), others.EntryAt(at)) switch
            {
                ({ } a, { } b) => a.HasReferencesOf(b),
                var (a, b) => (a ?? b)?.References is null or TextKey.None,
            }
        );
    }
}
