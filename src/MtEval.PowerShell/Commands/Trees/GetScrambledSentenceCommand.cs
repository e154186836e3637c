namespace MtEval.PowerShell.Commands;

/// <summary>Lists the acceptable word orders of each tree, the written one first.</summary>
/// <remarks>Each is a string with spaces between its words. They come lazily, so Select-Object -First returns at once however many there are.</remarks>
/// <example><code>Import-DependencyTree japanese/reference.cabocha | Get-ScrambledSentence | Select-Object -First 6</code>The six orders of the first sentence.</example>
[Cmdlet(VerbsCommon.Get, "ScrambledSentence")]
[OutputType(typeof(string))]
public sealed class GetScrambledSentenceCommand : TreeCmdlet
{
    private protected override void Write(DependencyTree tree, ScrambleMethod method) => WriteAll(DependencyTrees.Scramble(tree, method));
}
