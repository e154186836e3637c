using MtEval.Core.Joining.Storage;
using MtEval.Core.Joining.Tracks;

namespace MtEval.Core.Joining.Reading;

/// <summary>What a track's own ids say of its rows: which are one segment, and where each belongs.</summary>
internal static class RowOrder
{
    /// <summary>A row that repeats a segment with the same text is that segment. One with the same id and another source is another segment.</summary>
    public static FSharpResult<Track, EvalError> WithoutRepeats(Track track, RunContext context)
    {
        if (track.Keys.Ids != IdState.Repeated)
            return Result.Ok(track);
        var segments = track
            .Entries.GroupBy(entry => (entry.Document, entry.Id, entry.Id is null ? (ulong)entry.Order : entry.Source))
            .ToList();
        var repeated = segments.FindAll(rows => rows.Skip(1).Any());
        if (track.Has(RowMarks.Resource) && repeated is [var first, ..])
        {
            context.Warn(
                $"{first.Last().At}: {repeated.Count} keys are given more than once, the first being {first.First().Label}. The last text of each counts."
            );
        }
        foreach (var rows in track.Has(RowMarks.Resource) ? [] : repeated)
        {
            if (rows.FirstOrDefault(row => !HaveSameTexts(row, rows.First())) is { Page: not null } other)
            {
                return Result.Fail<Track>(
                    other.At.Error(
                        ErrorKind.IdMismatch,
                        $"{track.Name} has {other.Describe()} twice with different text, here and at line {rows.First().At.Line}."
                    )
                );
            }
        }
        return Result.Ok(track.With([.. segments.Select(rows => track.Has(RowMarks.Resource) ? rows.Last() : rows.First())]));
    }

    /// <summary>Rows numbered 1 to n or 0 to n - 1, each once, take their number's place.</summary>
    public static Track InNumberedOrder(Track track)
    {
        var entries = track.Entries;
        return entries.IsEmpty ? track : Placed(entry => entry.Number - 1) ?? Placed(entry => IdOf(entry) - 1) ?? Placed(IdOf) ?? track;

        static int IdOf(Entry entry) => Numbers.TryParseCount(entry.Id, out var number) ? number : -1;

        Track? Placed(Func<Entry, int> placeOf)
        {
            if (entries.Any(entry => (uint)placeOf(entry) >= entries.Length))
                return null;
            if (entries.Index().All(entry => placeOf(entry.Item) == entry.Index))
                return track;
            var placed = new Entry[entries.Length];
            foreach (var entry in entries)
                placed[placeOf(entry)] = entry;
            return placed.Any(entry => entry.Page is null) ? null : track.With([.. placed]);
        }
    }

    private static bool HaveSameTexts(Entry a, Entry b) =>
        a.References == b.References && TextKey.Of(a.Row.Candidate) == TextKey.Of(b.Row.Candidate);
}
