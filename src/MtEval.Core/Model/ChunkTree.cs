namespace MtEval.Core.Model;

/// <summary>A segment's chunks in written order, with a root for each sentence. It is known to have no cycle and no head out of range.</summary>
internal sealed class ChunkTree
{
    /// <summary>Refuses heads that make no tree. <paramref name="firstId"/> is what the file calls its first node.</summary>
    public ChunkTree(int sentence, Location start, ImmutableArray<Chunk> chunks, int firstId = 0)
    {
        Sentence = sentence;
        Start = start;
        Chunks = chunks;
        var children = chunks.Select(_ => new List<int>()).ToArray();
        var topDown = new List<int>();
        foreach (var (node, chunk) in chunks.Index())
        {
            if (chunk.Head < -1 || chunk.Head >= chunks.Length)
            {
                throw Fault(
                    chunk,
                    $"the head {(long)chunk.Head + firstId} is out of range, since the last node is {chunks.Length - 1 + firstId}"
                );
            }

            (chunk.Head < 0 ? topDown : children[chunk.Head]).Add(node);
        }
        for (var i = 0; i < topDown.Count; i++)
            topDown.AddRange(children[topDown[i]]);
        if (topDown.Count < chunks.Length)
        {
            // Following heads for long enough from any node that no root reaches ends within the cycle.
            var node = chunks.Aggregate(Enumerable.Range(0, chunks.Length).Except(topDown).First(), (at, _) => chunks[at].Head);
            throw Fault(chunks[node], $"the heads form a cycle through node {node + firstId}");
        }
        Children = [.. children.Select(own => own.ToImmutableArray())];
        TopDown = [.. topDown];
    }

    /// <summary>Its number in the file, from 1, counting empty sentences.</summary>
    public int Sentence { get; }

    public Location Start { get; }

    public ImmutableArray<Chunk> Chunks { get; }

    /// <summary>Each node's dependents, in written order.</summary>
    public ImmutableArray<ImmutableArray<int>> Children { get; }

    /// <summary>Every node after its head.</summary>
    public ImmutableArray<int> TopDown { get; }

    public bool IsEmpty => Chunks.Length == 0;

    public string Text => string.Join(' ', Chunks.Select(chunk => chunk.Text));

    public bool IsJapanese => Chunks is [{ Tagged.IsEmpty: false }, ..];

    /// <summary>The sentence with spaces only where it had them.</summary>
    public string WrittenText =>
        string.Concat(Chunks.Select((chunk, node) => node == 0 || Touch(node - 1, node) ? chunk.WrittenText : " " + chunk.WrittenText));

    /// <summary>The trees of several sentences as the tree of one segment.</summary>
    public static ChunkTree Concat(IReadOnlyList<ChunkTree> sentences)
    {
        var chunks = new List<Chunk>();
        foreach (var sentence in sentences)
        {
            var first = chunks.Count;
            chunks.AddRange(sentence.Chunks.Select(chunk => chunk.Head < 0 ? chunk : chunk with { Head = first + chunk.Head }));
        }

        return sentences[0].With(chunks);
    }

    public ChunkTree With(IEnumerable<Chunk> chunks) => new(Sentence, Start, [.. chunks]);

    /// <summary>Whether two nodes are written without a space when one follows the other. Punctuation clings to whatever comes to stand on that side.</summary>
    public bool Touch(int left, int right)
    {
        if (IsJapanese)
            return true;
        if (right == left + 1)
            return !Chunks[left].HasSpaceAfter;

        var closes = Chunks[right].IsPunctuation && right > 0 && !Chunks[right - 1].HasSpaceAfter;
        var opens = Chunks[left].IsPunctuation && !Chunks[left].HasSpaceAfter && (left == 0 || Chunks[left - 1].HasSpaceAfter);
        return closes || opens;
    }

    private EvalException Fault(Chunk chunk, string cause) =>
        (Start with { Line = chunk.Line }).Fault(ErrorKind.InvalidTree, $"In sentence {Sentence}, {cause}.");
}
