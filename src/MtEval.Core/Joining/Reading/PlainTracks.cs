using MtEval.Core.Formats;
using MtEval.Core.Formats.Decoding;
using MtEval.Core.Formats.TestSets;
using MtEval.Core.Joining.Fit;
using MtEval.Core.Joining.Keys;
using MtEval.Core.Joining.Storage;
using MtEval.Core.Joining.Tracks;

namespace MtEval.Core.Joining.Reading;

/// <summary>Tracks that say nothing of their segments but their order: lines, listed texts and trees.</summary>
internal static class PlainTracks
{
    /// <summary>Reads the file through once, keeping nothing, so that any fault in it shows before the first result.</summary>
    public static Track Scan(InputFile file, string name, Side role)
    {
        using var lines = new LineSplitter(file);
        var (count, required) = (0, 0);
        while (lines.TryRead(out var line))
            (count, required) = (count + 1, Characters.IsBlank(line) ? required : count + 1);
        return new Track(name, file.Name, role, count)
        {
            Required = required,
            Width = role == Side.References ? 1 : 0,
            IsNamedAfterFile = true,
            Lines = () => new LineSplitter(file),
        };
    }

    public static FSharpResult<Track, EvalError> OfDocuments(InputFile file)
    {
        var track = Scan(file, "documents", Side.Sources);
        var named = file.Lines().TakeWhile(line => !Characters.IsBlank(line)).Count();
        return Result
            .Ok(track)
            .Unless(_ => named < track.Required ? file.At(named + 1).Error(ErrorKind.InvalidInput, "The document id is blank.") : null);
    }

    /// <summary>One line of rgbF's units from the same line of each file.</summary>
    public static FSharpResult<Track, EvalError> OfUnits(InputFile file, string name, Side role, RowStore store)
    {
        Track[] units = [.. file.Units.Select(unit => Scan(unit.In(file.Context), name, role))];
        return CommonLength(units)
            .Map(length =>
            {
                var lines = units
                    .Select(unit => unit.Read(null, length.Count).Select(row => (IEnumerable<string>)[row!.Candidate!]))
                    .Aggregate((merged, next) => merged.Zip(next, Enumerable.Concat));
                return TrackBuilder.Of(
                    store,
                    units[0] with
                    {
                        Origin = Track.Origins(units),
                    },
                    lines.Select(texts => new TestRow { Candidate = UnitLine.Merge(texts) })
                ) with
                {
                    Required = length.Required,
                };
            });
    }

    /// <summary>References that the user listed, where every blank one counts.</summary>
    public static Track Of(string origin, ImmutableArray<ImmutableArray<string>> texts) =>
        new(origin, origin, Side.References, texts.Length)
        {
            Width = Math.Max(1, texts.Max(row => row.Length)),
            ServesAll = texts.Length == 1,
            RowAt = index => new TestRow { References = texts[texts.Length == 1 ? 0 : index] },
        };

    /// <summary>One file's trees, with its empty sentences as blank references.</summary>
    public static Track Of(string origin, ImmutableArray<ChunkTree> trees)
    {
        var filled = trees.RemoveAll(tree => tree.IsEmpty);
        return With(trees) with
        {
            Required = filled.IsEmpty ? 0 : filled[^1].Sentence,
            WithoutEmptyTrees = filled.Length < trees.Length ? With(filled) : null,
        };

        Track With(ImmutableArray<ChunkTree> kept) =>
            new(origin, origin, Side.References, kept.Length)
            {
                Width = 1,
                HasTrees = true,
                RowAt = index => new TestRow { References = [kept[index].Text], Tree = kept[index] },
            };
    }

    /// <summary>The whole track as a single segment.</summary>
    public static Track Whole(Track track, RowStore store)
    {
        if (track.ServesAll)
            return track;
        var rows = track.Read(null, track.Count).OfType<TestRow>().ToArray();
        var whole = new TestRow
        {
            Candidate = rows.All(row => row.Candidate is not null) ? string.Join('\n', rows.Select(row => row.Candidate)) : null,
            References =
            [
                .. Enumerable
                    .Range(0, rows.Max(row => (int?)row.References.Length) ?? 0)
                    .Select(r => string.Join('\n', rows.Select(row => row.References.ElementAtOrDefault(r)))),
            ],
        };
        return TrackBuilder.Of(store, track with { HasTimes = false }, [whole]);
    }

    /// <summary>Tracks that stand side by side must agree in length, surplus blank lines aside.</summary>
    public static FSharpResult<(int Count, int Required), EvalError> CommonLength(IReadOnlyList<Track> tracks)
    {
        Track? longest = null,
            shortest = null;
        foreach (var track in tracks)
        {
            longest = track.ServesAll || track.Required <= longest?.Required ? longest : track;
            shortest = track.ServesAll || track.Count >= shortest?.Count ? shortest : track;
        }
        if (shortest is null || longest is null)
            return Result.Ok((int.MaxValue, 0));
        return shortest.Count >= longest.Required
            ? Result.Ok((shortest.Count, longest.Required))
            : Result.Fail<(int, int)>(
                Parting.Explain(Wording.CountsDiffer(shortest.Origin, shortest.Count, longest.Origin, longest.Required), shortest, longest)
            );
    }
}
