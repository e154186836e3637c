namespace MtEval.Core.Joining;

/// <summary>Applies the rule for segments that only one side has, and puts the systems that then have the same segments into panels.</summary>
internal static class Gaps
{
    public static Diagnosed<ImmutableList<PartPlan>> Apply(ImmutableList<PartPlan> parts, MissingRule rule)
    {
        var systems = parts.SelectMany(part => part.Placements).GroupBy(placement => placement.Track.Order).OrderBy(system => system.Key);
        return from accepted in systems.Select(system => Judge([.. system], rule)).Successes()
               from planned in parts.Select(part => WithPanels(part, Scored(part, accepted))).Successes()
               select planned;

        List<Placement> Scored(PartPlan part, ImmutableList<Verdict> accepted) =>
            [
                .. from placement in part.Placements
                join verdict in accepted on placement.Track.Order equals verdict.Order
                let ruled = rule == MissingRule.Empty ? placement.Filled() : placement with { IsPartial = verdict.Lacks }
                where ruled.Count > 0
                select ruled,
            ];
    }

    /// <summary>Judges one system over all its parts. It fails if it is refused.</summary>
    private static Diagnosed<Verdict> Judge(List<Placement> parts, MissingRule rule)
    {
        var system = parts[0].Track;
        if (!system.IsPartial && parts.TrueForAll(part => part.IsComplete && part.Matching is null))
            return new Verdict(system.Order, Lacks: false);

        var origin = Track.Origins(parts.Select(part => part.Track));
        var surplus = parts.SelectMany(part => part.Surplus, (part, row) => new TrackRow(part.Track, row)).ToList();
        var lacking = parts
            .SelectMany(
                part => part.Lacking,
                (part, place) => new TrackRow(part.Frame.Lead ?? part.Frame.References.FirstOrDefault()?.Track ?? part.Track, place)
            )
            .ToList();
        var skipped = rule == MissingRule.Skip && !system.IsPartial ? lacking : [];
        var due = parts.Sum(part => part.Frame.Count);
        Diagnosed<Verdict> verdict = rule switch
        {
            MissingRule.Error when lacking.Count > 0 => AlignmentMessages.RefusedForLacking(system, origin, lacking),
            MissingRule.Error when surplus.Count > 0 => AlignmentMessages.RefusedForSurplus(system, surplus),
            _ => Diagnosed.Of(
                new Verdict(system.Order, lacking.Count > 0),
                skipped.Count + surplus.Count > 0 ? AlignmentMessages.SegmentsLeftOut(system, origin, skipped, due, surplus) : null
            ),
        };
        return verdict.With(rule != MissingRule.Skip && system.IsPartial ? AlignmentMessages.MissingComesTooLate : null);
    }

    private static Diagnosed<PartPlan> WithPanels(PartPlan part, List<Placement> placements)
    {
        var fullest = placements.MaxBy(placement => placement.Count)!;
        var newlyApart = placements
            .Where(one => IsApart(one, fullest) && !one.IsPartial && !one.Track.IsPartial)
            .Select(one => new Diagnostic(null, Wording.OtherSegments(one.Track.Name, one.Count, fullest.Track.Name, fullest.Count)));
        return placements
            .Select(placement => IsApart(placement, fullest) ? placement with { IsPartial = true } : placement)
            .GroupBy(placement => placement, EqualityComparer<Placement>.Create((a, b) => a!.SharesSegmentsWith(b!), one => one.Count))
            .Select(same => WithoutDrafts(new PanelPlan(same.Key.Frame, [.. same])))
            .Successes()
            .Select(panels => part with { Panels = panels })
            .With(newlyApart);
    }

    /// <summary>Whether it has segments of its own, which no references tie to the other's.</summary>
    private static bool IsApart(Placement placement, Placement fullest) =>
        !ReferenceEquals(placement.Frame, fullest.Frame)
        && placement.Frame.References.All(column => column.Track.ServesAll)
        && (placement.Count < fullest.Count || (placement.Track.Keys.Ids, fullest.Track.Keys.Ids) is (IdState.Unique, IdState.Unique));

    private static Diagnosed<PanelPlan> WithoutDrafts(PanelPlan panel)
    {
        if (panel.Systems[0].OwnReferences is not null || panel.Frame.Drafts() is not { Count: > 0 } drafts)
            return panel;

        var kept = RowMap.Of(panel.Places.Rows.Index().Where(place => !drafts.Contains(place.Item)).Select(place => place.Index));
        return kept.Count == 0
            ? AlignmentMessages.OnlyDrafts(panel.Frame.References.Select(column => column.Track))
            : panel with
            {
                Systems = [.. panel.Systems.Select(system => system.Only(kept))],
            };
    }

    private sealed record Verdict(int Order, bool Lacks);
}
