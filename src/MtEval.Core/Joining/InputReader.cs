using MtEval.Core.Formats;
using MtEval.Core.Formats.Decoding;
using MtEval.Core.Formats.TestSets;
using MtEval.Core.Formats.Trees;

namespace MtEval.Core.Joining;

/// <summary>Reads all the files of a test set, in parallel. A fault in a system's file leaves the others standing; one in a file that all need stops the whole.</summary>
internal sealed class InputReader(TestSetInput input, RowStore store, RunContext context)
{
    private const int SampledRows = 500;

    private readonly List<Reading> _readings = [];

    public FSharpResult<InputTracks, EvalError> Read(IReadOnlyList<Track> piped)
    {
        InputFile[] files = [.. input.Baselines, .. input.Systems, .. input.Files];
        var names = SystemNames.For(Array.ConvertAll(files, file => file.Name));
        var listed = input.Baselines.Length + input.Systems.Length;
        var systems = files
            .Select(
                (file, i) =>
                    new Reading(
                        file.In(context),
                        names[i],
                        i < listed || input.HasReferences ? Side.Candidates : Side.Unstated,
                        IsBaseline: i < input.Baselines.Length,
                        IsImported: i >= listed
                    )
            )
            .ToList();

        // Which side of a translation memory holds the references depends on the candidates, so those are read first.
        var memories =
            systems.Count > 1
                ? systems.FindAll(reading =>
                    reading.Side == Side.Unstated && Result.Of(() => new FileHead(reading.File).Root) is { IsOk: true, ResultValue: "tmx" }
                )
                : [];
        ReadAll([.. systems.Except(memories)], piped);
        ReadAll(
            [
                .. memories,
                .. input.References.Select(file => new Reading(
                    file.In(context),
                    file.Name,
                    Side.References,
                    IsImported: input.Files.Length > 0
                )),
                .. input.Source is null ? [] : new[] { new Reading(input.Source.In(context), input.Source.Name, Side.Sources) },
            ],
            piped
        );
        RetryUndecoded(piped);
        WarnOfSlips();

        var own = systems
            .SelectMany(reading =>
                reading.Outcome.IsOk
                    ? reading.Outcome.ResultValue.Select(track => track.Map(reading.Mark))
                    : [Result.Fail<Track>(reading.Outcome.ErrorValue)]
            )
            .Sound(context.Fault);
        own.AddRange(piped);
        return Sound(Side.References)
            .Bind(references =>
                Sound(Side.Sources)
                    .Bind(source =>
                        input
                            .ReferenceTrees.Traverse(ReadTrees)
                            .Bind(trees =>
                                ReadDocuments()
                                    .Map(documents =>
                                    {
                                        // References in the systems' files give way to those that are given apart.
                                        var kept = own.FindAll(track =>
                                            track.Role != Side.References || track.KeepsReferences || !input.HasReferences
                                        );
                                        Track[] all =
                                        [
                                            .. kept,
                                            .. references,
                                            .. input.ReferenceTexts.IsEmpty
                                                ? []
                                                : new[] { PlainTracks.Of("-Reference", input.ReferenceTexts) },
                                            .. trees,
                                        ];
                                        return new InputTracks(
                                            Of(Side.Candidates),
                                            Of(Side.References),
                                            Of(Side.Sources),
                                            source.FirstOrDefault(),
                                            documents
                                        )
                                        {
                                            JoinBy = input.JoinBy,
                                        };

                                        ImmutableArray<Track> Of(Side role) => [.. Array.FindAll(all, track => track.Role == role)];
                                    })
                            )
                    )
            );
    }

    private FSharpResult<ImmutableArray<Track>, EvalError> Sound(Side side) =>
        _readings
            .Where(reading => reading.Side == side)
            .SelectMany(reading => reading.Outcome.IsOk ? reading.Outcome.ResultValue : [Result.Fail<Track>(reading.Outcome.ErrorValue)])
            .Traverse(track => track);

    private IEnumerable<Track> TracksSoFar(IReadOnlyList<Track> piped) =>
        _readings.Where(reading => reading.Outcome.IsOk).SelectMany(reading => reading.Outcome.ResultValue.Sound(_ => { })).Concat(piped);

    private void ReadAll(Reading[] readings, IReadOnlyList<Track> piped)
    {
        var options = OptionsAfter(piped);

        // Each file's warnings wait for those of the files before it, so that their order never depends on the threads.
        var warnings = context.Map(readings.Length, i =>
        {
            var (reading, said) = (readings[i], new List<string>());
            var isReading = true;
            reading.Options = options with
            {
                Side = reading.Side,
                ExpectsStructure = reading.IsImported,
                Notes = new FileNotes(),
                Format = input.AsText ? FormatList.Text : null,
                Targets = reading.Side == Side.Candidates ? new ReadOptions(input, reading.Side).Targets : options.Targets,
            };
            reading.Outcome = FileTracks.Read(
                reading.File.In(context with { Warn = message => (isReading ? said.Add : context.Warn)(message) }),
                reading.Name,
                reading.Options,
                store
            );
            isReading = false;
            return said;
        });
        foreach (var warning in warnings.SelectMany(said => said))
            context.Warn(warning);
        _readings.AddRange(readings);
    }

    private ReadOptions OptionsAfter(IReadOnlyList<Track> piped)
    {
        var options = new ReadOptions(input, Side.Unstated);
        var candidates = TracksSoFar(piped).Where(track => track.Role == Side.Candidates).ToList();
        return options with
        {
            Targets = options.Targets.IsEmpty
                ? [.. candidates.Select(track => track.Pair.Target).OfType<string>().Distinct()]
                : options.Targets,
            SourceLanguage = options.SourceLanguage
                ?? candidates.Select(track => track.Pair.Source).FirstOrDefault(language => language is not null),
        };
    }

    private void RetryUndecoded(IReadOnlyList<Track> piped)
    {
        foreach (var reading in _readings.Where(reading => CodePages.IsUndecoded(reading.Outcome)))
        {
            Track[] others =
            [
                .. TracksSoFar(piped).Where(track => track.Role != Side.Sources),
                .. input.ReferenceTexts.IsEmpty ? [] : new[] { PlainTracks.Of("", input.ReferenceTexts) },
            ];
            var texts = others
                .SelectMany(track => track.Read(null, Math.Min(track.Count, SampledRows)))
                .SelectMany(row => row!.References.Append(row.Candidate ?? ""));
            var language = input.Wanted.Target
                ?? (others.Select(track => track.Pair.Target).OfType<string>().Distinct().ToList() is [var only] ? only : null);
            var evidence =
                reading.Side == Side.Sources
                    ? null
                    : new TextEvidence(language, [.. texts.SelectMany(text => text).Where(c => c >= 0x80).Select(char.ToLowerInvariant)]);
            reading.Outcome = CodePages.Retry(
                reading.File,
                reading.Outcome,
                file => FileTracks.Read(file, reading.Name, reading.Options!, store),
                evidence
            );
        }
    }

    private void WarnOfSlips()
    {
        if (input.References.Length > 1 && input.References.DistinctBy(file => file.Name).Count() < input.References.Length)
            context.Warn("A reference file is given twice, and counts as two translators.");

        var sound = _readings.FindAll(reading => reading.Outcome.IsOk);
        if (
            input.Layout.Sheet is not null
            && sound.Count > 0
            && !sound.Exists(reading => reading.Options!.Notes[Subject.Format] == FormatList.Excel.Name)
        )
        {
            context.Warn("-Sheet has no effect, since no file is a workbook.");
        }
        if (input.Layout.NamesColumns && sound.Count > 0 && !sound.Exists(reading => !reading.Options!.Notes.Columns.IsEmpty))
            context.Warn("The names of columns have no effect, since no file is a table.");
    }

    private FSharpResult<Track, EvalError> ReadTrees(InputFile file) =>
        CodePages
            .Read(file.In(context), readable => TreeReader.Read(readable).Traverse(tree => tree))
            .Map(trees => PlainTracks.Of(file.Name, trees));

    private FSharpResult<Track?, EvalError> ReadDocuments() =>
        input.Documents is null ? Result.Ok<Track?>(null) : CodePages.Read(input.Documents.In(context), file => Result.Of<Track?>(() =>
                {
                    var track = PlainTracks.Scan(file, file.Name, Side.Sources);
                    var blank = file.Lines()
                        .Take(track.Required)
                        .Index()
                        .FirstOrDefault(line => Characters.IsBlank(line.Item), (Index: -1, Item: ""))
                        .Index;
                    return blank < 0 ? track : throw file.At(blank + 1).Fault(ErrorKind.InvalidInput, "The document id is blank.");
                }));

    private sealed class Reading(InputFile File, string Name, Side Side, bool IsBaseline = false, bool IsImported = false)
    {
        public InputFile File { get; } = File;

        public string Name { get; } = Name;

        public Side Side { get; } = Side;

        public bool IsImported { get; } = IsImported;

        public ReadOptions? Options { get; set; }

        public FSharpResult<List<FSharpResult<Track, EvalError>>, EvalError> Outcome { get; set; }

        public Track Mark(Track track) => track with { IsBaseline = IsBaseline, KeepsReferences = IsImported };
    }
}
