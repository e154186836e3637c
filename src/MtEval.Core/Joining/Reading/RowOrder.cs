namespace MtEval.Core.Joining;

/// <summary>What a track's own ids say of its rows: which are one segment, and where each belongs.</summary>
internal static class RowOrder
{
    /// <summary>Each segment once, in the order of its number; unless the user has said that only position counts.</summary>
    public static Diagnosed<Track> Settle(Track track, JoinKey? joinBy) =>
        joinBy == JoinKey.Position ? track : WithoutRepeats(track).Select(InNumberedOrder);

    /// <summary>Piped rows may come from several files, in each of which the ids begin anew. So only a row that is like an earlier one goes.</summary>
    public static Diagnosed<Track> SettlePiped(Track track)
    {
        if (WithoutRepeats(track) is { IsOk: true } settled)
            return settled.Select(InNumberedOrder);

        var rows = track
            .Entries.DistinctBy(entry => (KeyOf(entry), entry.Row.Candidate, string.Join('\0', entry.Row.FilledReferences)))
            .ToList();
        var again = rows.GroupBy(KeyOf).First(same => same.Count() > 1).First();
        return Diagnosed.Of(InNumberedOrder(track.With(rows)), FileMessages.IdsRestart(track.Name, again.Id));
    }

    private static (string?, string?, ulong) KeyOf(Entry entry) =>
        (entry.Document, entry.Id, entry.Id is null ? (ulong)entry.Order : entry.Source);

    /// <summary>A row that repeats a segment with the same text is that segment. One with the same id and another source is another segment.</summary>
    private static Diagnosed<Track> WithoutRepeats(Track track)
    {
        if (track.Keys.Ids != IdState.Repeated || track.Has(RowMarks.Joined))
            return track;

        var segments = track.Entries.GroupBy(KeyOf).ToList();
        var repeated = segments.FindAll(rows => rows.Skip(1).Any());
        if (track.Has(RowMarks.Resource) && repeated is [var some, ..])
        {
            return Diagnosed.Of(
                track.With(segments.Select(Enumerable.Last)),
                FileMessages.RepeatedKeys(repeated.Count, some.First(), some.Last())
            );
        }

        var conflicts =
            from rows in repeated
            let first = rows.First()
            from other in rows
            where !other.HasReferencesOf(first) || other.Row.Candidate != first.Row.Candidate
            select FileMessages.RepeatedWithOtherText(track.Name, other.Describe(), first.At, other.At);
        return Diagnosed.Of(track.With(segments.Select(Enumerable.First))).Unless(_ => conflicts.FirstOrDefault());
    }

    /// <summary>Rows numbered 1 to n or 0 to n - 1, each once, take their number's place.</summary>
    private static Track InNumberedOrder(Track track)
    {
        var entries = track.Entries;
        return entries.IsEmpty ? track : Placed(entry => entry.Number - 1) ?? Placed(entry => IdOf(entry) - 1) ?? Placed(IdOf) ?? track;

        static int IdOf(Entry entry) => Numbers.TryParseCount(entry.Id, out var number) ? number : -1;

        Track? Placed(Func<Entry, int> placeOf)
        {
            if (entries.Any(entry => (uint)placeOf(entry) >= entries.Length))
                return null;

            var places = RowMap.Of(entries.Select(placeOf));
            if (places.IsInOrder)
                return track;
            return places.Rows.Distinct().Count() == entries.Length ? track.With(entries.OrderBy(placeOf)) : null;
        }
    }
}
