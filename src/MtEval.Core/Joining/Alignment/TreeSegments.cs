namespace MtEval.Core.Joining;

/// <summary>
/// Parsers give a tree for each sentence, and a segment may hold several. Where a plain reference has the very text of the trees
/// in fewer lines, its lines say which trees make a segment, and the two are one reference.
/// </summary>
internal static class TreeSegments
{
    /// <summary>The references, with each such pair as one track in the place of the lines.</summary>
    public static Diagnosed<ImmutableArray<Track>> Merge(ImmutableArray<Track> references)
    {
        var merged = references.ToList();
        foreach (var trees in references.Where(track => track.HasTrees))
        {
            var attempts = merged
                .Where(lines => lines is { HasTrees: false, Width: 1 } && lines.Required < trees.Required)
                .Select(lines => Group(trees, lines))
                .ToList();
            if (attempts.Find(attempt => attempt.IsWhole) is { } found)
            {
                merged[merged.FindIndex(track => ReferenceEquals(track, found.Lines))] = AsOneTrack(found);
                merged.RemoveAll(track => ReferenceEquals(track, trees));
            }
            else if (attempts.MaxBy(attempt => attempt.Rows.Length) is { Rows.Length: > 0 } nearest)
            {
                return AlignmentMessages.TreesDiffer(
                    nearest.Lines.At(Math.Min(nearest.Rows.Length, nearest.Lines.Count - 1)),
                    trees,
                    nearest.Next
                );
            }
        }

        return merged.ToImmutableArray();
    }

    private static Grouping Group(Track trees, Track lines)
    {
        var sentences = new Queue<ChunkTree>(trees.Read(trees.Count).Select(row => row.Tree!).Where(tree => !tree.IsEmpty));
        var rows = ImmutableArray.CreateBuilder<TestRow>();
        foreach (var row in lines.Read(lines.Count))
        {
            var line = row.References.FirstOrDefault() ?? row.Candidate ?? "";
            var next = sentences.FirstOrDefault();
            if (TakeSentences(sentences, line) is not { } own)
                return new Grouping(lines, rows.ToImmutable(), IsWhole: false, next);

            var tree = own.Count == 0 ? null : SpacedAs(line, ChunkTree.Concat(own));
            rows.Add(row with { Candidate = null, References = [tree?.Text ?? ""], Tree = tree });
        }

        return new Grouping(lines, rows.ToImmutable(), IsWhole: sentences.Count == 0, sentences.FirstOrDefault());
    }

    /// <summary>The next sentences, if they spell the line.</summary>
    private static List<ChunkTree>? TakeSentences(Queue<ChunkTree> sentences, string line)
    {
        var own = new List<ChunkTree>();
        for (var rest = Unspaced(line).AsSpan(); !rest.IsEmpty;)
        {
            if (!sentences.TryDequeue(out var sentence) || !rest.StartsWith(Unspaced(sentence.Text)))
                return null;

            own.Add(sentence);
            rest = rest[Unspaced(sentence.Text).Length..];
        }

        return own;
    }

    /// <summary>Japanese parsers drop the spaces of a text, and the line still has them.</summary>
    private static ChunkTree SpacedAs(string line, ChunkTree tree)
    {
        if (!tree.IsJapanese)
            return tree;

        var chunks = new List<Chunk>();
        var end = 0;
        foreach (var chunk in tree.Chunks)
        {
            var start = end;
            for (var letters = Unspaced(chunk.Text).Length; end < line.Length && (letters > 0 || Characters.IsSpace(line[end])); end++)
                letters -= Characters.IsSpace(line[end]) ? 0 : 1;
            chunks.Add(chunk with { WrittenText = line[start..end] });
        }

        return tree.With(chunks);
    }

    private static Track AsOneTrack(Grouping found) =>
        found.Lines with
        {
            Rows = new ListedRows(found.Rows, found.Lines.Required, AreTrees: true, found.Lines.ServesAll) { Keys = found.Lines.Keys },
        };

    private static string Unspaced(string text) => string.Concat(text.Where(c => !Characters.IsSpace(c)));

    /// <summary>The rows of the lines that the trees spell, and the first tree that is in none of them.</summary>
    private sealed record Grouping(Track Lines, ImmutableArray<TestRow> Rows, bool IsWhole, ChunkTree? Next);
}
