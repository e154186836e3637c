using System.Runtime.CompilerServices;
using System.Text;
using MtEval.Core.Formats;

namespace MtEval.Core.Text.Pieces;

/// <summary>The likeliest way to cut a text. Sums are rounded just where sentencepiece rounds them, since near ties are common.</summary>
internal sealed class UnigramCuts(PieceModel model, PieceTrie trie)
{
    private readonly float _unknown =
        model.Pieces.Where(piece => piece.Kind == PieceKind.Normal).Select(piece => piece.Score).DefaultIfEmpty().Min() - 10;
    private readonly float _highest = model
        .Pieces.Where(piece => piece.Kind == PieceKind.Normal)
        .Select(piece => piece.Score)
        .Append(1.17549435e-38f)
        .Max();

    /// <summary>Adds the end of each piece.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Cut(ReadOnlySpan<char> text, List<int> ends)
    {
        // At each position, the best path's score and the length of its last piece, which is 0 until there is one.
        var best =
            text.Length < 1024 ? stackalloc (float Score, int Length)[text.Length + 1] : new (float Score, int Length)[text.Length + 1];
        for (int start = 0, width; start < text.Length; start += width)
        {
            Characters.At(text, start, out width);
            var before = best[start].Score;
            var isKnown = false;
            for (int end = start, node = 0; end < text.Length && trie.Step(ref node, text[end++]);)
            {
                if (trie[node] is not { Kind: not PieceKind.Unused } piece)
                    continue;
                var score =
                    before + (piece.Kind == PieceKind.UserDefined ? Encoding.UTF8.GetByteCount(piece.Text) * _highest - 0.1 : piece.Score);
                if (best[end].Length == 0 || score > best[end].Score)
                    best[end] = ((float)score, end - start);
                isKnown |= end - start == width;
            }
            if (!isKnown && (best[start + width].Length == 0 || before + _unknown > best[start + width].Score))
                best[start + width] = (before + _unknown, width);
        }

        for (var end = text.Length; end > 0; end -= best[end].Length)
            ends.Add(end);
        ends.Reverse();
    }
}
