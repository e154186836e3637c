using MtEval.Core.Formats;
using MtEval.Core.Formats.Decoding;
using MtEval.Core.Formats.TestSets;

namespace MtEval.Core.Joining;

/// <summary>The second stage: reads each file by itself into its tracks. <paramref name="piped"/> are the tracks that are in no file.</summary>
internal sealed class InputReader(
    TestSetInput input,
    ImmutableList<Located> files,
    ImmutableList<Track> piped,
    RowStore store,
    Workers workers
)
{
    private const int SampledRows = 500;

    public Diagnosed<ImmutableList<FileReading>> Read()
    {
        // Which side of a translation memory holds the references depends on the candidates, so those are read first.
        var isFirst = files.ToLookup(file => file.Side == Side.Candidates && !(SideOf(file) == Side.Unstated && IsMemory(file)));
        return from format in GivenFormat()
               from first in ReadAll([.. isFirst[true]], format, [])
               from others in ReadAll([.. isFirst[false]], format, first)
               let all = first.AddRange(others)
               from decoded in all.Select(file => Decoded(file, format, all)).Successes()
               select decoded.OrderBy(file => files.FindIndex(place => ReferenceEquals(place, file.Place))).ToImmutableList();
    }

    private Diagnosed<Format?> GivenFormat()
    {
        if (input.Format is null)
            return input.AsText ? FormatList.Text : default;
        if (input.AsText)
            return FileMessages.TextAndFormat;

        var named = FormatList.Named(input.Format);
        return named.IsOk ? named.ResultValue : Diagnostic.Of(named.ErrorValue);
    }

    private bool IsMemory(Located file) =>
        files.Count > 1 && Result.Of(() => new FileHead(file.File).Root) is { IsOk: true, ResultValue: "tmx" };

    private Side SideOf(Located file) => file.As == GivenAs.Import && !input.HasReferences ? Side.Unstated : file.Side;

    private IEnumerable<Track> TracksIn(IEnumerable<FileReading> known) => known.SelectMany(file => file.Tracks).Concat(piped);

    private Diagnosed<ImmutableList<FileReading>> ReadAll(List<Located> some, Format? format, IEnumerable<FileReading> known)
    {
        var candidates = CandidatesIn(known);
        return workers.Quiet.Map(some.Count, i => ReaderOf(some[i], format, candidates).Read()).Successes();
    }

    private List<Track> CandidatesIn(IEnumerable<FileReading> known) => [.. TracksIn(known).Where(track => track.Role == Side.Candidates)];

    private FileTracks ReaderOf(Located file, Format? format, List<Track> candidates)
    {
        var isLikeCandidates =
            format is not null && files.Exists(other => other.Side == Side.Candidates && other.File.Extension == file.File.Extension);
        var options = new ReadOptions(input, SideOf(file))
        {
            Format = input.AsText || isLikeCandidates ? format : null,
            IsOfProject = file.HasLanguage || file.IsExpanded,
            ExpectsStructure = file.As == GivenAs.Import || (file.As == GivenAs.Reference && !input.Files.IsEmpty),
        };
        return new FileTracks(file, WithLanguages(options, file, candidates), store, workers);
    }

    /// <summary>Says which languages are wanted of a file that has several: those of its path, or else the candidates'.</summary>
    private static ReadOptions WithLanguages(ReadOptions options, Located file, List<Track> candidates)
    {
        if (file.IsGiven(Subject.Language))
            return options with { Targets = [file.Pair.Target!], SourceLanguage = file.Pair.Source ?? options.SourceLanguage };
        if (options.Side == Side.Candidates)
            return options;

        var targets = candidates.Select(track => track.Pair.Target).OfType<string>().Distinct();
        return options with
        {
            Targets = options.Targets.IsEmpty && !file.HasLanguage ? [.. targets] : options.Targets,
            SourceLanguage = options.SourceLanguage ?? candidates.Find(track => track.Pair.Source is not null)?.Pair.Source,
        };
    }

    /// <summary>A file that is not UTF-8 is read again, in the code page that its language and the other files' letters show.</summary>
    private Diagnosed<FileReading> Decoded(FileReading file, Format? format, ImmutableList<FileReading> all)
    {
        if (file.Faults is not [{ Error: ErrorKind.InvalidEncoding } fault])
            return file;

        var beside = TracksIn(all).Where(track => track.Role != Side.Sources).ToList();
        var letters = beside
            .Where(_ => !file.Place.HasLanguage)
            .SelectMany(track => track.Read(Math.Min(track.Count, SampledRows)))
            .SelectMany(row => string.Concat(row.References) + row.Candidate)
            .Where(letter => !char.IsAscii(letter));
        var declared = beside.Select(track => track.Pair.Target).OfType<string>().Distinct().ToList() is [var only] ? only : null;
        var evidence = new TextEvidence(
            file.Place.Pair.Target ?? input.Wanted.Target ?? declared,
            [.. letters.Select(char.ToLowerInvariant)]
        );
        return ReaderOf(file.Place, format, CandidatesIn(all)).ReadInCodePage(fault, file.Place.Side == Side.Sources ? null : evidence);
    }
}
