using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>A command that works on the word orders of trees.</summary>
public abstract class TreeCmdlet : MtEvalCmdlet
{
    private protected TreeCmdlet() { }

    /// <summary>Trees from ConvertTo-DependencyTree or Import-DependencyTree.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public DependencyTree[] Tree { get; set; } = [];

    /// <summary>What may move: nothing, adjacent case phrases under the paper's constraint, all case phrases, or all children.</summary>
    [Parameter]
    [ValidateSet("Single", "Constrained", "CaseMarkers", "PostOrder")]
    public string Method { get; set; } = "Constrained";

    private protected sealed override void Process()
    {
        var method = Enum.Parse<ScrambleMethod>(Method, ignoreCase: true);
        foreach (var tree in Tree)
            Write(tree, method);
    }

    private protected abstract void Write(DependencyTree tree, ScrambleMethod method);
}
