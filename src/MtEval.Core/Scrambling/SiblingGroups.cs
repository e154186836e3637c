namespace MtEval.Core.Scrambling;

/// <summary>Finds, for a method, which of each node's children share their places.</summary>
internal static class SiblingGroups
{
    /// <summary>The groups of two phrases or more, top down.</summary>
    public static SiblingGroup[] Of(ChunkTree tree, ScrambleMethod method)
    {
        var subtrees = Subtrees(tree);
        return [.. tree.TopDown.SelectMany(Groups).Where(phrases => phrases.Count > 1).Select(phrases => new SiblingGroup([.. phrases]))];

        IEnumerable<List<Phrase>> Groups(int head)
        {
            var movable = tree.Children[head].Where(MayMove);
            var casePhrases = movable.Where(node => tree.Chunks[node].Roles.HasFlag(Roles.CasePhrase));
            return method switch
            {
                ScrambleMethod.PostOrder =>
                [
                    [.. movable.Select(node => new Phrase(node))],
                ],
                ScrambleMethod.CaseMarkers =>
                [
                    [.. casePhrases.Select(node => new Phrase(node))],
                ],
                ScrambleMethod.Constrained when (tree.Chunks[head].Roles & (Roles.Verb | Roles.Adjective)) != 0 => AdjacentRuns(
                    casePhrases
                ),
                _ => [],
            };
        }

        bool MayMove(int node)
        {
            var subtree = subtrees[node];
            var splitsWord =
                tree.Chunks[subtree.Last].SharesWordWithNext || (subtree.First > 0 && tree.Chunks[subtree.First - 1].SharesWordWithNext);
            return subtree.IsContiguous && !splitsWord && !tree.Chunks[node].IsFixed;
        }

        List<List<Phrase>> AdjacentRuns(IEnumerable<int> nodes)
        {
            var runs = new List<List<Phrase>>();
            foreach (var node in nodes)
            {
                if (runs.Count == 0 || subtrees[runs[^1][^1].Node].Last + 1 != subtrees[node].First)
                    runs.Add([]);
                var within = subtrees[node].Roles;
                runs[^1]
                    .Add(
                        new Phrase(
                            node,
                            tree.Chunks[node].Roles.HasFlag(Roles.Accusative),
                            within.HasFlag(Roles.Verb),
                            within.HasFlag(Roles.Adjective)
                        )
                    );
            }
            return runs;
        }
    }

    private static Subtree[] Subtrees(ChunkTree tree)
    {
        Subtree[] subtrees = [.. tree.Chunks.Select((chunk, node) => new Subtree(node, node, 1, chunk.Roles))];
        foreach (var node in tree.TopDown.Reverse())
        {
            if (tree.Chunks[node].Head is >= 0 and var head)
                subtrees[head] = subtrees[head].With(subtrees[node]);
        }
        return subtrees;
    }

    private sealed record Subtree(int First, int Last, int Size, Roles Roles)
    {
        public bool IsContiguous => Last - First + 1 == Size;

        public Subtree With(Subtree other) =>
            new(Math.Min(First, other.First), Math.Max(Last, other.Last), Size + other.Size, Roles | other.Roles);
    }
}
