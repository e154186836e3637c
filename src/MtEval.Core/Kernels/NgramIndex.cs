using System.Runtime.CompilerServices;

namespace MtEval.Core.Kernels;

/// <summary>
/// The n-grams of a segment's references, of words or of characters, matched against one candidate at a time.
/// Symbols are numbered from 0 in the order first seen, so they are the unigrams' ids too; one that no reference has is -1.
/// </summary>
internal sealed class NgramIndex
{
    private readonly NgramLevel?[] _levels = new NgramLevel[Limits.NgramOrder];
    private int[][] _references = [];
    private int[] _referencePrefixes = [];
    private int _positions;
    private int _symbols;
    private int _order;
    private int[] _ngrams = [];

    public NgramLevel this[int order] => _levels[order - 1]!;

    /// <summary>The number of n-grams in a text of the given length.</summary>
    public static int Total(int length, int order) => Math.Max(0, length - order + 1);

    /// <summary>Starts over with other references of so many different symbols, as yet with no order indexed.</summary>
    public NgramIndex Reset(int[][] references, int symbols)
    {
        _references = references;
        _symbols = symbols;
        _order = 0;
        _positions = 0;
        foreach (var reference in references)
            _positions += reference.Length;
        Buffers.Take(ref _referencePrefixes, _positions).Clear();
        return this;
    }

    /// <summary>Makes sure that all orders up to this one are indexed.</summary>
    public NgramIndex UpTo(int order)
    {
        for (; _order < order; _order++)
        {
            var shorter = _order == 0 ? 1 : this[_order].Count;
            (_levels[_order] ??= new NgramLevel()).Index(
                _order + 1,
                _references,
                _referencePrefixes.AsSpan(0, _positions),
                shorter,
                _symbols
            );
        }
        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Match(ReadOnlySpan<int> candidate)
    {
        // The n-gram that starts at each position, one order after the other.
        var ngrams = Buffers.Take(ref _ngrams, candidate.Length);
        candidate.CopyTo(ngrams);
        for (var order = 1; order <= _order; order++)
        {
            var level = this[order];
            if (order > 1 && !ngrams.IsEmpty)
                level.Extend(ngrams = ngrams[..^1], candidate[(order - 1)..]);
            if (!level.Match(ngrams))
                ngrams = [];
        }
    }
}
