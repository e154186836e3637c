using MtEval.Core.Runtime;

namespace MtEval.Core.Kernels;

/// <summary>The n-grams of a segment's references, of words or of characters, matched against one candidate at a time.</summary>
internal sealed class NgramIndex
{
    private readonly int[][] _references;
    private readonly int[][] _referencePrefixes;
    private readonly int _positions;
    private readonly List<NgramLevel> _levels = [];
    private int[] _starts = [];
    private int[] _prefixes = [];

    public NgramIndex(int[][] references)
    {
        _references = references;
        _referencePrefixes = new int[references.Length][];
        for (var r = 0; r < references.Length; r++)
        {
            _referencePrefixes[r] = new int[references[r].Length];
            _positions += references[r].Length;
        }
    }

    public NgramLevel this[int order] => _levels[order - 1];

    /// <summary>The number of n-grams in a text of the given length.</summary>
    public static int Total(int length, int order) => Math.Max(0, length - order + 1);

    /// <summary>Makes sure that all orders up to this one are indexed.</summary>
    public NgramIndex UpTo(int order)
    {
        while (_levels.Count < order)
            _levels.Add(new NgramLevel(_levels.Count + 1, _references, _referencePrefixes, _positions));
        return this;
    }

    public void Match(ReadOnlySpan<int> candidate)
    {
        var starts = Buffers.Take(ref _starts, candidate.Length);
        var prefixes = Buffers.Take(ref _prefixes, candidate.Length);
        prefixes.Clear();
        for (var i = 0; i < starts.Length; i++)
            starts[i] = i;
        foreach (var level in _levels)
            starts = starts[..level.Match(candidate, starts, prefixes)];
    }
}
