using MtEval.PowerShell.Input;

namespace MtEval.PowerShell.Commands;

/// <summary>Finds faults that scores hide, such as lost placeholders and changed numbers.</summary>
/// <remarks>It compares each translation with its source, and gives at most one finding for each segment and kind. It needs no references. If there are any, whatever a reference does too is not reported.</remarks>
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
        "Language"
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

    private protected override TestSetInput Input() => WithBaseline(base.Input(), BaselinePath) with { ExpectsBlanks = true };

    private protected override void End()
    {
        var options = new IssueOptions
        {
            Kinds = [.. (Kind ?? []).Select(kind => Enum.Parse<IssueKind>(kind, ignoreCase: true))],
            Glossary = OpenOne(GlossaryPath),
        };
        var set = ReadTestSet();
        Conclude(Evaluation.FindIssues(set, WriteObject, options, Context), set);
    }
}
