using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using MtEval.Core.Formats;

namespace MtEval.Core.Text.Pieces;

/// <summary>Joins the best pair of neighbours, the leftmost of equals, for as long as a pair is a piece.</summary>
internal sealed class BpeCuts(PieceModel model, PieceTrie trie, PieceTrie userDefined)
{
    private const int MostRemembered = 200_000;
    private const int LongestRemembered = 64;

    // Characters that stand side by side in no piece are never joined, so the stretches between such are cut apart, each once.
    private readonly HashSet<int> _neighbours = [.. model.Pieces.SelectMany(piece => piece.Text.Zip(piece.Text.Skip(1), Pair))];
    private readonly ConcurrentDictionary<string, int[]> _known = new(StringComparer.Ordinal);
    private int _remembered;

    /// <summary>Adds the end of each piece.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Cut(ReadOnlySpan<char> text, List<int> ends)
    {
        var known = _known.GetAlternateLookup<ReadOnlySpan<char>>();
        for (int start = 0, end = 1; end <= text.Length; end++)
        {
            if (end < text.Length && (char.IsLowSurrogate(text[end]) || _neighbours.Contains(Pair(text[end - 1], text[end]))))
                continue;
            var stretch = text[start..end];
            if (!known.TryGetValue(stretch, out var cuts))
            {
                cuts = Merge(stretch.ToString());
                if (stretch.Length <= LongestRemembered && _remembered < MostRemembered && known.TryAdd(stretch, cuts))
                    Interlocked.Increment(ref _remembered);
            }
            foreach (var cut in cuts)
                ends.Add(start + cut);
            start = end;
        }
    }

    private static int Pair(char left, char right) => (left << 16) | right;

    private int[] Merge(string text)
    {
        // A symbol is known by its start. One that has been joined to the one before it ends at 0.
        var ends = new int[text.Length];
        var previous = new int[text.Length + 1];
        var isFrozen = new bool[text.Length];
        var pairs = new PriorityQueue<(int Left, int End), (float, int)>();
        for (int start = 0, last = -1; start < text.Length; last = start, start = ends[start])
        {
            Characters.At(text, start, out var width);
            var whole = userDefined.LongestPrefix(text.AsSpan(start));
            (ends[start], previous[start], isFrozen[start]) = (start + Math.Max(whole, width), last, whole > 0);
            Offer(last);
        }

        while (pairs.TryDequeue(out var pair, out _))
        {
            if (ends[pair.Left] is var right && (right == 0 || right == text.Length || ends[right] != pair.End))
                continue;
            (ends[pair.Left], ends[right], previous[pair.End]) = (pair.End, 0, pair.Left);
            Offer(previous[pair.Left]);
            Offer(pair.Left);
        }
        return Array.FindAll(ends, end => end > 0);

        void Offer(int left)
        {
            if (
                left >= 0
                && ends[left] is var right
                && right < text.Length
                && !isFrozen[left]
                && !isFrozen[right]
                && trie.Find(text.AsSpan(left..ends[right])) is { } piece
            )
            {
                pairs.Enqueue((left, ends[right]), (-piece.Score, left));
            }
        }
    }
}
