using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace MtEval.Core.Kernels;

/// <summary>A level's clipped matches with each reference held out, all in one pass: a vector lane for each.</summary>
internal sealed class HeldOutLevel
{
    private readonly NgramLevel _level;
    private readonly double[]? _weights;

    // A row per n-gram, with its highest count in the references other than the column's.
    private readonly double[] _inOthers;
    private readonly double[] _matches;

    /// <summary>With <paramref name="weights"/>, a match counts as much as its n-gram weighs.</summary>
    public HeldOutLevel(NgramLevel level, int references, double[]? weights = null)
    {
        _level = level;
        _weights = weights;
        _matches = new double[(references + 3) & ~3];
        _inOthers = new double[level.Count * _matches.Length];
        for (var ngram = 0; ngram < level.Count; ngram++)
        {
            var row = _inOthers.AsSpan(ngram * _matches.Length, references);
            for (int r = 0, before = 0; r < references; before = Math.Max(before, level.InReference(ngram, r++)))
                row[r] = before;
            for (int r = references - 1, after = 0; r >= 0; after = Math.Max(after, level.InReference(ngram, r--)))
                row[r] = Math.Max(row[r], after);
        }
    }

    /// <summary>The current candidate's matches, by the reference held out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<double> Matches()
    {
        var level = _level;
        var weights = _weights;
        var inOthers = _inOthers;
        var stride = _matches.Length;
        for (var column = 0; column < stride; column += Vector256<double>.Count)
        {
            var sum = Vector256<double>.Zero;
            foreach (var ngram in level.Found)
            {
                var inCandidate = Vector256.Create((double)level.InCandidate(ngram));
                sum += (weights?[ngram] ?? 1) * Vector256.MinNative(inCandidate, Vector256.Create(inOthers, ngram * stride + column));
            }
            sum.CopyTo(_matches, column);
        }
        return _matches;
    }
}
