using MtEval.Core.Formats.TestSets;

namespace MtEval.Core.Joining;

/// <summary>Prints a plan, as a row for each file, name and language.</summary>
internal static class PlanRows
{
    private static readonly Decision InOrder = new(Subject.Join, nameof(JoinKey.Position), "it has only its order");

    public static ImmutableArray<PlannedInput> Of(Plan plan)
    {
        var uses = plan
            .Pairs.SelectMany(pair => pair.Parts.SelectMany(part => UsesIn(part, pair.Pair)))
            .ToLookup(use => (use.Origin, use.Track.Role));
        return [.. plan.Files.DistinctBy(file => (file.Place.Path, file.Place.Side)).SelectMany(file => RowsOf(file, uses))];
    }

    private static IEnumerable<PlannedInput> RowsOf(FileReading file, ILookup<(string, Side), Use> all)
    {
        var uses = file
            .Tracks.SelectMany(track => all[(track.Origin, track.Role)])
            .DistinctBy(use => (use.Track.Role, use.Track.Name, use.Pair))
            .ToList();
        var reason = file.LeftOut ?? (file.Faults.IsEmpty ? "nothing is joined with it" : "it has an error");
        var idle = file
            .Tracks.DefaultIfEmpty(new Track(file.Place.Author!, "", file.Place.Side, StoredRows.None) { Pair = file.Place.Pair })
            .Where(track => !uses.Exists(use => IsUseOf(use, track)))
            .Select(track => new Use(
                track.Origin,
                track,
                track.Pair,
                track.Required,
                track.Required,
                new(Subject.Use, "left out", reason)
            ));
        return uses.Concat(idle).Select(use => Row(file, use));
    }

    private static bool IsUseOf(Use use, Track track) =>
        use.Track.Role == track.Role
        && (track.IsNamedAfterFile || use.Track.Name == track.Name)
        && (
            track.Role == Side.Sources
            || track.Pair.IsPickedBy(use.Pair with { Source = null })
            || track.Pair.Target == use.Track.Pair.Target
        );

    private static PlannedInput Row(FileReading file, Use use)
    {
        var named = file.Tracks.Any(track => track.Name == use.Track.Name)
            ? "the file says so"
            : "that folder's files hold different segments";
        var declared = file.Declared.Any() ? "the file says so" : "-Language or the other files say so";
        Decision?[] later =
        [
            use.Track.Name == file.Place.Author ? null : new(Subject.Name, use.Track.Name, named),
            use.Pair.Target is null || file.Place.HasLanguage ? null : new(Subject.Language, use.Pair.ToString(), declared),
            use.Outcome,
        ];
        var role = use.Track.Role switch
        {
            Side.References => "Reference",
            Side.Sources => "Source",
            _ => "Candidate",
        };
        IEnumerable<Decision> decisions = [.. file.Decisions, .. file.Place.Decisions, .. later.OfType<Decision>()];
        return new PlannedInput(file.Place.Path, role, use.Track.Name, use.Pair, decisions, (use.Segments, use.Unmatched));
    }

    private static IEnumerable<Use> UsesIn(PartPlan part, LanguagePair pair)
    {
        var present = part.Placements.FindAll(placement => placement.Track.Count > 0);
        var ofSystems = present.SelectMany(system => PerFile(system.Track, pair, system.System.Rows.Rows, JoinOf(system)));
        var ofFrames =
            from frame in part
                .Placements.Select(system => system.Frame)
                .Concat(part.Panels.Select(panel => panel.Frame))
                .Distinct<Frame>(ReferenceEqualityComparer.Instance)
            let systems = present.FindAll(system => ReferenceEquals(system.Frame, frame))
            let places = part.Placements.IsEmpty
                ? RowMap.InOrder(frame.Count)
                : RowMap.Of(systems.SelectMany(system => system.Places.Rows).Distinct())
            from column in ColumnsOf(frame)
            let outcome = column.Track.IsKeyed || part.Placements.IsEmpty ? systems.Select(JoinOf).FirstOrDefault() : InOrder
            from use in PerFile(column.Track, pair, column.At(places).Rows.Rows, outcome)
            select use;
        return
        [
            .. ofSystems,
            .. ofFrames,
            .. part.Absorbed.Select(track => new Use(track.Origin, track, track.Pair, track.Required, 0, InOrder)),
        ];
    }

    private static IEnumerable<Column> ColumnsOf(Frame frame) =>
        frame.References.Concat(frame.Sources).Append(frame.GivenSource).Append(frame.Documents).OfType<Column>();

    private static Decision? JoinOf(Placement placement)
    {
        if (placement.Matching is { } matching)
            return placement.Count == 0 ? null : new Decision(Subject.Join, matching.Key.ToString(), matching.Reason);
        return ColumnsOf(placement.Frame).Any() ? InOrder with { Reason = "one side has only its order" } : null;
    }

    // A track may have been made of several files.
    private static IEnumerable<Use> PerFile(Track track, LanguagePair pair, IEnumerable<int> pairedRows, Decision? outcome)
    {
        var paired = pairedRows.ToHashSet();
        return Enumerable
            .Range(0, track.Count)
            .Where(row => row < track.Required || paired.Contains(row))
            .GroupBy(row => track.Entries.IsEmpty ? track.Origin : track.Entries[row].Page.Origin)
            .Select(rows => new Use(rows.Key, track, pair, rows.Count(), rows.Count(row => !paired.Contains(row)), outcome));
    }

    private sealed record Use(string Origin, Track Track, LanguagePair Pair, int Segments, int Unmatched, Decision? Outcome);
}
