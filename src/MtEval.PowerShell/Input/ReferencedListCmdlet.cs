using MtEval.Core.Scoring;
using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Input;

/// <summary>A command that judges n-best lists against references.</summary>
public abstract class ReferencedListCmdlet : ListCmdlet
{
    private ReferenceSet? _references;

    private protected ReferencedListCmdlet() { }

    /// <inheritdoc cref="SystemsCmdlet.ReferencePath"/>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? ReferencePath { get; set; }

    /// <summary>Element i is list i's reference, or an array of its references.</summary>
    [Parameter]
    public object?[]? Reference { get; set; }

    /// <inheritdoc cref="SystemsCmdlet.DocumentPath"/>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? DocumentPath { get; set; }

    private protected ReferenceSet References => _references ??= ReadReferences();

    private protected sealed override int SegmentsIn(TextSource[] systems) =>
        systems.Min(system => References.Pair(system.Name, system, Context).Count);

    private ReferenceSet ReadReferences()
    {
        var references = (ReferencePath, Reference) switch
        {
            (not null, null) => ReferenceInput.FromFiles(OpenAll(ReferencePath), ReferenceInput.Scan, Context),
            (null, not null) => ReferenceInput.FromValues(Reference, oneServesAll: false),
            _ => throw Errors.Missing("Give the references in one way: -ReferencePath or -Reference."),
        };
        return DocumentPath is null ? references : references.WithDocuments(ReferenceInput.Scan(OpenOne(DocumentPath)));
    }
}
