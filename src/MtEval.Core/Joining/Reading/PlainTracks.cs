using MtEval.Core.Formats.Decoding;
using MtEval.Core.Formats.TestSets;

namespace MtEval.Core.Joining;

/// <summary>Tracks that say nothing of their segments but their order: lines, listed texts and trees.</summary>
internal static class PlainTracks
{
    /// <summary>Reads the file through once, keeping nothing, so that any fault in it shows before the first result.</summary>
    public static Track Scan(InputFile file, string name, Side role)
    {
        using var lines = new LineSplitter(file);
        var count = 0;
        var required = 0;
        while (lines.TryRead(out var line))
        {
            count++;
            required = Characters.IsBlank(line) ? required : count;
        }

        var silent = file.In(file.Context with { Warn = _ => { } });
        var rows = new PlainRows(count, required, () => new LineSplitter(silent));
        return new Track(name, file.Name, role, rows) { Width = role == Side.References ? 1 : 0, IsNamedAfterFile = true };
    }

    public static Diagnosed<Track> OfDocuments(InputFile file)
    {
        var track = Scan(file, "documents", Side.Sources);
        var named = file.Lines().TakeWhile(line => !Characters.IsBlank(line)).Count();
        return named < track.Required ? FileMessages.BlankDocument(file.At(named + 1)) : track;
    }

    /// <summary>One line of rgbF's units from the same line of each file.</summary>
    public static Diagnosed<Track> OfUnits(InputFile file, string name, Side role, RowStore store)
    {
        Track[] units = [.. file.Units.Select(unit => Scan(unit.In(file.Context), name, role))];
        return CommonLength(units)
            .Select(length =>
            {
                var rows = units
                    .Select(unit => unit.Read(length.Count).Select(row => (IEnumerable<string>)[row.Candidate!]))
                    .Aggregate((merged, next) => merged.Zip(next, Enumerable.Concat))
                    .Select(texts => new TestRow { Candidate = UnitLine.Merge(texts) });
                var track = TrackBuilder.Of(store, units[0] with { Origin = Track.Origins(units) }, rows);
                return track with { Rows = track.Keys with { Required = length.Required } };
            });
    }

    /// <summary>References that the user listed, where every blank one counts.</summary>
    public static Track OfTexts(string origin, ImmutableArray<ImmutableArray<string>> texts)
    {
        ImmutableArray<TestRow> rows = [.. texts.Select(references => new TestRow { References = references })];
        var listed = new ListedRows(rows, rows.Length, AreTrees: false, ServesAll: rows.Length == 1);
        return new Track(origin, origin, Side.References, listed) { Width = Math.Max(1, texts.Max(row => row.Length)) };
    }

    /// <summary>One file's trees, with its empty sentences as blank references.</summary>
    public static Track OfTrees(string origin, IEnumerable<ChunkTree> trees)
    {
        ImmutableArray<TestRow> rows = [.. trees.Select(tree => new TestRow { References = [tree.Text], Tree = tree })];
        var required = rows.Length - rows.Reverse().TakeWhile(row => row.Tree!.IsEmpty).Count();
        return new Track(origin, origin, Side.References, new ListedRows(rows, required, AreTrees: true, ServesAll: false)) { Width = 1 };
    }

    /// <summary>Null for a track that is not of trees, or has no empty sentence.</summary>
    public static Track? WithoutEmptyTrees(Track track) =>
        track.Rows is ListedRows { Items: var rows } && rows.Any(row => row.Tree is { IsEmpty: true })
            ? OfTrees(track.Origin, rows.Select(row => row.Tree!).Where(tree => !tree.IsEmpty))
            : null;

    /// <summary>The whole track as a single segment.</summary>
    public static Track Whole(Track track, RowStore store)
    {
        var rows = track.Read(track.Count).ToArray();
        var translators = Enumerable.Range(0, rows.Max(row => (int?)row.References.Length) ?? 0);
        var whole = new TestRow
        {
            Candidate = rows.All(row => row.Candidate is not null) ? string.Join('\n', rows.Select(row => row.Candidate)) : null,
            References = [.. translators.Select(r => string.Join('\n', rows.Select(row => row.References.ElementAtOrDefault(r))))],
        };
        return track.ServesAll ? track : TrackBuilder.Of(store, track, [whole]);
    }

    /// <summary>Tracks that stand side by side must agree in length, surplus blank lines aside.</summary>
    public static Diagnosed<Length> CommonLength(IReadOnlyList<Track> tracks)
    {
        var counted = tracks.Where(track => !track.ServesAll).ToList();
        if (counted.MinBy(track => track.Count) is not { } shortest || counted.MaxBy(track => track.Required) is not { } longest)
            return Length.Any;
        if (shortest.Count >= longest.Required)
            return new Length(shortest.Count, longest.Required);

        var counts = Wording.CountsDiffer(shortest.Origin, shortest.Count, longest.Origin, longest.Required);
        return JoinMessages.CountsDiffer(counts, shortest, longest, mayResegment: false);
    }
}

/// <summary>How many segments some tracks may have, and how many they must.</summary>
internal sealed record Length(int Count, int Required)
{
    public static Length Any { get; } = new(int.MaxValue, 0);
}
