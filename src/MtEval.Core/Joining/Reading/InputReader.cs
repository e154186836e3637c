using MtEval.Core.Formats;
using MtEval.Core.Formats.Decoding;
using MtEval.Core.Formats.TestSets;
using MtEval.Core.Joining.Discovery;
using MtEval.Core.Joining.Storage;
using MtEval.Core.Joining.Tracks;
using Outcome = Microsoft.FSharp.Core.FSharpResult<MtEval.Core.Joining.Reading.FileReading, MtEval.Core.EvalError>;

namespace MtEval.Core.Joining.Reading;

/// <summary>Reads the files of a test set in parallel, each by itself. <paramref name="others"/> are the rows that are in no file.</summary>
internal sealed class InputReader(TestSetInput input, List<Located> files, IReadOnlyList<Track> others, RowStore store, RunContext context)
{
    private const int SampledRows = 500;

    private readonly Outcome?[] _outcomes = new Outcome?[files.Count];
    private readonly ReadOptions[] _options = new ReadOptions[files.Count];

    private IEnumerable<Track> TracksSoFar =>
        Enumerable.Range(0, files.Count).SelectMany(i => _outcomes[i] is { IsOk: true } sound ? sound.ResultValue.Tracks : []).Concat(others);

    /// <summary><paramref name="format"/> is the one that was given, if any.</summary>
    public List<FileReading> Read(Format? format)
    {
        // Which side of a translation memory holds the references depends on the candidates, so those are read first.
        var isFirst = files.ConvertAll(file => file.Side == Side.Candidates && !(SideOf(file) == Side.Unstated && IsMemory(file)));
        ReadAll([.. Enumerable.Range(0, files.Count).Where(i => isFirst[i])], format);
        ReadAll([.. Enumerable.Range(0, files.Count).Where(i => !isFirst[i])], format);
        for (var i = 0; i < files.Count; i++)
        {
            if (CodePages.IsUndecoded(_outcomes[i]!.Value))
                _outcomes[i] = InLegacyCodePage(i);
        }
        return
        [
            .. Enumerable.Range(0, files.Count).Select(ReadingOf)];
    }

    private FileReading ReadingOf(int i)
    {
        var outcome = _outcomes[i]!.Value;
        return outcome.IsOk ? outcome.ResultValue : new FileReading(files[i], _options[i].Notes, [], [outcome.ErrorValue]);
    }

    private bool IsMemory(Located file) =>
        files.Count > 1 && Result.Of(() => new FileHead(file.File).Root) is { IsOk: true, ResultValue: "tmx" };

    private Side SideOf(Located file) => file.As == GivenAs.Import && !input.HasReferences ? Side.Unstated : file.Side;

    private void ReadAll(int[] indices, Format? format)
    {
        var candidates = TracksSoFar.Where(track => track.Role == Side.Candidates).ToList();
        var extensions = files.Where(file => file.Side == Side.Candidates).Select(file => file.File.Extension).ToHashSet();
        foreach (var i in indices)
        {
            _options[i] = OptionsFor(files[i], candidates) with
            {
                Format = input.AsText || extensions.Contains(files[i].File.Extension) ? format : null,
            };
        }

        // Each file's warnings wait for those of the files before it, so that their order never depends on the threads.
        foreach (var warning in context.Map(indices.Length, n => ReadQuietly(indices[n])).SelectMany(said => said))
            context.Warn(warning);
    }

    private ReadOptions OptionsFor(Located file, List<Track> candidates)
    {
        var options = new ReadOptions(input, SideOf(file))
        {
            IsOfProject = file.HasLanguage || file.IsExpanded,
            ExpectsStructure = file.As == GivenAs.Import || (file.As == GivenAs.Reference && !input.Files.IsEmpty),
        };
        if (file.IsGiven(Subject.Language))
            return options with { Targets = [file.Pair.Target!], SourceLanguage = file.Pair.Source ?? options.SourceLanguage };
        if (options.Side == Side.Candidates)
            return options;
        return options with
        {
            Targets =
                options.Targets.IsEmpty && !file.HasLanguage
                    ? [.. candidates.Select(track => track.Pair.Target).OfType<string>().Distinct()]
                    : options.Targets,
            SourceLanguage = options.SourceLanguage ?? candidates.Find(track => track.Pair.Source is not null)?.Pair.Source,
        };
    }

    private List<string> ReadQuietly(int i)
    {
        var (said, isReading) = (new List<string>(), true);
        _outcomes[i] = ReadAs(i, files[i].File.In(context with { Warn = message => (isReading ? said.Add : context.Warn)(message) }));
        isReading = false;
        return said;
    }

    private Outcome ReadAs(int i, InputFile file) => FileTracks.Read(files[i] with { File = file }, _options[i], store);

    private Outcome InLegacyCodePage(int i)
    {
        var (file, beside) = (files[i], TracksSoFar.Where(track => track.Role != Side.Sources).ToList());
        var texts = beside
            .Where(_ => !file.HasLanguage)
            .SelectMany(track => track.Read(Math.Min(track.Count, SampledRows)))
            .SelectMany(row => row.References.Append(row.Candidate ?? ""));
        var declared = beside.Select(track => track.Pair.Target).OfType<string>().Distinct().ToList() is [var only] ? only : null;
        var evidence = new TextEvidence(
            file.Pair.Target ?? input.Wanted.Target ?? declared,
            [.. texts.SelectMany(text => text).Where(c => c >= 0x80).Select(char.ToLowerInvariant)]
        );
        var outcome = CodePages.Retry(
            file.File.In(context),
            _outcomes[i]!.Value,
            readable => ReadAs(i, readable),
            file.Side == Side.Sources ? null : evidence
        );
        if (outcome.IsOk && _options[i].Notes[Subject.Encoding] is { } name)
            _options[i].Notes.Add(new Decision(Subject.Encoding, name, "it is not UTF-8, and its letters show that code page"));
        return outcome;
    }
}
