using MtEval.Core.Formats.TestSets;
using MtEval.Core.Joining.Reading;
using MtEval.Core.Joining.Tracks;

namespace MtEval.Core.Joining.Alignment;

/// <summary>Gathers what each stage decided into a row for each file, name and language.</summary>
internal static class Plan
{
    private static readonly Decision InOrder = new(Subject.Join, nameof(JoinKey.Position), "it has only its order");

    /// <summary><paramref name="lentSources"/> became the sources of the plain lines beside them, and so are in no join.</summary>
    public static ImmutableArray<PlannedInput> Of(ImmutableList<FileReading> files, List<PairJoin> joins, List<Track> lentSources)
    {
        var lent = lentSources.Select(track => new Use(track.Origin, track, track.Pair, track.Required, 0, InOrder));
        var uses = joins.SelectMany(UsesIn).Concat(lent).ToLookup(use => (use.Origin, use.Track.Role));
        return [.. files.DistinctBy(file => (file.Place.Path, file.Place.Side)).SelectMany(file => RowsOf(file, uses))];
    }

    private static IEnumerable<PlannedInput> RowsOf(FileReading file, ILookup<(string, Side), Use> all)
    {
        var uses = file
            .Tracks.Select(track => (track.Origin, track.Role))
            .Distinct()
            .SelectMany(key => all[key])
            .DistinctBy(use => (use.Track.Role, use.Track.Name, use.Pair))
            .ToList();
        var idle = file
            .Tracks.Where(track => !uses.Exists(use => IsUseOf(use, track)))
            .Select(track => new Use(track.Origin, track, track.Pair, track.Required, track.Required, null));
        var unread = file.Tracks.IsEmpty
            ? [new Use("", new Track(file.Place.Author!, "", file.Place.Side, StoredRows.None), file.Place.Pair, 0, 0, null)]
            : Array.Empty<Use>();
        var reason = file.LeftOut ?? (file.Faults.IsEmpty ? "nothing is joined with it" : "it has an error");
        return uses.Select(use => Row(file, use, use.Join))
            .Concat(idle.Concat(unread).Select(use => Row(file, use, new Decision(Subject.Use, "left out", reason))));
    }

    private static bool IsUseOf(Use use, Track track) =>
        use.Track.Role == track.Role
        && (track.IsNamedAfterFile || use.Track.Name == track.Name)
        && (
            track.Role == Side.Sources
            || track.Pair.IsPickedBy(use.Pair with { Source = null })
            || track.Pair.Target == use.Track.Pair.Target
        );

    private static PlannedInput Row(FileReading file, Use use, Decision? outcome)
    {
        var decisions = Untold(file, use).UnionBy(file.Place.Decisions, decision => decision.Subject).OrderBy(decision => decision.Subject);
        var role = use.Track.Role switch
        {
            Side.References => "Reference",
            Side.Sources => "Source",
            _ => "Candidate",
        };
        return new PlannedInput(
            file.Place.Path,
            role,
            use.Track.Name,
            use.Pair,
            [.. file.Decisions, .. decisions, .. new[] { outcome }.OfType<Decision>()],
            (use.Segments, use.Unmatched)
        );
    }

    /// <summary>The name and the language, where they are not those of the path.</summary>
    private static IEnumerable<Decision> Untold(FileReading file, Use use)
    {
        if (use.Track.Name != file.Place.Author)
        {
            yield return new Decision(
                Subject.Name,
                use.Track.Name,
                file.Tracks.Any(track => track.Name == use.Track.Name) ? "the file says so" : "that folder's files hold different segments"
            );
        }
        if (use.Pair.Target is not null && !file.Place.HasLanguage)
        {
            yield return new Decision(
                Subject.Language,
                use.Pair.ToString(),
                file.Declared.Any() ? "the file says so" : "-Language or the other files say so"
            );
        }
    }

    private static IEnumerable<Use> UsesIn(PairJoin join)
    {
        var alone = join
            .Unjoined.SelectMany(part => ColumnsOf(part.Frame))
            .SelectMany(column => PerFile(column.Track, join.Pair, _ => true, null));
        return join
            .Placements.Select(one => one.Placement)
            .GroupBy(placement => placement.Frame, ReferenceEqualityComparer.Instance)
            .SelectMany(same => UsesIn([.. same], join.Pair))
            .Concat(alone);
    }

    private static IEnumerable<Use> UsesIn(List<Placement> placements, LanguagePair pair)
    {
        var (frame, present) = (placements[0].Frame, placements.FindAll(placement => placement.Track.Count > 0));
        foreach (var placement in present)
        {
            var surplus = placement.Surplus.ToHashSet();
            foreach (var use in PerFile(placement.Track, pair, row => !surplus.Contains(row), JoinOf(placement)))
                yield return use;
        }

        var translated = present.SelectMany(placement => placement.Places.Rows).ToHashSet();
        foreach (var column in ColumnsOf(frame))
        {
            var rows = column.At(RowMap.Of(translated)).Rows.Rows.ToHashSet();
            var join = column.Track.IsKeyed ? present.Select(JoinOf).FirstOrDefault() : InOrder;
            foreach (var use in PerFile(column.Track, pair, rows.Contains, join))
                yield return use;
        }
    }

    private static IEnumerable<Column> ColumnsOf(Frame frame) =>
        frame.References.Concat(frame.Sources).Concat(new[] { frame.GivenSource, frame.Documents }.OfType<Column>());

    private static Decision? JoinOf(Placement placement)
    {
        if (placement.Matching is { } matching)
            return placement.Count == 0 ? null : new Decision(Subject.Join, matching.Key.ToString(), matching.Reason);
        return ColumnsOf(placement.Frame).Any()
            ? new Decision(Subject.Join, nameof(JoinKey.Position), "one side has only its order")
            : null;
    }

    // A track may have been made of several files.
    private static IEnumerable<Use> PerFile(Track track, LanguagePair pair, Func<int, bool> isPaired, Decision? join) =>
        Enumerable
            .Range(0, track.Count)
            .Where(row => row < track.Required || isPaired(row))
            .GroupBy(row => track.Entries.IsEmpty ? track.Origin : track.Entries[row].Page.Origin)
            .Select(rows => new Use(rows.Key, track, pair, rows.Count(), rows.Count(row => !isPaired(row)), join));

    private sealed record Use(string Origin, Track Track, LanguagePair Pair, int Segments, int Unmatched, Decision? Join);
}
