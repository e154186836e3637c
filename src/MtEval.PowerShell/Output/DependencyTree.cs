using MtEval.Core.Scrambling;

namespace MtEval;

/// <summary>One sentence's dependency tree.</summary>
public sealed class DependencyTree
{
    private readonly Core.Scrambling.DependencyTree _tree;

    internal DependencyTree(Core.Scrambling.DependencyTree tree) => _tree = tree;

    public int Sentence => _tree.Sentence;

    public int Line => _tree.Start.Line;

    public int Nodes => _tree.Chunks.Count;

    public string Text => _tree.Text;

    public string Diagram => TreeDiagram.Draw(_tree);

    internal Core.Scrambling.DependencyTree Tree => _tree;

    public override string ToString() => Text;
}
