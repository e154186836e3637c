namespace MtEval.Core.Scrambling;

internal static class TreeDiagram
{
    private const int DeepestIndent = 30;

    /// <summary>A line for each node in written order: its number, its head's, and its words indented by depth, with what scrambling makes of it.</summary>
    public static string Draw(ChunkTree tree)
    {
        var depths = new int[tree.Chunks.Length];
        foreach (var node in tree.TopDown)
            depths[node] = tree.Chunks[node].Head < 0 ? 0 : depths[tree.Chunks[node].Head] + 1;
        return string.Join(
            '\n',
            tree.Chunks.Select(
                (chunk, node) =>
                {
                    var head = chunk.Head < 0 ? "root" : $"-> {chunk.Head}";
                    var indent = string.Concat(Enumerable.Repeat("| ", Math.Min(DeepestIndent, depths[node])));
                    return $"{node,3} {head,-6} {indent}{chunk.Text}{Label(chunk)}";
                }
            )
        );
    }

    private static string Label(Chunk chunk)
    {
        (string Name, bool Applies)[] known =
        [
            ("case", chunk.Roles.HasFlag(Roles.CasePhrase)),
            ("verb", chunk.Roles.HasFlag(Roles.Verb)),
            ("adjective", chunk.Roles.HasFlag(Roles.Adjective)),
            ("fixed", chunk.IsFixed),
        ];
        var labels = known.Where(label => label.Applies).Select(label => label.Name).ToList();
        return labels.Count == 0 ? "" : $"  [{string.Join(", ", labels)}]";
    }
}
