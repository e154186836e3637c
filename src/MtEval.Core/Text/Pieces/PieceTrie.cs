using System.Runtime.CompilerServices;
using MtEval.Core.Formats;

namespace MtEval.Core.Text.Pieces;

/// <summary>Pieces by their characters. A node is a number, and the root is 0.</summary>
internal sealed class PieceTrie
{
    private readonly Dictionary<long, int> _children = [];
    private readonly List<Piece?> _pieces = [null];

    public PieceTrie(IEnumerable<Piece> pieces)
    {
        foreach (var piece in pieces)
        {
            var node = 0;
            foreach (var c in piece.Text)
            {
                if (_children.TryAdd(Key(node, c), _pieces.Count))
                    _pieces.Add(null);
                node = _children[Key(node, c)];
            }
            _pieces[node] = piece;
        }
    }

    public bool IsEmpty => _children.Count == 0;

    /// <summary>The piece that ends at a node, if one does.</summary>
    public Piece? this[int node] => _pieces[node];

    /// <summary>Moves on by a character, unless no piece does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Step(ref int node, char c) => _children.TryGetValue(Key(node, c), out node);

    public Piece? Find(ReadOnlySpan<char> text)
    {
        var node = 0;
        foreach (var c in text)
        {
            if (!Step(ref node, c))
                return null;
        }
        return _pieces[node];
    }

    /// <summary>The length of the longest piece that the text begins with, or 0.</summary>
    public int LongestPrefix(ReadOnlySpan<char> text)
    {
        var longest = 0;
        for (int i = 0, node = 0; i < text.Length && Step(ref node, text[i]); i++)
            longest = _pieces[node] is null ? longest : i + 1;
        return longest;
    }

    // A long's hash is its two halves combined, so the character is spread over the upper one.
    private static long Key(int node, char c) => ((long)(c * 0x9e3779b1) << 32) | (uint)node;
}
