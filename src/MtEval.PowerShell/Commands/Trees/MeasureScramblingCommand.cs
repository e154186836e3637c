namespace MtEval.PowerShell.Commands;

/// <summary>Counts the acceptable word orders of each tree, without listing them.</summary>
/// <remarks>Orders is a big integer, since real sentences reach millions.</remarks>
/// <example><code>Import-DependencyTree japanese/reference.cabocha | Measure-Scrambling -Method PostOrder</code>Counts every order of every node's children.</example>
[Cmdlet(VerbsDiagnostic.Measure, "Scrambling")]
[OutputType(typeof(OrderCount))]
public sealed class MeasureScramblingCommand : TreeCmdlet
{
    private protected override void Write(DependencyTree tree, ScrambleMethod method) =>
        WriteObject(DependencyTrees.CountOrders(tree, method));
}
