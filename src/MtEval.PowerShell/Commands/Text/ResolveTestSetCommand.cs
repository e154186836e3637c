namespace MtEval.PowerShell.Commands;

/// <summary>Shows how a test set's files would be read and joined, and why. It scores nothing.</summary>
/// <remarks>
/// It takes what Import-TestSet takes, and gives an object for each file, name and language. Because has the reason for each decision,
/// and each has a parameter that overrides it. -Verbose says the same on every other command.
/// </remarks>
/// <example><code>Resolve-TestSet new -ReferencePath approved</code>Which file meets which, in two folders that mirror each other.</example>
/// <example><code>Resolve-TestSet vendors.csv | Format-List Name, Columns, Unused, Because</code>What each column of a table is taken for.</example>
[Cmdlet(VerbsDiagnostic.Resolve, "TestSet", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(PlannedInput))]
public sealed class ResolveTestSetCommand : TestSetCmdlet
{
    private protected override void Write(TestSet set) => WriteAll(set.Plan);
}
