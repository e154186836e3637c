using MtEval.Core.Formats.TestSets;
using MtEval.Core.Joining.Storage;
using MtEval.Core.Joining.Tracks;

namespace MtEval.Core.Joining.Alignment;

/// <summary>Tools split a unit into sentences in different ways. A unit that is not split alike on all sides is scored whole.</summary>
internal static class SplitUnits
{
    public static Func<Track, Track> Reconcile(IReadOnlyList<Track> tracks, RowStore store)
    {
        if (tracks.Count < 2 || !tracks.Any(track => track.Has(RowMarks.SplitUnit)))
            return track => track;

        // A unit is known by its whole source where another track has that too, and otherwise by its id.
        var units = tracks.Select(track => Units(track).ToArray()).ToArray();
        var bySource = units
            .SelectMany((own, track) => own.Select(unit => (track, unit)))
            .Where(entry => entry.unit.Source != TextKey.None)
            .ToLookup(entry => entry.unit.Source);
        var byId = units
            .SelectMany((own, track) => own.Select(unit => (track, unit)))
            .Where(entry => entry.unit.Id is not null)
            .ToLookup(entry => entry.unit.Id);
        return track =>
        {
            var index = tracks.Index().First(entry => ReferenceEquals(entry.Item, track)).Index;
            var whole = Array
                .FindAll(units[index], unit => unit.Count > 1 && IsSplitOtherwise(unit, index))
                .ToDictionary(unit => unit.Start);
            var files = Rows(track, whole).GroupBy(row => row.Origin, row => row.Row);
            return whole.Count == 0
                ? track
                : Track.Concat([.. files.Select(rows => TrackBuilder.Of(store, track with { Origin = rows.Key }, rows))]);
        };

        bool IsSplitOtherwise(SplitUnit unit, int track)
        {
            if (bySource[unit.Source].Any(other => other.track != track))
                return bySource[unit.Source].Any(other => other.unit.Parts != unit.Parts);
            var namesakes = byId[unit.Id].Where(other => other.track != track).ToList();
            var inDocument = namesakes.FindAll(other => other.unit.Document == unit.Document);
            return (inDocument.Count > 0 ? inDocument : namesakes).Exists(other => other.unit.Count != unit.Count);
        }
    }

    private static IEnumerable<SplitUnit> Units(Track track)
    {
        for (int start = 0, end; start < track.Entries.Length; start = end)
        {
            var first = track.Entries[start];
            var row = track.Has(RowMarks.SplitUnit) ? first.Row : null;
            var (source, parts) = (first.Source, first.Source);
            for (
                end = start + 1;
                row?.Unit is not null
                    && end < track.Count
                    && track.Entries[end] is var next
                    && next.Document == first.Document
                    && next.Row is var sibling
                    && sibling.Unit == row.Unit;
                end++
            )
            {
                (source, parts) = (TextKey.Of(sibling.Source, source), 31 * parts + next.Source + 1);
            }

            yield return new SplitUnit(start, end - start, row?.Unit ?? first.Id, first.Document, source, parts);
        }
    }

    private static IEnumerable<(string Origin, TestRow Row)> Rows(Track track, Dictionary<int, SplitUnit> whole)
    {
        for (var index = 0; index < track.Count; index += whole.GetValueOrDefault(index)?.Count ?? 1)
        {
            var entry = track.Entries[index];
            yield return (
                entry.Page.Origin,
                whole.TryGetValue(index, out var unit) ? Whole(track, unit) : entry.Row with { Number = null }
            );
        }
    }

    private static TestRow Whole(Track track, SplitUnit unit)
    {
        List<TestRow> parts = [.. track.Entries.Slice(unit.Start, unit.Count).Select(entry => entry.Row)];
        return Sentences.Whole(parts, parts);
    }

    /// <summary><c>Parts</c> is a key of how its source is split.</summary>
    private sealed record SplitUnit(int Start, int Count, string? Id, string? Document, ulong Source, ulong Parts);
}
