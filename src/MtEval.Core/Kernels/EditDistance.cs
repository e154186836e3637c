using System.Numerics;
using System.Runtime.CompilerServices;

namespace MtEval.Core.Kernels;

/// <summary>
/// Word edit distance by Myers' bit-vector method. A column of the usual table is kept as two bit sets:
/// the reference positions at which the distance rises, and those at which it falls.
/// </summary>
internal sealed class EditDistance
{
    private ulong[] _columns = [];
    private Edit[] _edits = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Between(MatchMasks reference, ReadOnlySpan<int> candidate)
    {
        if (reference.Blocks == 1)
        {
            var rises = ulong.MaxValue;
            var falls = 0UL;
            foreach (var word in candidate)
                Step(ref rises, ref falls, reference.Single(word));
            return candidate.Length + Rise([rises, falls], reference.Length);
        }

        var column = reference.Blocks <= 4 ? stackalloc ulong[8] : new ulong[2 * reference.Blocks];
        column = column[..(2 * reference.Blocks)];
        Start(column);
        foreach (var word in candidate)
            Advance(column, reference[word], column);
        return candidate.Length + Rise(column, reference.Length);
    }

    /// <summary>A cheapest alignment, valid until the next call. Ties go to substitutions, then to deletions unless insertions are preferred.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Edit> Align(MatchMasks reference, ReadOnlySpan<int> candidate, bool prefersInsertions = false)
    {
        var size = 2 * reference.Blocks;
        var columns = Buffers.Take(ref _columns, (candidate.Length + 1) * size);
        Start(columns[..size]);
        if (reference.Blocks == 1)
        {
            ulong rises = ulong.MaxValue,
                falls = 0;
            for (var k = 0; k < candidate.Length; k++)
            {
                Step(ref rises, ref falls, reference.Single(candidate[k]));
                (columns[2 * k + 2], columns[2 * k + 3]) = (rises, falls);
            }
        }
        else
        {
            for (var k = 0; k < candidate.Length; k++)
                Advance(columns.Slice(k * size, size), reference[candidate[k]], columns.Slice((k + 1) * size, size));
        }

        var edits = Buffers.Take(ref _edits, reference.Length + candidate.Length);
        int i = reference.Length,
            j = candidate.Length,
            first = edits.Length;
        var distance = j + Rise(columns[(j * size)..], i);
        while (i > 0 || j > 0)
        {
            var edit =
                i == 0 ? Edit.Insertion
                : j == 0 ? Edit.Deletion
                : reference.Matches(candidate[j - 1], i - 1) ? Edit.Match
                : j + Rise(columns[((j - 1) * size)..], i - 1) == distance ? Edit.Substitution
                : prefersInsertions && j + Rise(columns[((j - 1) * size)..], i) == distance ? Edit.Insertion
                : (columns[j * size + (i - 1) / 64 * 2] >> (i - 1) & 1) != 0 ? Edit.Deletion
                : Edit.Insertion;
            edits[--first] = edit;
            distance -= edit == Edit.Match ? 0 : 1;
            i -= edit == Edit.Insertion ? 0 : 1;
            j -= edit == Edit.Deletion ? 0 : 1;
        }
        return edits[first..];
    }

    /// <summary>
    /// The reference's distance from each prefix of the candidate, in memory that follows their lengths alone.
    /// <paramref name="masks"/> has a zero for each word of the vocabulary, and is left so.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] ToPrefixes(ReadOnlySpan<int> reference, ReadOnlySpan<int> candidate, ulong[] masks, CancellationToken cancellation)
    {
        // Each block of 64 reference words hands the next one the rise or fall along its last row.
        var steps = new int[candidate.Length + 1];
        Array.Fill(steps, 1);
        for (var start = 0; start < reference.Length; start += 64)
        {
            cancellation.ThrowIfCancellationRequested();
            var block = reference.Slice(start, Math.Min(64, reference.Length - start));
            for (var i = 0; i < block.Length; i++)
                masks[block[i]] |= 1UL << i;
            var rises = ulong.MaxValue;
            var falls = 0UL;
            for (var j = 0; j < candidate.Length; j++)
            {
                var rise = (ulong)((steps[j + 1] + 1) >> 1);
                var fall = (ulong)(steps[j + 1] >>> 31);
                Step(ref rises, ref falls, masks[candidate[j]], ref rise, ref fall, block.Length - 1);
                steps[j + 1] = (int)rise - (int)fall;
            }
            foreach (var word in block)
                masks[word] = 0;
        }

        steps[0] = reference.Length;
        for (var j = 1; j < steps.Length; j++)
            steps[j] += steps[j - 1];
        return steps;
    }

    private static void Start(Span<ulong> column)
    {
        for (var b = 0; b < column.Length; b += 2)
            (column[b], column[b + 1]) = (ulong.MaxValue, 0);
    }

    /// <summary>How much the distance rises over the first <paramref name="positions"/> of a column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Rise(ReadOnlySpan<ulong> column, int positions)
    {
        var rise = 0;
        for (var b = 0; positions > 0; b += 2, positions -= 64)
        {
            var counted = positions >= 64 ? ulong.MaxValue : (1UL << positions) - 1;
            rise += BitOperations.PopCount(column[b] & counted) - BitOperations.PopCount(column[b + 1] & counted);
        }
        return rise;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Advance(ReadOnlySpan<ulong> column, ReadOnlySpan<ulong> matches, Span<ulong> next)
    {
        ulong carriedRise = 1,
            carriedFall = 0;
        for (var b = 0; b < matches.Length; b++)
        {
            ulong rises = column[2 * b],
                falls = column[2 * b + 1];
            Step(ref rises, ref falls, matches[b], ref carriedRise, ref carriedFall);
            (next[2 * b], next[2 * b + 1]) = (rises, falls);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Step(ref ulong rises, ref ulong falls, ulong matches)
    {
        var carriedRise = 1UL;
        var carriedFall = 0UL;
        Step(ref rises, ref falls, matches, ref carriedRise, ref carriedFall);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Step(
        ref ulong rises,
        ref ulong falls,
        ulong matches,
        ref ulong carriedRise,
        ref ulong carriedFall,
        int lastRow = 63
    )
    {
        var equal = matches | carriedFall;
        var levelDiagonal = (((equal & rises) + rises) ^ rises) | equal | falls;
        ulong risesAcross = falls | ~(levelDiagonal | rises),
            fallsAcross = rises & levelDiagonal;
        ulong shiftedRises = (risesAcross << 1) | carriedRise,
            shiftedFalls = (fallsAcross << 1) | carriedFall;
        carriedRise = (risesAcross >> lastRow) & 1;
        carriedFall = (fallsAcross >> lastRow) & 1;
        rises = shiftedFalls | ~(levelDiagonal | shiftedRises);
        falls = shiftedRises & levelDiagonal;
    }
}
