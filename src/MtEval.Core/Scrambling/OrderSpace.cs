using System.Numerics;
using System.Text;

namespace MtEval.Core.Scrambling;

/// <summary>The word orders that a method allows for a tree. An arrangement gives one order for each of the <see cref="Groups"/>.</summary>
internal sealed class OrderSpace
{
    // For each movable node, and last for the sentence: its text in order, as chunks and as places (~node) of movable subtrees.
    private readonly List<int>[] _parts;

    private readonly bool _asWritten;

    /// <summary>Sentences have a space after every chunk, or with <paramref name="asWritten"/> only where the text had one.</summary>
    public OrderSpace(ChunkTree tree, ScrambleMethod method, bool asWritten = false)
    {
        _asWritten = asWritten;
        Tree = tree;
        Groups = SiblingGroups.Of(tree, method);
        Count = Groups.Aggregate(BigInteger.One, (count, group) => count * group.CountOrders());

        var sentence = tree.Chunks.Length;
        var movable = Groups.SelectMany(group => group.Phrases).Select(phrase => phrase.Node).ToHashSet();
        var owners = new int[sentence];
        foreach (var node in tree.TopDown)
        {
            owners[node] =
                tree.Chunks[node].Head is var head && head < 0 ? sentence
                : movable.Contains(head) ? head
                : owners[head];
        }

        _parts = [.. Enumerable.Range(0, sentence + 1).Select(_ => new List<int>())];
        for (var node = 0; node < sentence; node++)
        {
            _parts[owners[node]].Add(movable.Contains(node) ? ~node : node);
            if (movable.Contains(node))
                _parts[node].Add(node);
        }
    }

    public ChunkTree Tree { get; }

    public IReadOnlyList<SiblingGroup> Groups { get; }

    public BigInteger Count { get; }

    public int[][] Written => [.. Groups.Select(group => group.Written)];

    /// <summary>Every arrangement, lazily, the written one first.</summary>
    public IEnumerable<int[][]> Arrangements()
    {
        var arrangement = Written;
        do yield return Array.ConvertAll(arrangement, order => (int[])[.. order]);
        while (Advance(arrangement));
    }

    public IEnumerable<string> Sentences() => Arrangements().Select(Render);

    public string Render(int[][] arrangement) => Render(arrangement, _asWritten);

    /// <summary>The order for a reader. Japanese has spaces between its words then, as the tree has.</summary>
    public string Show(int[][] arrangement) => Render(arrangement, _asWritten && !Tree.IsJapanese);

    private string Render(int[][] arrangement, bool asWritten)
    {
        var occupants = new int[Tree.Chunks.Length];
        for (var g = 0; g < arrangement.Length; g++)
        {
            var phrases = Groups[g].Phrases;
            for (var place = 0; place < phrases.Length; place++)
                occupants[phrases[place].Node] = phrases[arrangement[g][place]].Node;
        }

        var text = new StringBuilder();
        var pending = new Stack<int>();
        Push(_parts[^1]);
        for (var previous = -1; pending.TryPop(out var part);)
        {
            if (part < 0)
            {
                Push(_parts[occupants[~part]]);
                continue;
            }
            text.Append(previous < 0 || (asWritten && Tree.Touch(previous, part)) ? "" : " ");
            text.Append(asWritten ? Tree.Chunks[part].WrittenText : Tree.Chunks[part].Text);
            previous = part;
        }
        return text.ToString();

        void Push(List<int> parts)
        {
            for (var i = parts.Count - 1; i >= 0; i--)
                pending.Push(parts[i]);
        }
    }

    private bool Advance(int[][] arrangement)
    {
        for (var g = 0; g < arrangement.Length; g++)
        {
            if (Groups[g].Advance(arrangement[g]))
                return true;
        }
        return false;
    }
}
