using System.Numerics;
using System.Runtime.CompilerServices;
using MtEval.Core.Kernels;

namespace MtEval.Core.Metrics.Ribes;

/// <summary>
/// RIBES's word alignment where both texts fit in 64 bits. A mask holds the places at which a context occurs,
/// so widening it is a shift, and it is unique when one bit is left on each side.
/// </summary>
internal sealed class ShortAligner(SegmentWords words)
{
    public const int MostWords = 64;
    private readonly MatchMasks _own = words.Workspace.Scratch.Rent<MatchMasks>();
    private int _version;

    /// <summary>The number of aligned words, and of their pairs that are in ascending order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Aligned, long Ascending) Align(int index)
    {
        var candidate = words.Candidate;
        var reference = words.Masks(index);
        var own = _own;
        if (_version != words.Workspace.Version)
            own.Index(candidate, words.Lexicon.Count);
        _version = words.Workspace.Version;

        // Each word's place as a bit, or 0. Which words need a context cannot be predicted, so those get a loop of their own.
        Span<ulong> places = stackalloc ulong[MostWords];
        ulong ambiguous = 0;
        for (var j = 0; j < candidate.Length; j++)
        {
            var place = places[j] = reference.Single(candidate[j]);
            var twins = own.Single(candidate[j]);
            var repeats = (place & (place - 1)) | (twins & (twins - 1));
            ambiguous |= (ulong)((place != 0 ? 1 : 0) & (repeats != 0 ? 1 : 0)) << j;
        }
        for (; ambiguous != 0; ambiguous &= ambiguous - 1)
        {
            var j = BitOperations.TrailingZeroCount(ambiguous);
            places[j] = ByContext(candidate, j, reference, own);
        }

        // Two words can reach one place, the one through its left context and the other through its right.
        var aligned = 0;
        var ascending = 0;
        var taken = 0UL;
        var takenTwice = 0UL;
        foreach (var place in places[..candidate.Length])
        {
            var before = (place - 1) & (0 - (place != 0 ? 1UL : 0));
            aligned += place != 0 ? 1 : 0;
            ascending += BitOperations.PopCount(taken & before) + BitOperations.PopCount(takenTwice & before);
            (taken, takenTwice) = (taken | place, takenTwice | (taken & place));
        }
        return (aligned, ascending);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsUnique(ulong inReference, ulong inCandidate) =>
        (BitOperations.PopCount(inReference) == 1) & (BitOperations.PopCount(inCandidate) == 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong ByContext(ReadOnlySpan<int> candidate, int j, MatchMasks reference, MatchMasks own)
    {
        var left = reference.Single(candidate[j]);
        var ownLeft = own.Single(candidate[j]);
        var right = left;
        var ownRight = ownLeft;
        for (var width = 1; (left | right) != 0; width++)
        {
            var before = j >= width ? candidate[j - width] : -1;
            var after = j + width < candidate.Length ? candidate[j + width] : -1;
            left = left & (reference.Single(before) << width);
            ownLeft = ownLeft & (own.Single(before) << width);
            right = right & (reference.Single(after) >> width);
            ownRight = ownRight & (own.Single(after) >> width);
            if (IsUnique(left, ownLeft))
                return left;
            if (IsUnique(right, ownRight))
                return right;
        }
        return 0;
    }
}
