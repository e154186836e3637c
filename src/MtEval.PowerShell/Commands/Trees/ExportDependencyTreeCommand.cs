using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Writes Japanese dependency trees in CaboCha's lattice.</summary>
/// <remarks>
/// Correct the heads in an editor, and give the file back with -ReferenceTreePath. A chunk's line that ends in "fixed" keeps its phrase in its place.
/// If anything fails, an existing file stays as it was.
/// </remarks>
/// <example><code>ConvertTo-DependencyTree -Path raw-japanese/ref.txt | Export-DependencyTree parsed.cabocha</code>Saves the trees of the references.</example>
[Cmdlet(VerbsData.Export, "DependencyTree", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportDependencyTreeCommand : ExportCmdlet
{
    /// <summary>Trees from ConvertTo-DependencyTree or Import-DependencyTree.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public DependencyTree[] Tree { get; set; } = [];

    private Feed<DependencyTree, Unit>? Writer => field ??= Output is null ? null : Own(DependencyTrees.Write(Output));

    private protected override void Process()
    {
        foreach (var tree in Tree)
            Writer?.Add(tree).OrStop();
    }

    private protected override void End() => Writer?.Finish().OrStop();
}
