using MtEval.Core.Formats.TestSets;

namespace MtEval.Core.Joining;

/// <summary>The fifth stage: makes the panels that a plan describes. It reads texts and cuts them as planned, and pairs nothing.</summary>
internal static class PanelMaker
{
    public static Diagnosed<ImmutableArray<Panel>> Build(Plan plan, Workers workers)
    {
        return from pairs in plan.Pairs.Select(pair => OfPair(pair).In(pair.Label)).Successes()
               select pairs.SelectMany(panels => panels).Select(panel => panel with { IsWhole = plan.HasWholeFiles }).ToImmutableArray();

        Diagnosed<List<Panel>> OfPair(PairPlan pair) =>
            from parts in pair.Parts.Select(part => OfPart(part, pair.Pair)).Successes()
            select PanelParts.Concat(parts);

        Diagnosed<PartPanels> OfPart(PartPlan part, LanguagePair pair) =>
            from panels in part.Panels.Select(own => Recut.Apply(Of(own, pair), plan.Recutting, part.Name, workers)).Successes()
            select new PartPanels(part.Name, panels);
    }

    private static Panel Of(PanelPlan plan, LanguagePair pair)
    {
        var references = plan.References.Select(column => column.Track).ToList();
        var origin = references switch
        {
            [] => "the candidates",
            [{ Role: Side.Candidates } only] when only.Origin == TestRow.OriginOf(only.Name) => "the piped references",
            _ => Track.Origins(references),
        };
        return new Panel(pair, origin, plan.Places.Count, () => SegmentReader.Read(plan, pair), [.. plan.Systems.Select(Output)])
        {
            Required = plan.Systems.IsEmpty ? plan.Frame.Required : plan.Places.Count,
            Span = plan.Frame.Count,
            Translators = references.Sum(track => track.Width),
            TranslatorOrigins = [.. references.SelectMany(TranslatorsOf)],
            HasTrees = references.Exists(track => track.HasTrees),
        };
    }

    private static IEnumerable<string> TranslatorsOf(Track track) =>
        Enumerable.Range(1, track.Width).Select(n => track.Width == 1 ? track.Origin : $"{track.Origin} (reference {n})");

    private static SystemOutput Output(Placement placement)
    {
        var (track, rows) = placement.System;
        return new SystemOutput(track.Name, () => track.Open(rows), place => track.At(rows[place]))
        {
            Order = track.Order,
            IsBaseline = track.IsBaseline,
            IsPartial = placement.IsPartial,
            SpansDocuments = track.SpansDocuments,
            ListsGaps = placement.Frame.GeneralSource is not null,
            Row = track.Rows is PlainRows ? null : place => placement.System.EntryAt(place)?.Row,
        };
    }
}
