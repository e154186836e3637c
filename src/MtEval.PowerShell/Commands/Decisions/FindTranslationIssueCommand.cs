using MtEval.PowerShell.Hosting;
using MtEval.PowerShell.Input;

namespace MtEval.PowerShell.Commands;

/// <summary>Finds faults that scores hide, such as lost placeholders and changed numbers.</summary>
/// <remarks>It compares each translation with its source, and gives at most one finding for each segment and kind. It needs no references. If there are any, whatever a reference does too is not reported. In a folder of a program's files, it finds the source itself, and looks for each of its keys in every language.</remarks>
/// <example><code>Find-TranslationIssue -Path locales</code>Checks every language of a program.</example>
/// <example><code>Import-TestSet trial.xlsx -CandidateColumn North, South | Find-TranslationIssue</code>Checks two engines in two languages.</example>
[Cmdlet(VerbsCommon.Find, "TranslationIssue")]
[OutputType(typeof(TranslationIssue))]
public sealed class FindTranslationIssueCommand : InputCmdlet
{
    /// <summary>A table of terms, with the columns Source and Target, or a column for each language, the source's first. Rows with the same source are alternatives.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? GlossaryPath { get; set; }

    /// <summary>An earlier version's file, folder or wildcard. Only the findings that it lacks are given.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string? BaselinePath { get; set; }

    /// <summary>As -BaselinePath, for the same paths at a git revision such as origin/main.</summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string? BaselineRevision { get; set; }

    /// <summary>A table of accepted findings, as Export-Csv writes them or with fewer columns. It matches by Language, Document, Id and Kind, with wildcards.</summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string? IgnorePath { get; set; }

    /// <summary>The language of the source, where that is found among the files and each of them has a language.</summary>
    /// <value>en</value>
    [Parameter, ValidateNotNullOrEmpty]
    public string? SourceLanguage { get; set; }

    /// <summary>The kinds of fault to look for.</summary>
    /// <value>All</value>
    [Parameter]
    [ValidateSet(
        "Empty",
        "Untranslated",
        "Placeholder",
        "Number",
        "Repetition",
        "Script",
        "Length",
        "Term",
        "Chatter",
        "Truncated",
        "Language",
        "Missing",
        "Obsolete",
        "Plural",
        "Whitespace",
        "Encoding"
    )]
    public string[]? Kind { get; set; }

    /// <inheritdoc/>
    [Parameter, Alias("Hypothesis")]
    public override string?[]? Candidate { get; set; }

    /// <inheritdoc/>
    [Parameter, SupportsWildcards, ValidateNotNullOrEmpty]
    public override string[]? Path { get; set; }

    /// <inheritdoc/>
    [Parameter, Alias("PSPath", "LP"), ValidateNotNullOrEmpty]
    public override string[]? LiteralPath { get; set; }

    /// <inheritdoc/>
    [Parameter, ValidateNotNullOrEmpty]
    public override string[]? SourcePath { get; set; }

    /// <inheritdoc/>
    [Parameter, SupportsWildcards, ValidateNotNullOrEmpty]
    public override string[]? ReferencePath { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public override object?[]? Reference { get; set; }

    /// <inheritdoc/>
    [Parameter, ValidateNotNullOrEmpty]
    public override string? DocumentPath { get; set; }

    /// <inheritdoc/>
    [Parameter, ValidateSet("Skip", "Empty", "Error")]
    public override string? Missing { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public override SwitchParameter KeepDraft { get; set; }

    private protected override object[] MetricNames => [];

    private protected override TestSetInput Input() =>
        WithBaseline(base.Input(), BaselinePath) with
        {
            ExpectsBlanks = true,
            StartsFromSource = true,
            SourceLanguage = SourceLanguage,
        };

    private protected override void Begin()
    {
        if (BaselinePath is not null && BaselineRevision is not null)
            throw Errors.Invalid("Give either -BaselinePath or -BaselineRevision, not both.");
    }

    private protected override void End()
    {
        var options = new IssueOptions
        {
            Kinds = [.. (Kind ?? []).Select(kind => Enum.Parse<IssueKind>(kind, ignoreCase: true))],
            Glossary = OpenOne(GlossaryPath),
            Accepted = OpenOne(IgnorePath),
        };
        var set = ReadTestSet();
        var baseline = BaselineRevision is null ? null : ReadAt(BaselineRevision);
        Conclude(Evaluation.FindIssues(set, WriteObject, options with { Baseline = baseline }, Context), set);
    }

    /// <summary>Null where the revision has none of the translations, or cannot be checked. All findings are then new.</summary>
    private TestSet? ReadAt(string revision)
    {
        if (!HasFiles)
            throw Errors.Invalid("-BaselineRevision needs files. Give them with -Path.");

        var git = Own(new GitRevision(revision, Context.Cancellation));
        var input = Input();
        var earlier = input with
        {
            Systems = Copies(input.Systems),
            Sources = Copies(input.Sources),
            References = Copies(input.References),
        };
        if (earlier.Systems.IsEmpty)
            return null;

        var set = TestSets.Read(
            earlier,
            new RunContext
            {
                Threads = ThrottleLimit,
                Cancellation = Context.Cancellation,
                NamesParameters = true,
            }
        );
        if (set.IsError)
            Context.Warn($"The files at {revision} cannot be checked, so every finding counts as new. {set.ErrorValue.Message}");
        return set.IsOk ? set.ResultValue : null;

        ImmutableArray<InputFile> Copies(ImmutableArray<InputFile> files) =>
            [.. files.Select(file => git.CopyOf(file.Name)).OfType<string>().Select(path => InputFile.At(path, Values.Encoding(Encoding)))];
    }
}
