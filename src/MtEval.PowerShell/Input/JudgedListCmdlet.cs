namespace MtEval.PowerShell.Input;

/// <summary>A command that judges n-best lists against references.</summary>
public abstract class JudgedListCmdlet : ListCmdlet
{
    private protected JudgedListCmdlet() { }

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
}
