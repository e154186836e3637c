using MtEval.Core.Formats;
using MtEval.Core.Metrics.Naming;
using MtEval.Core.Scoring;
using MtEval.Core.Scrambling;
using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Input;

/// <summary>A command that takes systems' translations and their references.</summary>
public abstract class SystemsCmdlet : MetricCmdlet
{
    private readonly PipedSegmentReader _reader = new();
    private readonly List<string> _pipedFiles = [];
    private bool _hasPipedSegments;

    private protected SystemsCmdlet() { }

    /// <summary>
    /// Piped input: strings, one segment each; files, one system each; or objects with Candidate and optional Reference, System and Document.
    /// A string is never taken for a file name.
    /// </summary>
    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    /// <summary>One system's translations, one segment each, blank ones included.</summary>
    [Parameter]
    [Alias("Hypothesis")]
    public string?[]? Candidate { get; set; }

    /// <summary>One file for each system, with one segment on each line.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public virtual string[]? Path { get; set; }

    /// <summary>As -Path, with no wildcards.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? LiteralPath { get; set; }

    /// <summary>One file for each translator. A blank line beside other references is a missing reference.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public virtual string[]? ReferencePath { get; set; }

    /// <summary>Element i is segment i's reference, or an array of its references. A single element serves all candidates.</summary>
    [Parameter]
    public object?[]? Reference { get; set; }

    /// <summary>References as dependency trees, one file for each translator. A segment's score is the best over the orders that -Scramble allows.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? ReferenceTreePath { get; set; }

    /// <summary>Which reorderings of the reference trees count.</summary>
    /// <value>Constrained</value>
    [Parameter]
    [ValidateSet("Single", "Constrained", "CaseMarkers", "PostOrder")]
    public string? Scramble { get; set; }

    /// <summary>A file with each segment's document id: the last tab-separated field of each line.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? DocumentPath { get; set; }

    /// <summary>Piped segments that have not been scored yet.</summary>
    private protected List<PipedSegment> Piped { get; } = [];

    /// <summary>Whether a blank candidate after the last reference may be surplus, as it may at the end of a file.</summary>
    private protected bool ToleratesSurplusLines => ReferencePath is not null || ReferenceTreePath is not null;

    private protected bool HasSystems => Candidate is { Length: > 0 } || HasFiles || Piped.Count > 0;

    private bool HasFiles => Path is not null || LiteralPath is not null || _pipedFiles.Count > 0;

    private protected override MetricDefaults Defaults(string? wordNetPath = null, string? corpusStatisticsPath = null) =>
        ReferenceTreePath is null && Scramble is not null
            ? throw Errors.Missing("-Scramble reorders dependency trees. Give them with -ReferenceTreePath.")
            : base.Defaults(wordNetPath, corpusStatisticsPath) with
            {
                Scramble =
                    ReferenceTreePath is null ? null
                    : Scramble is null ? ScrambleMethod.Constrained
                    : Enum.Parse<ScrambleMethod>(Scramble, ignoreCase: true),
            };

    private protected override void Process()
    {
        if (InputObject?.BaseObject is FileSystemInfo file)
        {
            _pipedFiles.Add(file.FullName);
        }
        else if (InputObject is not null || MyInvocation.ExpectingInput)
        {
            _hasPipedSegments = true;

            // Get-Content -ReadCount sends lines in batches.
            if (InputObject?.BaseObject is object?[] batch)
                Piped.AddRange(batch.Select(item => _reader.Read(item is null ? null : PSObject.AsPSObject(item))));
            else
                Piped.Add(_reader.Read(InputObject));
        }
        if ((Candidate is null ? 0 : 1) + (HasFiles ? 1 : 0) + (_hasPipedSegments ? 1 : 0) > 1)
        {
            throw Errors.Invalid(
                "Candidates come from more than one place. Give only one of: files, -Candidate, or piped strings and objects."
            );
        }
    }

    private protected virtual TextSource ReadText(InputFile file) => ReferenceInput.Scan(file);

    /// <summary>The references that parameters give, or null where each piped object must bring its own.</summary>
    private protected virtual ReferenceSet? ReadReferences(bool wholeFiles)
    {
        if (Reference is not null && ReferencePath is not null)
            throw Errors.Invalid("Give either -Reference or -ReferencePath, not both.");
        if (wholeFiles && (ReferenceTreePath is not null || (Reference is null && ReferencePath is null)))
            throw Errors.Missing("-WnmCompatible takes the reference as one text. Give it with -ReferencePath or -Reference.");

        var files = ReferencePath is null ? [] : OpenAll(ReferencePath);
        var plain =
            ReferencePath is not null
                ? ReferenceInput.FromFiles(files, file => wholeFiles ? ReadText(file).Joined() : ReadText(file), Context)
            : Reference is not null
                ? ReferenceInput.FromValues(wholeFiles ? [string.Join('\n', Reference.Select(Values.Text))] : Reference, oneServesAll: true)
            : null;
        return ReferenceTreePath is null
            ? plain
            : ReferenceInput.WithTrees(
                plain,
                Reference?.Max(value => (int?)Values.Texts(value).Length) ?? files.Length,
                OpenAll(ReferenceTreePath)
            );
    }

    /// <summary>Each system's name and text, or what is wrong with it.</summary>
    private protected virtual IEnumerable<FSharpResult<NamedText, EvalError>> ReadCandidates(string? firstPath)
    {
        if (!HasSystems)
            throw Errors.Missing("There are no candidates. Give -Path or -Candidate, or pipe strings, files or objects.");
        var files = new SystemFiles(this, ReadText).Read(firstPath, Path ?? [], LiteralPath ?? [], _pipedFiles);
        if (HasFiles)
            return files;
        var segments = Candidate?.Select(text => new PipedSegment(PipedSegment.Unnamed, text ?? "")) ?? Piped;
        return files.Concat(
            segments
                .GroupBy(segment => segment.System)
                .Select(system =>
                    Results.Of(() =>
                    {
                        var (name, texts) = (PipedSegment.SourceOf(system.Key), system.Select(segment => segment.Candidate).ToArray());
                        return new NamedText(
                            system.Key,
                            ToleratesSurplusLines ? TextSource.Scan(name, () => texts) : TextSource.Exactly(name, texts),
                            [.. system]
                        );
                    })
                )
        );
    }

    /// <summary>Each system lined up with its references, or what is wrong with it. <paramref name="firstPath"/> names a file to put first.</summary>
    private protected List<FSharpResult<SystemOutput, EvalError>> ReadSystems(IReadOnlyList<Metric> metrics, string? firstPath = null)
    {
        var wholeFiles = metrics.Any(metric => metric.Scorer.ReadsWholeFiles);
        if (wholeFiles && !metrics.All(metric => metric.Scorer.ReadsWholeFiles))
        {
            throw Errors.Invalid(
                "WNM with compat:yes takes each file as one text, so it cannot share a run with metrics that go line by line."
            );
        }

        if (ReferenceTreePath is null && metrics.Any(metric => metric.Scramble is not null))
            throw Errors.Missing("The signature asks for scrambling. Give the reference trees with -ReferenceTreePath.");

        var documents = DocumentPath is null || wholeFiles ? null : ReferenceInput.Scan(OpenOne(DocumentPath));
        var shared = ReadReferences(wholeFiles);
        if (shared is null && (Candidate is not null || HasFiles))
            throw Errors.Missing("There are no references. Give -ReferencePath, -Reference or -ReferenceTreePath.");
        if (documents is not null)
            shared = shared?.WithDocuments(documents);

        var systems = new List<FSharpResult<SystemOutput, EvalError>>();
        foreach (var candidates in ReadCandidates(firstPath))
        {
            systems.Add(
                Results.Of(() =>
                {
                    var (name, text, piped) = candidates.OrThrow();
                    var references =
                        shared is null ? OwnReferences(piped, documents)
                        : documents is null ? WithPipedDocuments(shared, piped)
                        : shared;
                    return references.Pair(name, wholeFiles ? text.Joined() : text, Context);
                })
            );
        }
        return systems;
    }

    // A file that is given beside piped objects has none of its own, and takes theirs.
    private ReferenceSet OwnReferences(IReadOnlyList<PipedSegment> own, TextSource? documents)
    {
        var segments = own.Count > 0 ? own : Piped.FindAll(segment => segment.System == Piped[0].System);
        var references = ReferenceSet.FromSegments(
            "the piped references",
            [.. segments.Select((segment, index) => segment.ToSegment(index + 1))]
        );
        return documents is null ? references : references.WithDocuments(documents);
    }

    private static ReferenceSet WithPipedDocuments(ReferenceSet references, IReadOnlyList<PipedSegment> piped) =>
        piped.All(segment => segment.Document is null)
            ? references
            : references.WithDocuments([.. piped.Select(segment => segment.Document)]);
}
