using MtEval.Core.Formats.TestSets;

namespace MtEval.Core.Joining;

/// <summary>Tools split a unit into sentences in different ways. A unit that is not split alike on all sides is scored whole.</summary>
internal static class SplitUnits
{
    public static InputTracks Reconcile(InputTracks input, RowStore store)
    {
        var tracks = input.Systems.AddRange(input.References);
        if (tracks.Length < 2 || !tracks.Any(track => track.Has(RowMarks.SplitUnit)))
            return input;

        var units = tracks.SelectMany(UnitsOf).ToList();
        var bySource = units.Where(unit => unit.Source != TextKey.None).ToLookup(unit => unit.Source);
        var byId = units.Where(unit => unit.Id is not null).ToLookup(unit => unit.Id);
        return input.Select(track =>
        {
            var own = units.FindAll(unit => ReferenceEquals(unit.Track, track));
            var files = own.GroupBy(unit => unit.Entries[0].Page.Origin, RowsOf);
            return own.Exists(IsSplitOtherwise)
                ? Track.Concat([
                    .. files.Select(file => TrackBuilder.Of(store, track with { Origin = file.Key }, file.SelectMany(rows => rows))),
                ])
                : track;
        });

        IEnumerable<TestRow> RowsOf(SplitUnit unit)
        {
            List<TestRow> sentences = [.. unit.Entries.Select(entry => entry.Row with { Number = null })];
            return IsSplitOtherwise(unit) ? [Sentences.Whole(sentences, sentences)] : sentences;
        }

        // A unit is known by its whole source where another track has that too, and otherwise by its id.
        bool IsSplitOtherwise(SplitUnit unit)
        {
            if (unit.Entries.Length == 1)
                return false;
            if (bySource[unit.Source].Any(other => !ReferenceEquals(other.Track, unit.Track)))
                return bySource[unit.Source].Any(other => !other.Sources.SequenceEqual(unit.Sources));

            var namesakes = byId[unit.Id].Where(other => !ReferenceEquals(other.Track, unit.Track)).ToList();
            var inDocument = namesakes.FindAll(other => other.Entries[0].Document == unit.Entries[0].Document);
            return (inDocument.Count > 0 ? inDocument : namesakes).Exists(other => other.Entries.Length != unit.Entries.Length);
        }
    }

    private static IEnumerable<SplitUnit> UnitsOf(Track track)
    {
        for (var rest = track.Entries.AsMemory(); !rest.IsEmpty;)
        {
            var first = rest.Span[0];
            var name = first.Marks.HasFlag(RowMarks.SplitUnit) ? first.Row.Unit : null;
            var source = first.Source;
            var count = 1;
            while (
                name is not null
                && count < rest.Length
                && rest.Span[count].Row is var next
                && (next.Unit, next.Document) == (name, first.Document)
            )
            {
                (source, count) = (TextKey.Of(next.Source, source), count + 1);
            }

            yield return new SplitUnit(track, [.. rest.Span[..count]], name ?? first.Id, source);
            rest = rest[count..];
        }
    }

    /// <summary><c>Source</c> is the key of all its sentences' sources together.</summary>
    private sealed record SplitUnit(Track Track, ImmutableArray<Entry> Entries, string? Id, ulong Source)
    {
        public IEnumerable<ulong> Sources => Entries.Select(entry => entry.Source);
    }
}
