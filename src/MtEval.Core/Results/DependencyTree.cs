using MtEval.Core.Scrambling;

namespace MtEval;

/// <summary>The dependency tree of a sentence, or of a segment with a root for each of its sentences.</summary>
public sealed class DependencyTree
{
    private readonly ChunkTree _tree;

    internal DependencyTree(ChunkTree tree) => _tree = tree;

    /// <summary>The sentence's number, from 1.</summary>
    public int Sentence => _tree.Sentence;

    /// <summary>The line of the file on which the tree begins.</summary>
    public int Line => _tree.Start.Line;

    /// <summary>The number of chunks or words.</summary>
    public int Nodes => _tree.Chunks.Length;

    /// <summary>The text as written.</summary>
    public string Text => _tree.Text;

    /// <summary>The tree, drawn in characters.</summary>
    public string Diagram => TreeDiagram.Draw(_tree);

    internal ChunkTree Tree => _tree;

    /// <inheritdoc/>
    public override string ToString() => Text;
}
