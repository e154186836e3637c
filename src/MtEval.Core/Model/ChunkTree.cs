namespace MtEval.Core.Model;

[Flags]
internal enum Roles
{
    None = 0,
    CasePhrase = 1,

    /// <summary>A を phrase, or elsewhere a direct object.</summary>
    Accusative = 2,
    Verb = 4,
    Adjective = 8,
}

/// <summary>A node of a tree: a bunsetsu in Japanese, elsewhere a word. A root's <c>Head</c> is -1.</summary>
internal sealed record Chunk(ImmutableArray<string> Words, int Head, Roles Roles, int Line)
{
    public string Text { get; } = string.Join(' ', Words);

    /// <summary>False where the next chunk was written right against it. Japanese chunks always stand apart.</summary>
    public bool HasSpaceAfter { get; init; } = true;

    public bool IsPunctuation { get; } = !Words.Any(word => word.Any(char.IsLetterOrDigit));

    public static Chunk OfJapanese(IReadOnlyList<JapaneseWord> words, int head, int line)
    {
        var last = words.LastOrDefault(word => !word.IsSymbol);
        var isCasePhrase = last is { Class: "助詞", Subclass: "格助詞", Surface: not ("の" or "no") };
        var roles =
            (isCasePhrase ? Roles.CasePhrase : 0)
            | (isCasePhrase && last!.Surface is "を" or "wo" ? Roles.Accusative : 0)
            | (words.Any(word => word.Class == "動詞") ? Roles.Verb : 0)
            | (words.Any(word => word.Class == "形容詞") ? Roles.Adjective : 0);
        return new Chunk([.. words.Select(word => word.Surface)], head, roles, line);
    }
}

/// <summary>A sentence's chunks in written order. It is known to have no cycle and no head out of range.</summary>
internal sealed class ChunkTree
{
    /// <summary>Refuses heads that make no tree. <paramref name="firstId"/> is what the file calls its first node.</summary>
    public ChunkTree(int sentence, Location start, ImmutableArray<Chunk> chunks, int firstId = 0)
    {
        (Sentence, Start, Chunks) = (sentence, start, chunks);
        var (children, topDown) = (chunks.Select(_ => new List<int>()).ToArray(), new List<int>());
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
        (Children, TopDown) = (children, topDown);
    }

    /// <summary>Its number in the file, from 1, counting empty sentences.</summary>
    public int Sentence { get; }

    public Location Start { get; }

    public ImmutableArray<Chunk> Chunks { get; }

    /// <summary>Each node's dependents, in written order.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Children { get; }

    /// <summary>Every node after its head.</summary>
    public IReadOnlyList<int> TopDown { get; }

    public bool IsEmpty => Chunks.Length == 0;

    public string Text => string.Join(' ', Chunks.Select(chunk => chunk.Text));

    /// <summary>The sentence with spaces only where it had them.</summary>
    public string WrittenText =>
        string.Concat(Chunks.Select((chunk, node) => node == 0 || Touch(node - 1, node) ? chunk.Text : " " + chunk.Text));

    /// <summary>Whether two nodes are written without a space when one follows the other. Punctuation clings to whatever comes to stand on that side.</summary>
    public bool Touch(int left, int right) =>
        right == left + 1
            ? !Chunks[left].HasSpaceAfter
            : (Chunks[right].IsPunctuation && right > 0 && !Chunks[right - 1].HasSpaceAfter)
                || (Chunks[left].IsPunctuation && !Chunks[left].HasSpaceAfter && (left == 0 || Chunks[left - 1].HasSpaceAfter));

    /// <summary>Whether a text more often sets apart than joins what this sentence writes together, as a tokenized text does.</summary>
    public bool IsSplitAlike(string text)
    {
        var surplus = 0;
        for (var node = 1; node < Chunks.Length; node++)
        {
            if (Chunks[node - 1].HasSpaceAfter)
                continue;
            var (left, right) = (Chunks[node - 1].Text, Chunks[node].Text);
            surplus +=
                (text.Contains($"{left} {right}", StringComparison.Ordinal) ? 1 : 0)
                - (text.Contains(left + right, StringComparison.Ordinal) ? 1 : 0);
        }
        return surplus > 0;
    }

    private EvalException Fault(Chunk chunk, string cause) =>
        (Start with { Line = chunk.Line }).Fault(ErrorKind.InvalidTree, $"In sentence {Sentence}, {cause}.");
}
