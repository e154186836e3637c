namespace MtEval.Core.Joining;

/// <summary>Lines systems up where no reference says which segment it is. The system that says most leads a frame, which others may join.</summary>
internal sealed class PositionalLineup(InputTracks input)
{
    private readonly List<Frame> _frames = [];

    private bool HasReferences => !input.References.IsEmpty;

    private bool HasLines => input.References.Any(track => !track.ServesAll);

    public Diagnosed<ImmutableList<Placement>> Place() =>
        input
            .Systems.OrderByDescending(system => HasReferences ? 0 : Math.Sign(system.Width))
            .ThenByDescending(system => system.IsKeyed ? 1 : 0)
            .ThenByDescending(system => system.Entries.Length)
            .ThenBy(system => system.Order)
            .Select(system => new { system.Order, Placed = Place(system) })
            .OrderBy(system => system.Order)
            .Select(system => system.Placed)
            .Successes();

    private Diagnosed<Placement> Place(Track system)
    {
        if (!HasReferences && system.Width > 0 && system.Has(RowMarks.NoReference))
            return AlignmentMessages.NoReference(system.Entries.First(entry => entry.Marks.HasFlag(RowMarks.NoReference)));

        var doubts = new List<Diagnostic?>();
        foreach (var frame in _frames)
        {
            if (frame.Lead is not { } lead || Match(system, lead) is not { Value: var matching } matched)
                continue;
            if (matching.Paired == system.Count)
                return matched.Bind(_ => OnKnownFrame(system, frame, matching)).With(doubts);
            if (HasLines && matching.HasSources && system.Count == frame.Count)
                doubts.Add(AlignmentMessages.PairedByPosition(Matcher.Unmatched(system, lead, matching)!));
        }

        return ReferencesFor(system)
            .With([.. doubts, HasLines ? Lineup.NumbersOutOfOrder(system, input) : null])
            .Bind(own => ByPosition(system, own));
    }

    private Diagnosed<Placement> OnKnownFrame(Track system, Frame frame, Matching matching)
    {
        var placement = Placement.Of(frame, system, matching, HasReferences);
        var isReordered = HasLines && placement.IsComplete && !placement.System.Rows.IsInOrder;
        return Diagnosed.Of(placement, isReordered ? AlignmentMessages.OtherOrder(system, frame.Lead!) : null);
    }

    private Diagnosed<Placement> ByPosition(Track system, ImmutableArray<Track> references)
    {
        // A system without any references is scored beside one whose rows have them.
        var beside =
            HasReferences || system.Width > 0
                ? null
                : _frames.Find(frame => frame.LeadWithReferences is { } lead && !(lead.IsKeyed && system.IsKeyed));
        return from count in Lineup.CountBeside(system, beside is null ? references : [beside.Lead!], input)
               from frame in beside ?? SameLines(system, count, references) ?? NewFrame(system, count, references)
               let matching = frame.Count > count ? Matching.InOrder(count, JoinKey.Id, "the other systems are joined with it") : null
               select Placement.Of(frame, system, matching, HasReferences);
    }

    // Rows that say nothing else of their segments are known by their references.
    private Diagnosed<Matching>? Match(Track system, Track lead)
    {
        if (system.IsKeyed && lead.IsKeyed && Matcher.Match(system, lead, input.JoinBy) is { IsOk: true } byKey)
            return byKey;
        if (HasReferences || system.Width == 0 || lead.Width == 0)
            return null;

        var matching = new SourceMatcher(ByReferences(system), ByReferences(lead), null).Match(reusesSources: false).Value;
        return matching with { Reason = "the rows are known by their references" };

        static Track ByReferences(Track track) =>
            track.With(track.Entries.Select(entry => entry with { Source = entry.References, Document = null }));
    }

    private Frame? SameLines(Track system, int count, ImmutableArray<Track> references) =>
        !HasReferences && (system.IsKeyed || system.Width > 0)
            ? null
            : _frames.Find(frame =>
                frame.Count == count
                && frame.References.Select(column => column.Track.Count).SequenceEqual(references.Select(track => track.Count))
            );

    private Diagnosed<Frame> NewFrame(Track system, int count, ImmutableArray<Track> references)
    {
        var isFree = !HasLines && system.IsKeyed && input is { Source: null or { IsKeyed: true }, Documents: null };
        var lead = isFree ? input.Systems.Aggregate(system, WithSegmentsOf) : system;
        var made = Frame.InOrder(system.Entries.Length == count ? lead : null, isFree ? lead.Count : count, references).With(input);
        if (made.IsOk)
            _frames.Add(made.Value);
        return made;
    }

    /// <summary>Where no lines fix their number, the segments are all that any version of the text has.</summary>
    private Track WithSegmentsOf(Track lead, Track other) =>
        other.IsKeyed
        && (other.Width > 0) == (lead.Width > 0)
        && Matcher.Match(other, lead, input.JoinBy).Value is { } matching
        && Matcher.AreOneText(other, lead, matching)
            ? Frame.Extended(lead, other, matching).Lead
            : lead;

    /// <summary>Candidates may have no lines for the empty sentences in a file of trees.</summary>
    private Diagnosed<ImmutableArray<Track>> ReferencesFor(Track system)
    {
        var trees = input.References.FirstOrDefault(track =>
            system.Count < track.Required && PlainTracks.WithoutEmptyTrees(track)?.Count == system.Required
        );
        var filled = input.References.Select(track => PlainTracks.WithoutEmptyTrees(track) ?? track);
        return trees is null ? input.References : Diagnosed.Of(filled.ToImmutableArray(), AlignmentMessages.EmptyTrees(trees, system));
    }
}
