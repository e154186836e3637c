namespace MtEval.Core.Joining;

/// <summary>The fourth stage: finds each pair's segments, and which row of each track belongs to which.</summary>
internal static class SegmentAlignment
{
    /// <summary>Where there are several languages or parts, an error in one costs only that one.</summary>
    public static Diagnosed<Plan> Align(Assignments assigned, TestSetInput input, RowStore store)
    {
        return assigned
            .Pairs.Select(pair => AlignPair(pair, assigned.HasSeveralPairs ? pair.Pair.Label : null))
            .Gather(assigned.HasSeveralPairs)
            .Select(pairs => new Plan(assigned.Files, pairs, input.Recutting, input.WholeFiles))
            .With(UnsplitDocuments(assigned, input));

        Diagnosed<PairPlan> AlignPair(PairTracks pair, string? label)
        {
            var plan =
                from parts in pair.Parts.Select(part => AlignPart(part, pair, input, store)).Gather(pair.Parts.Count > 1)
                from withPanels in pair.Systems.IsEmpty ? parts : Gaps.Apply(parts, input.Missing)
                select new PairPlan(pair.Pair, label, withPanels);
            return plan.In(label);
        }
    }

    private static Diagnostic? UnsplitDocuments(Assignments assigned, TestSetInput input) =>
        assigned
            .Pairs.SelectMany(pair => pair.Parts)
            .SelectMany(part => part.References.Concat(part.Systems))
            .Where(track => input is { Recutting: Recutting.None, ExpectsBlanks: false } && track.HoldsParagraphs)
            .Select(AlignmentMessages.WholeDocuments)
            .FirstOrDefault();

    /// <summary>Makes the tracks' rows correspond one to one, and then lines them up.</summary>
    private static Diagnosed<PartPlan> AlignPart(InputTracks part, PairTracks pair, TestSetInput input, RowStore store) =>
        from spread in Resegmenting.Apply(part, input.Recutting, store)
        from ordered in DocumentOrder.Apply(spread)
        let sourced = WithSources(ordered, store)
        let units = SplitUnits.Reconcile(sourced, store)
        from references in TreeSegments.Merge(units.References)
        from plan in pair.Systems.IsEmpty
            ? OfReferences(units with { References = references })
            : OfSystems(units with { References = references }, pair)
        let trees = units.References.Where(track => track.HasTrees).Except(references)
        select plan with
        {
            Absorbed = [.. ordered.GivenSources.Except(sourced.GivenSources), .. trees],
        };

    private static Diagnosed<PartPlan> OfReferences(InputTracks part) =>
        Frame.Of(part).Select(frame => new PartPlan(part.Part, [], [new PanelPlan(frame, [])]));

    private static Diagnosed<PartPlan> OfSystems(InputTracks part, PairTracks pair)
    {
        var hasReferences = pair.Parts.Exists(other => !other.References.IsEmpty);
        if (hasReferences && part.References.IsEmpty)
        {
            return new PartPlan(
                part.Part,
                [.. part.Systems.Select(system => Placement.Outside(Frame.InOrder(null, 0, []), system, true))],
                []
            );
        }

        // A system that has no sound file for this part lacks all its segments.
        return from present in part.Systems.IsEmpty ? ImmutableList<Placement>.Empty : Lineup.Of(part)
               let absent = pair.Systems.FindAll(system =>
                   (system.IsAbsent || pair.Parts.Count > 1) && !present.Exists(placement => placement.Track.Order == system.Order)
               )
               from lacking in absent.IsEmpty ? ImmutableList<Placement>.Empty : Lacking(absent, present.FirstOrDefault()?.Frame)
               select new PartPlan(part.Part, present.AddRange(lacking), []);

        Diagnosed<ImmutableList<Placement>> Lacking(ImmutableList<Track> systems, Frame? known) =>
            from frame in known ?? Frame.Of(part).Select(whole => whole with { Count = whole.Required })
            select systems.ConvertAll(system =>
                Placement.Outside(frame, system with { Rows = StoredRows.None, Part = part.Part, Width = 0 }, hasReferences)
            );
    }

    /// <summary>Plain sources are the sources of the plain lines beside them, which can then be joined by source with files that have their own.</summary>
    private static InputTracks WithSources(InputTracks input, RowStore store)
    {
        var all = input.Systems.AddRange(input.References);
        if (input.Source is not { Rows: PlainRows } source || !all.Any(track => track.HasSources) || !all.Any(IsBeside))
            return input;

        return input.Select(track => IsBeside(track) ? TrackBuilder.Of(store, track, Sourced(track)) : track) with
        {
            GivenSources = [],
        };

        bool IsBeside(Track track) =>
            track is { IsKeyed: false, HasTrees: false, ServesAll: false }
            && track.Count >= source.Required
            && track.Required <= source.Required;

        IEnumerable<TestRow> Sourced(Track track) =>
            track.Read(source.Required).Zip(source.Read(source.Required), (row, line) => row with { Source = line.Candidate });
    }
}
