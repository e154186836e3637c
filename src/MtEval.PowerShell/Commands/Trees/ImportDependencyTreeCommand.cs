using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Reads dependency trees from CaboCha (lattice or XML), GiNZA, KNP or CoNLL-U.</summary>
/// <remarks>It gives a tree for each sentence that is not empty; Sentence counts the empty ones too. At the prompt a tree shows each node, its head, and what scrambling makes of it.</remarks>
/// <example><code>Import-DependencyTree japanese/reference.cabocha | Select-Object -First 1</code>Shows the first tree.</example>
[Cmdlet(VerbsData.Import, "DependencyTree", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(DependencyTree))]
public sealed class ImportDependencyTreeCommand : ImportCmdlet
{
    private protected override void Import(InputFile file) => WriteAll(DependencyTrees.Read(file, Context).Select(Errors.OrStop));
}
