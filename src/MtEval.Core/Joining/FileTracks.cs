using System.Text;
using MtEval.Core.Formats.Tables;
using MtEval.Core.Formats.TestSets;

namespace MtEval.Core.Joining;

/// <summary>Reads one file into its tracks.</summary>
internal static class FileTracks
{
    /// <summary>The tracks, each sound or with its own fault, or else what is wrong with the whole file.</summary>
    public static FSharpResult<List<FSharpResult<Track, EvalError>>, EvalError> Read(
        InputFile file,
        string name,
        ReadOptions options,
        RowStore store
    )
    {
        var role = options.Side == Side.Unstated ? Side.Candidates : options.Side;
        return
            Result.Of<List<FSharpResult<Track, EvalError>>>(() =>
                !file.Units.IsEmpty ? [PlainTracks.OfUnits(file, name, role, store)]
                : FormatList.Recognise(file, options).Read?.Invoke(file, options) is { } rows ? Sort(rows, file, name, options, store)
                : [Result.Ok(PlainTracks.Scan(file, name, role))]
            )
                is var read
            && read is { IsError: true, ErrorValue.Source: null }
            ? Result.Fail<List<FSharpResult<Track, EvalError>>>(file.At(0).Locate(read.ErrorValue))
            : read.Unless(tracks => tracks.Count == 0 ? file.At(0).Error(ErrorKind.InvalidTestSet, "It holds no segments.") : null);
    }

    private static List<FSharpResult<Track, EvalError>> Sort(
        IEnumerable<TestRow> rows,
        InputFile file,
        string name,
        ReadOptions options,
        RowStore store
    )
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

        var sorted = sorter
            .Finish()
            .Select(track =>
                options.Input.JoinBy == JoinKey.Position
                    ? Result.Ok(track)
                    : RowOrder.WithoutRepeats(track, file.Context).Map(RowOrder.InNumberedOrder)
            );
        var tracks = OnSide([.. sorted], options.Side);
        if (options.Side is Side.Unstated or Side.Candidates)
        {
            if (blanks > 0 && !options.Input.ExpectsBlanks)
            {
                file.Context.Warn(
                    $"{file.Name} has {blanks} blank or missing translations, the first at line {firstBlank}. They are scored as empty."
                );
            }

            WarnOfSpellings(tracks.Sound(_ => { }), file);
        }
        return tracks;
    }

    /// <summary>A file that is given for one side is taken for that side, unless it holds both.</summary>
    private static List<FSharpResult<Track, EvalError>> OnSide(List<FSharpResult<Track, EvalError>> tracks, Side side)
    {
        var holdsSide = tracks.Exists(track => track.IsOk && track.ResultValue.Role == side);
        if (side == Side.Unstated || (side == Side.Candidates && holdsSide))
            return tracks;

        // A table with a row for each system repeats its references.
        return
        [
            .. tracks
                .Where(track =>
                    track.IsError
                    || !holdsSide
                    || track.ResultValue.Role == side
                    || (side, track.ResultValue.Role) is (Side.References, Side.Sources)
                )
                .Select(track =>
                    track.Map(one =>
                        one.Role == Side.Sources && side == Side.References
                            ? one
                            : one with
                            {
                                Role = one.Role == Side.Sources ? Side.Sources : side,
                                Width = side == Side.References ? Math.Max(1, one.Width) : 0,
                            }
                    )
                )
                .DistinctBy(track =>
                    track is { IsOk: true, ResultValue: { Role: Side.References, Entries: [{ References: not TextKey.None }, ..] } one }
                        ? (object)(one.Pair, one.Count, one.Entries.Aggregate(0UL, (sum, entry) => sum + entry.References))
                        : new object()
                ),
        ];
    }

    private static void WarnOfSpellings(List<Track> tracks, InputFile file)
    {
        var names = tracks.Where(track => track.Role == Side.Candidates).Select(track => track.Name).Distinct().ToList();
        if (
            names.Count > 1
            && names
                .GroupBy(name => ColumnNames.Key(ColumnNames.Key(name).Normalize(NormalizationForm.FormKD)))
                .FirstOrDefault(alike => alike.Key != "" && alike.Count() > 1)
                is { } spellings
        )
        {
            file.Context.Warn(
                $"{file.Name} has the systems '{string.Join("' and '", spellings)}', which are kept apart. If they are one, make the spellings agree."
            );
        }
    }
}
