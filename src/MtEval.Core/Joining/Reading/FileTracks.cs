using System.Text;
using MtEval.Core.Formats;
using MtEval.Core.Formats.Decoding;
using MtEval.Core.Formats.Tables;
using MtEval.Core.Formats.TestSets;
using MtEval.Core.Formats.Trees;

namespace MtEval.Core.Joining;

/// <summary>Reads one file into its tracks, once, and gathers what its format's reader says and decides.</summary>
internal sealed class FileTracks(Located place, ReadOptions options, RowStore store, Workers workers)
{
    private readonly List<Decision> _decisions = [];
    private readonly List<Diagnostic> _warnings = [];

    private InputFile File => place.File.In(workers.Quiet with { Warn = message => _warnings.Add(new Diagnostic(null, message)) });

    public Diagnosed<FileReading> Read() => Conclude(Result.Of(() => Tracks(File)));

    /// <summary>Reads it again, after <paramref name="fault"/> has shown that it is not UTF-8.</summary>
    public Diagnosed<FileReading> ReadInCodePage(Diagnostic fault, TextEvidence? evidence)
    {
        var first = Result.Fail<Diagnosed<ImmutableList<Track>>>(fault.ToError(namesParameters: true));
        var second = CodePages.Retry(File, first, readable => Result.Of(() => Tracks(readable)), evidence);
        if (_decisions.FindLast(decision => decision.Subject == Subject.Encoding) is { } encoding)
            _decisions.Add(new Decision(Subject.Encoding, encoding.Value, "it is not UTF-8, and its letters show that code page"));
        return Conclude(second);
    }

    /// <summary>The file keeps its faults, since only the next stage knows whether it takes part.</summary>
    private Diagnosed<FileReading> Conclude(FSharpResult<Diagnosed<ImmutableList<Track>>, EvalError> read)
    {
        var tracks = read.IsOk
            ? read.ResultValue
            : Diagnosed.Of<ImmutableList<Track>>([], Diagnostic.Of(File.At(0).Locate(read.ErrorValue)));
        var isFault = _warnings.Concat(tracks.Diagnostics).ToLookup(diagnostic => diagnostic.Error is not null);
        return Diagnosed.Of(new FileReading(place, [.. tracks.Value], [.. _decisions], [.. isFault[true]]), isFault[false]);
    }

    private Diagnosed<ImmutableList<Track>> Tracks(InputFile file)
    {
        var name = SystemNames.For([place.Path])[0];
        if (place.As == GivenAs.Trees)
            return ImmutableList.Create(PlainTracks.OfTrees(file.Name, TreeReader.Read(file).Select(Result.OrThrow)));
        if (place.As == GivenAs.Documents)
            return new[] { PlainTracks.OfDocuments(file) }.Successes();
        if (!file.Units.IsEmpty)
            return new[] { PlainTracks.OfUnits(file, name, place.Side, store) }.Successes();

        var noting = options with { Decide = _decisions.Add };
        var format = FormatList.Recognise(file, noting);
        if (format.Read is not { } read)
            return ImmutableList.Create(PlainTracks.Scan(file, name, place.Side));

        var sorter = new RowSorter(store, file.Name, name);
        var entry = new CatalogueEntry(file.Extension == ".arb" ? "ARB" : format.Name);
        foreach (var row in read(file, noting).Select(row => row is { IsResource: true, Entry: null } ? row with { Entry = entry } : row))
            sorter.Add(options.Side == Side.References ? WithoutDraft(row) : row);

        var sorted = sorter.Finish().ToList();
        var stray = sorted.FindAll(track => IsStray(track, sorted));
        _warnings.AddRange(stray.Select(FileMessages.StrayRows));
        var tracks = OnSide([.. sorted.Except(stray)], options.Side);
        return tracks.Select(track => RowOrder.Settle(track, options.Input.JoinBy)).Successes().With(SpelledAlike(tracks));
    }

    /// <summary>Rows with neither a language nor a translation, among their author's rows in several languages.</summary>
    private static bool IsStray(Track track, List<Track> all) =>
        track is { Pair.Target: null, Role: not Side.Sources }
        && all.Exists(other => other.Pair.Target is not null && (other.Name, other.Role) == (track.Name, track.Role))
        && track.IsUntranslated;

    /// <summary>A reference that is not translated yet keeps its place while the sides are joined, and is then left out.</summary>
    private TestRow WithoutDraft(TestRow row)
    {
        var isBlank = row is { Candidate: not null, References: [] } && Characters.IsBlank(row.Candidate);
        var isDraft = isBlank ? row.IsDraft || row.IsResource : row.IsDraft && !options.Input.KeepDrafts;
        return isDraft ? row with { Candidate = "", IsDraft = true } : row;
    }

    /// <summary>A file that is given for one side is taken for that side, unless it holds both.</summary>
    private static List<Track> OnSide(List<Track> tracks, Side side)
    {
        var holdsSide = tracks.Exists(track => track.Role == side);
        if (side == Side.Unstated || (side == Side.Candidates && holdsSide))
            return tracks;

        var kept = tracks
            .Where(track => !holdsSide || track.Role == side || (side, track.Role) is (Side.References, Side.Sources))
            .Select(Turned)
            .ToList();
        return [.. kept.Where((track, index) => !kept.Take(index).Any(earlier => RepeatsReferences(earlier, track)))];

        Track Turned(Track track) =>
            track.Role == Side.Sources ? track : track with { Role = side, Width = side == Side.References ? Math.Max(1, track.Width) : 0 };
    }

    /// <summary>A table with a row for each system repeats its references, in any order.</summary>
    private static bool RepeatsReferences(Track earlier, Track track)
    {
        return track is { Role: Side.References, Entries: [{ References: not TextKey.None }, ..] }
            && (earlier.Pair, earlier.Count) == (track.Pair, track.Count)
            && Sorted(earlier).SequenceEqual(Sorted(track), EqualityComparer<Entry>.Create((a, b) => a.HasReferencesOf(b)));

        static IEnumerable<Entry> Sorted(Track one) => one.Entries.OrderBy(entry => entry.References);
    }

    private Diagnostic? SpelledAlike(List<Track> tracks) =>
        tracks
            .Where(track => track.Role == Side.Candidates)
            .Select(track => track.Name)
            .Distinct()
            .GroupBy(name => ColumnNames.Key(ColumnNames.Key(name).Normalize(NormalizationForm.FormKD)))
            .Where(alike => alike.Key != "" && alike.Count() > 1)
            .Select(alike => FileMessages.SpelledAlike(place.Path, alike))
            .FirstOrDefault();
}
