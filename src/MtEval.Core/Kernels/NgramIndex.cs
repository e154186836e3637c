using System.Runtime.CompilerServices;

namespace MtEval.Core.Kernels;

/// <summary>The n-grams of a segment's references, of words or of characters, matched against one candidate at a time.</summary>
internal sealed class NgramIndex
{
    private readonly NgramLevel?[] _levels = new NgramLevel[Limits.NgramOrder];
    private int[][] _references = [];
    private int[] _referencePrefixes = [];
    private int _positions;
    private int _order;
    private int[] _ends = [];
    private int[] _prefixes = [];

    public NgramLevel this[int order] => _levels[order - 1]!;

    /// <summary>The number of n-grams in a text of the given length.</summary>
    public static int Total(int length, int order) => Math.Max(0, length - order + 1);

    /// <summary>Starts over with other references, as yet with no order indexed.</summary>
    public NgramIndex Reset(int[][] references)
    {
        (_references, _order, _positions) = (references, 0, 0);
        foreach (var reference in references)
            _positions += reference.Length;
        Buffers.Take(ref _referencePrefixes, _positions).Clear();
        return this;
    }

    /// <summary>Makes sure that all orders up to this one are indexed.</summary>
    public NgramIndex UpTo(int order)
    {
        for (; _order < order; _order++)
            (_levels[_order] ??= new NgramLevel()).Index(_order + 1, _references, _referencePrefixes.AsSpan(0, _positions));
        return this;
    }

    /// <summary>Words are numbered in the order first seen, as unigrams are, so with <paramref name="symbolsAreIds"/> those need no lookup.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Match(ReadOnlySpan<int> candidate, bool symbolsAreIds = false)
    {
        var ends = Buffers.Take(ref _ends, candidate.Length);
        var prefixes = Buffers.Take(ref _prefixes, candidate.Length);
        for (var i = 0; i < ends.Length; i++)
            (ends[i], prefixes[i]) = (i, 0);
        for (var order = 1; order <= _order; order++)
            ends = ends[..this[order].Match(candidate, ends, prefixes, symbolsAreIds && order == 1)];
    }
}
