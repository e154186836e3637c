using System.Runtime.CompilerServices;
using MtEval.Core.Kernels;

namespace MtEval.Core.Metrics.Ter;

/// <summary>TER's edit distance, which looks only at a band around the table's diagonal and so can exceed the true one.</summary>
internal sealed class BeamDistance
{
    private const int Beam = 25;
    private const int Unreached = 1 << 29;

    // Only each row's band is written, with an unreached cell on either side.
    private int[] _costs = [];
    private Edit[] _edits = [];
    private int _stride;

    /// <summary>
    /// Whether the band holds every cheapest alignment, given the true distance. One that strays from the diagonal by so many words
    /// must come back, and so costs at least twice as many, less the difference in length.
    /// </summary>
    public static bool IsExact(int referenceLength, int candidateLength, int distance) =>
        referenceLength < Beam || distance + Math.Abs(referenceLength - candidateLength) < 2 * (Beam - 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Between(ReadOnlySpan<int> reference, ReadOnlySpan<int> candidate)
    {
        int m = reference.Length,
            n = candidate.Length;
        var slope = n == 0 ? 1 : (double)m / n;
        var beam = slope / 2 > Beam ? (int)Math.Ceiling(slope / 2 + Beam) : Beam;
        // The band only moves to the right, so rows may overlap in memory wherever they are not written.
        _stride = Math.Min(m + 1, 2 * beam + 4);
        var costs = Buffers.Take(ref _costs, n * _stride + m + 1);
        for (var i = 0; i <= m; i++)
            costs[i] = i;

        var previousEnd = m + 1;
        for (var j = 1; j <= n; j++)
        {
            var diagonal = (int)(j * slope);
            int start = Math.Max(0, diagonal - beam),
                end = j == n ? m + 1 : Math.Min(m + 1, diagonal + beam);
            var above = costs.Slice((j - 1) * _stride, m + 1);
            var row = costs.Slice(j * _stride, m + 1);
            if (end > previousEnd)
                above[previousEnd..end].Fill(Unreached);
            previousEnd = end;

            var left = row[Math.Max(0, start - 1)] = start == 0 ? j : Unreached;
            var word = candidate[j - 1];
            for (var i = Math.Max(1, start); i < end; i++)
                row[i] = left = Smaller(Smaller(above[i - 1] + (word == reference[i - 1] ? 0 : 1), above[i] + 1), left + 1);
        }
        return costs[^1];
    }

    /// <summary>Valid until the next call of this method. Ties go to the diagonal, then to insertions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Edit> Align(ReadOnlySpan<int> reference, ReadOnlySpan<int> candidate)
    {
        Between(reference, candidate);
        var edits = Buffers.Take(ref _edits, reference.Length + candidate.Length);
        int i = reference.Length,
            j = candidate.Length,
            first = edits.Length;
        while (i > 0 || j > 0)
        {
            var cell = j * _stride + i;
            var differs = i > 0 && j > 0 && candidate[j - 1] != reference[i - 1] ? 1 : 0;
            var edit =
                j == 0 ? Edit.Deletion
                : i == 0 ? Edit.Insertion
                : _costs[cell] == _costs[cell - _stride - 1] + differs ? (differs == 0 ? Edit.Match : Edit.Substitution)
                : _costs[cell] == _costs[cell - _stride] + 1 ? Edit.Insertion
                : Edit.Deletion;
            edits[--first] = edit;
            i -= edit == Edit.Insertion ? 0 : 1;
            j -= edit == Edit.Deletion ? 0 : 1;
        }
        return edits[first..];
    }

    // Without a branch, which the table's values would make unpredictable.
    private static int Smaller(int a, int b) => b + ((a - b) & ((a - b) >> 31));
}
