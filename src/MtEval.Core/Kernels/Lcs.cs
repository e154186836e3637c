using System.Numerics;
using System.Runtime.CompilerServices;

namespace MtEval.Core.Kernels;

/// <summary>
/// The longest common subsequence, 64 reference words at a time. A row of the usual table is kept as bits:
/// a 0 marks each reference position at which the length rises.
/// </summary>
internal static class Lcs
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Length(MatchMasks reference, ReadOnlySpan<int> candidate)
    {
        if (reference.Blocks == 1)
        {
            var only = ulong.MaxValue;
            foreach (var word in candidate)
                only = (only + (only & reference.Single(word))) | (only & ~reference.Single(word));
            return BitOperations.PopCount(~only);
        }

        var row = new ulong[reference.Blocks].AsSpan();
        row.Fill(ulong.MaxValue);
        foreach (var word in candidate)
            Advance(row, reference[word], row);

        var length = 0;
        foreach (var bits in row)
            length += BitOperations.PopCount(~bits);
        return length;
    }

    /// <summary>Marks the reference positions of one longest subsequence: the one that rouge_score finds.</summary>
    public static void Mark(MatchMasks reference, ReadOnlySpan<int> candidate, Span<bool> marks)
    {
        var blocks = reference.Blocks;
        var rows = new ulong[(candidate.Length + 1) * blocks].AsSpan();
        rows[..blocks].Fill(ulong.MaxValue);
        for (var j = 0; j < candidate.Length; j++)
            Advance(rows.Slice(j * blocks, blocks), reference[candidate[j]], rows.Slice((j + 1) * blocks, blocks));

        for (int i = reference.Length, j = candidate.Length; i > 0 && j > 0;)
        {
            if (reference.Matches(candidate[j - 1], i - 1))
            {
                marks[--i] = true;
                j--;
            }
            else if (MatchMasks.IsSet(rows.Slice(j * blocks, blocks), i - 1))
            {
                i--;
            }
            else
            {
                j--;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Advance(ReadOnlySpan<ulong> row, ReadOnlySpan<ulong> matches, Span<ulong> next)
    {
        ulong carry = 0;
        for (var b = 0; b < row.Length; b++)
        {
            ulong bits = row[b],
                used = bits & matches[b],
                sum = bits + used + carry;
            carry = (used | (bits & ~sum)) >> 63;
            next[b] = sum | (bits & ~used);
        }
    }
}
