namespace MtEval.PowerShell.Input;

/// <summary>A command that applies metrics to systems' translations, against references or their trees.</summary>
public abstract class MetricCmdlet : InputCmdlet
{
    private protected MetricCmdlet() { }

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

    /// <inheritdoc/>
    [Parameter, SupportsWildcards, ValidateNotNullOrEmpty]
    public override string[]? ReferenceTreePath { get; set; }

    /// <inheritdoc/>
    [Parameter, ValidateSet("Single", "Constrained", "CaseMarkers", "PostOrder")]
    public override string? Scramble { get; set; }

    /// <inheritdoc/>
    [Parameter, ValidateSet("13a", "Intl", "Zh", "Char", "None", "JaMecab", "Words", "Ascii")]
    public override string? Tokenizer { get; set; }

    /// <inheritdoc/>
    [Parameter, ValidateNotNullOrEmpty]
    public override string? SentencePiecePath { get; set; }

    /// <inheritdoc/>
    [Parameter, ValidateSet("Sensitive", "Insensitive")]
    public override string? Case { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public override SwitchParameter Normalize { get; set; }
}
