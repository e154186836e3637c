using System.Text;
using MtEval.Core.Formats;
using MtEval.Core.Formats.Tables;
using MtEval.Core.Formats.TestSets;
using MtEval.Core.Formats.Trees;
using MtEval.Core.Joining.Discovery;
using MtEval.Core.Joining.Storage;
using MtEval.Core.Joining.Tracks;

namespace MtEval.Core.Joining.Reading;

/// <summary>Reads one file into its tracks.</summary>
internal static class FileTracks
{
    /// <summary>The tracks and the faults of single ones, or else what is wrong with the whole file.</summary>
    public static FSharpResult<FileReading, EvalError> Read(Located place, ReadOptions options, RowStore store)
    {
        var faults = new List<EvalError>();
        var read = Result.Of(() => Tracks(place, options, store).Successes(faults.Add));
        return read.IsOk
            ? Result.Ok(new FileReading(place, options.Notes, [.. read.ResultValue], [.. faults]))
            : Result.Fail<FileReading>(place.File.At(0).Locate(read.ErrorValue));
    }

    private static IEnumerable<FSharpResult<Track, EvalError>> Tracks(Located place, ReadOptions options, RowStore store)
    {
        var (file, name) = (place.File, SystemNames.For([place.Path])[0]);
        if (place.As == GivenAs.Trees)
        {
            return [Result.Ok(PlainTracks.OfTrees(file.Name, [.. TreeReader.Read(file).Select(Result.OrThrow)]))];
        }
        if (place.As == GivenAs.Documents)
            return [PlainTracks.OfDocuments(file)];
        if (!file.Units.IsEmpty)
            return [PlainTracks.OfUnits(file, name, place.Side, store)];
        if (FormatList.Recognise(file, options).Read is not { } read)
            return [Result.Ok(PlainTracks.Scan(file, name, place.Side))];

        var rows = options.Side == Side.References ? Drafts.Blanked(read(file, options), options) : read(file, options);
        var tracks = OnSide(Sort(rows, file, name, options, store), options.Side);
        WarnOfSpellings(tracks, file);
        return tracks.Select(track =>
            options.Input.JoinBy == JoinKey.Position
                ? Result.Ok(track)
                : RowOrder.WithoutRepeats(track, file.Context).Map(RowOrder.InNumberedOrder)
        );
    }

    private static List<Track> Sort(IEnumerable<TestRow> rows, InputFile file, string name, ReadOptions options, RowStore store)
    {
        var (sorter, wanted) = (new RowSorter(store, file.Name, name), options.Input.Wanted);
        var (blanks, firstBlank) = (0, 0);
        foreach (var row in rows)
        {
            // A short row, a missing key, an error cell and an untranslated unit all arrive as a blank.
            var isBlank =
                row.Candidate is not null && Characters.IsBlank(row.Candidate) && (row.Source is null || !Characters.IsBlank(row.Source));
            if (isBlank && row.Pair.IsPickedBy(wanted) && blanks++ == 0)
                firstBlank = row.Line;
            sorter.Add(row);
        }

        if (blanks > 0 && options is { Side: Side.Unstated or Side.Candidates, Input.ExpectsBlanks: false })
        {
            options.Notes.Blanks = (blanks, firstBlank);
        }
        return [.. sorter.Finish()];
    }

    /// <summary>A file that is given for one side is taken for that side, unless it holds both.</summary>
    private static List<Track> OnSide(List<Track> tracks, Side side)
    {
        var holdsSide = tracks.Exists(track => track.Role == side);
        if (side == Side.Unstated || (side == Side.Candidates && holdsSide))
            return tracks;
        var kept = tracks.Where(track => !holdsSide || track.Role == side || (side, track.Role) is (Side.References, Side.Sources));

        // A table with a row for each system repeats its references.
        return [.. kept.Select(Turned).DistinctBy(track => track.Role == Side.References ? KeyOfReferences(track) : new object())];

        Track Turned(Track track) =>
            track.Role == Side.Sources ? track : track with { Role = side, Width = side == Side.References ? Math.Max(1, track.Width) : 0 };
    }

    private static object KeyOfReferences(Track track) =>
        track.Entries is [{ References: not TextKey.None }, ..]
            ? (track.Pair, track.Count, track.Entries.Aggregate(0UL, (sum, entry) => sum + entry.References))
            : new object();

    private static void WarnOfSpellings(List<Track> tracks, InputFile file)
    {
        var names = tracks.Where(track => track.Role == Side.Candidates).Select(track => track.Name).Distinct().ToList();
        if (names.Count < 2)
            return;
        var alike = names.GroupBy(name => ColumnNames.Key(ColumnNames.Key(name).Normalize(NormalizationForm.FormKD)));
        if (alike.FirstOrDefault(same => same.Key != "" && same.Count() > 1) is { } spellings)
        {
            file.Context.Warn(
                $"{file.Name} has the systems '{string.Join("' and '", spellings)}', which are kept apart. If they are one, make the spellings agree."
            );
        }
    }
}
