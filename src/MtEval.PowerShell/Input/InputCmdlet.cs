using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Input;

/// <summary>A command that takes a test set and applies metrics to it. It has only the parameters that all such commands share; a command offers another by overriding its property with the attribute.</summary>
public abstract class InputCmdlet : MtEvalCmdlet
{
    private readonly PipedRows _rows = new();
    private readonly List<string> _pipedFiles = [];
    private Feed<TestRow, TestSet>? _collected;

    private protected InputCmdlet() { }

    /// <summary>
    /// Piped input: strings, one segment each; files, as for -Path; or objects with Candidate and optional Reference, System, Language, Id, Document and Source.
    /// A string is never taken for a file name.
    /// </summary>
    [Parameter(ValueFromPipeline = true)]
    public virtual PSObject? InputObject { get; set; }

    /// <summary>One system's translations, one segment each, blank ones included.</summary>
    public virtual string?[]? Candidate { get; set; }

    /// <summary>The systems' files, folders or templates, as Import-TestSet reads them. A plain file is one system, with one segment on each line.</summary>
    public virtual string[]? Path { get; set; }

    /// <summary>As -Path, with no wildcards.</summary>
    public virtual string[]? LiteralPath { get; set; }

    /// <summary>The references' files, folders or templates, as Import-TestSet reads them. A plain file is one translator, and a blank line beside other references is a missing reference.</summary>
    public virtual string[]? ReferencePath { get; set; }

    /// <summary>Element i is segment i's reference, or an array of its references. A single element serves all candidates.</summary>
    public virtual object?[]? Reference { get; set; }

    /// <summary>References as dependency trees, one file for each translator. A segment's score is the best over the orders that -Scramble allows.</summary>
    public virtual string[]? ReferenceTreePath { get; set; }

    /// <summary>Which reorderings of the references count. Raw Japanese references are parsed for it; other languages need -ReferenceTreePath.</summary>
    /// <value>Constrained with -ReferenceTreePath, and otherwise none</value>
    public virtual string? Scramble { get; set; }

    /// <summary>The texts that were translated: files, folders or templates, as for -ReferencePath.</summary>
    public virtual string[]? SourcePath { get; set; }

    /// <summary>A file with each segment's document id: the last tab-separated field of each line.</summary>
    public virtual string? DocumentPath { get; set; }

    /// <summary>What becomes of a segment that only one side has. Skip leaves it out with a warning, Empty scores a missing translation as an empty one, and Error refuses the system.</summary>
    /// <value>Skip</value>
    public virtual string? Missing { get; set; }

    /// <summary>Keeps references that their files mark as drafts, such as fuzzy PO entries, if they have text.</summary>
    public virtual SwitchParameter KeepDraft { get; set; }

    /// <summary>Cuts each system's text anew, document by document, into the pieces that fit the first reference best. It is for speech translation, and for output whose lines are off.</summary>
    public virtual SwitchParameter Resegment { get; set; }

    /// <summary>Joins each document's segments on both sides and scores those, as d-BLEU does. A system may then give one line for each document.</summary>
    public virtual SwitchParameter WholeDocument { get; set; }

    /// <summary>Makes a segment of each paragraph of whole documents, as WMT25 does. Blank lines part them. A document with another number of paragraphs is resegmented.</summary>
    public virtual SwitchParameter SplitParagraph { get; set; }

    /// <summary>Files and folders to pass over, at any depth, such as test or *.yml.</summary>
    [Parameter, SupportsWildcards, ValidateNotNullOrEmpty]
    public string[]? Exclude { get; set; }

    /// <summary>Takes every file as plain lines, whatever it looks like.</summary>
    [Parameter]
    public SwitchParameter AsText { get; set; }

    /// <inheritdoc/>
    [Parameter]
    [ValidateNotNull]
    public override object? Encoding { get; set; }

    /// <summary>The target language, or a pair such as en-de. It picks among those that the inputs declare, and names the language where they declare none. Without -Tokenizer, zh picks Zh and ja picks JaMecab.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Language { get; set; }

    /// <summary>How text is split into words, for each metric whose signature does not say.</summary>
    /// <value>Each metric's own, or the language's; 13a in Get-Orange</value>
    public virtual string? Tokenizer { get; set; }

    /// <summary>A SentencePiece model, BPE or unigram, in place of -Tokenizer. With BLEU it gives spBLEU.</summary>
    public virtual string? SentencePiecePath { get; set; }

    /// <summary>Whether letter case matters, for each metric whose signature does not say.</summary>
    /// <value>Each metric's own; Insensitive in Get-Orange</value>
    [System.Diagnostics.CodeAnalysis.SuppressMessage(
        "Naming",
        "CA1716",
        Justification = "It is a parameter's name, and only this assembly overrides it."
    )]
    public virtual string? Case { get; set; }

    /// <summary>Brings all text to Unicode NFC first, so that composed and decomposed accents match.</summary>
    public virtual SwitchParameter Normalize { get; set; }

    /// <summary>The folder of a WordNet database, such as /usr/share/wordnet. It turns on METEOR's synonyms.</summary>
    public virtual string? WordNetPath { get; set; }

    /// <summary>A background corpus for word weights, in the format of wnm-01-1.pl.</summary>
    public virtual string? CorpusStatisticsPath { get; set; }

    /// <summary>The most threads that work at once. Results do not depend on it.</summary>
    /// <value>The number of cores</value>
    [Parameter]
    [ValidateRange(1, 1024)]
    public virtual int ThrottleLimit { get; set; } = Environment.ProcessorCount;

    private protected sealed override int Threads => ThrottleLimit;

    private protected bool HasFiles => Path is not null || LiteralPath is not null || _pipedFiles.Count > 0;

    private protected bool HasPipedRows { get; private set; }

    private protected bool HasSystems => Candidate is { Length: > 0 } || HasFiles || HasPipedRows;

    /// <summary>The metrics that the command's own parameters name.</summary>
    private protected abstract object[] MetricNames { get; }

    private protected virtual JudgeOptions? Judge => null;

    private protected MetricSet Metrics => field ??= MetricsOf(MetricNames);

    private protected MetricSet MetricsOf(object[] names) =>
        MetricArguments
            .With(
                MetricSet.Parse(
                    [],
                    new MetricOptions
                    {
                        Tokenizer = Tokenizer,
                        SentencePieceModel = OpenOne(SentencePiecePath),
                        IgnoreCase = Case?.Equals("Insensitive", StringComparison.OrdinalIgnoreCase),
                        Normalize = Normalize,
                        Judge = Judge,
                        Scramble = Scramble is null ? null : Enum.Parse<ScrambleMethod>(Scramble, ignoreCase: true),
                        WordNetFolder = WordNetPath is null ? null : Paths.Literal(this, WordNetPath),
                        CorpusStatistics = OpenOne(CorpusStatisticsPath),
                        Folder = SessionState.Path.CurrentFileSystemLocation.ProviderPath,
                    },
                    Context
                ),
                names
            )
            .OrStop();

    private protected override void Process()
    {
        if (Paths.OfPiped(this, InputObject) is { } file)
        {
            _pipedFiles.Add(file);
        }
        else if (InputObject?.BaseObject is object?[] batch)
        {
            // Get-Content -ReadCount sends lines in batches.
            foreach (var item in batch)
                Take(item is null ? null : PSObject.AsPSObject(item));
        }
        else if (InputObject is not null || MyInvocation.ExpectingInput)
        {
            Take(InputObject);
        }
        RequireOnePlace();
    }

    /// <summary>Takes a piped value that is not a file.</summary>
    private protected virtual void Take(PSObject? value)
    {
        HasPipedRows = true;
        RequireOnePlace();
        Add(_rows.Read(value, Context, keepsOthers: IsGiven(nameof(ScoreOptions.By))));
    }

    private protected virtual void Add(TestRow row) => (_collected ??= Own(TestSets.Collect(Input(), Context))).Add(row).OrStop();

    /// <summary>The test set of the parameters and of all that was piped.</summary>
    private protected TestSet ReadTestSet(bool takesCandidates = true)
    {
        if (takesCandidates)
            AddCandidates();
        return _collected is null ? TestSetFiles.Read(this, Input(), Path, _pipedFiles.Count > 1) : _collected.Finish().OrStop();
    }

    private protected void AddCandidates()
    {
        if (Candidate is [{ } first, ..] && Candidate.All(text => Paths.NamesFile(this, text ?? "")))
            Context.Warn($"-Candidate '{first}' names a file, but is scored as text. To read the file, give it with -Path.");
        foreach (var text in Candidate ?? [])
            Add(new TestRow { Candidate = text ?? "" });
    }

    private protected ImmutableArray<InputFile> SystemFiles() =>
        [.. OpenAll(Path), .. (LiteralPath ?? []).Select(path => Open(Paths.Literal(this, path))), .. _pipedFiles.Select(Open)];

    /// <summary>Where the parameters and the piped files say that the test set is.</summary>
    private protected virtual TestSetInput Input()
    {
        if (Reference is not null && ReferencePath is not null)
            throw Errors.Invalid("Give either -Reference or -ReferencePath, not both.");
        ImmutableArray<ImmutableArray<string>> texts = [.. (Reference ?? []).Select(value => ImmutableArray.Create(Values.Texts(value)))];
        if (texts is [[var first, ..], ..] && texts.All(own => own.All(text => Paths.NamesFile(this, text))))
            Context.Warn($"-Reference '{first}' names a file, but is scored as text. To read the file, give it with -ReferencePath.");

        return new TestSetInput
        {
            Systems = SystemFiles(),
            References = OpenAll(ReferencePath),
            ReferenceTexts = texts,
            ReferenceTrees = OpenAll(ReferenceTreePath),
            Sources = OpenAll(SourcePath),
            Exclude = [.. Exclude ?? []],
            Documents = OpenAny(DocumentPath),
            Language = Language,
            AsText = AsText,
            Missing = Values.Choice<MissingRule>(Missing) ?? MissingRule.Skip,
            KeepDrafts = KeepDraft,
            WholeFiles = Metrics.ReadsWholeFiles,
            Resegment = Resegment || Metrics.Resegments,
            WholeDocuments = WholeDocument || Metrics.ReadsWholeDocuments,
            SplitParagraphs = SplitParagraph || Metrics.SplitsParagraphs,
        };
    }

    private void RequireOnePlace()
    {
        if ((Candidate is null ? 0 : 1) + (HasFiles ? 1 : 0) + (HasPipedRows ? 1 : 0) > 1)
        {
            throw Errors.Invalid(
                "Candidates come from more than one place. Give only one of: files, -Candidate, or piped strings and objects."
            );
        }
    }

    private protected TestSetInput WithBaseline(TestSetInput input, string? path)
    {
        // A whole folder of systems usually has the baseline in it. But a file that is named itself is compared, even with itself.
        var baselines = OpenAll(path is null ? null : [path]);
        var named = (Path ?? []).Concat(LiteralPath ?? []).Select(path => Paths.Literal(this, path)).ToHashSet();
        var isBaseline = Paths.IsAmong(baselines);
        var others = input.Systems.RemoveAll(system => !named.Contains(system.Name) && isBaseline(system.Name));

        return input with
        {
            Baselines = baselines,
            Systems = others.IsEmpty ? input.Systems : others,
        };
    }
}
