using System.Numerics;
using System.Runtime.CompilerServices;
using MtEval.Core.Kernels;

namespace MtEval.Core.Metrics.Ribes;

/// <summary>
/// RIBES's word alignment. A word aligns through the shortest context, to its left or right, that occurs once on each side.
/// That context is one word longer than any second match, so no width has to be tried.
/// </summary>
internal sealed class ContextAligner(SegmentWords words)
{
    private int[] _runs = [];
    private ulong[] _taken = [];
    private int[] _repeats = [];

    /// <summary>The number of aligned words, and of their pairs that are in ascending order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Aligned, long Ascending) Align(int index)
    {
        var reference = words.References[index];
        var inReference = words.InReference(index);
        var inCandidate = words.InCandidate;
        var candidate = words.Candidate;

        // One run per diagonal of the two comparisons: candidate with reference, and candidate with itself.
        var runs = Buffers.Take(ref _runs, 2 * (reference.Length + 3 * candidate.Length));
        var acrossRuns = runs[..(2 * (reference.Length + candidate.Length))];
        var ownRuns = runs[acrossRuns.Length..];
        runs.Clear();
        var taken = Buffers.Take(ref _taken, reference.Length / 64 + 1);
        var repeats = Buffers.Take(ref _repeats, reference.Length);
        taken.Clear();
        var aligned = 0;
        var ascending = 0L;
        var repeated = 0;

        for (var j = 0; j < candidate.Length; j++)
        {
            var position = inReference.First(candidate[j]);
            if (position < 0)
                continue;
            if (inReference.Next(position) >= 0 || inCandidate.Next(inCandidate.First(candidate[j])) >= 0)
            {
                words.Workspace.Cancellation.ThrowIfCancellationRequested();
                var across = Contexts.Of(candidate, j, reference, inReference, -1, acrossRuns);
                position = across.UniquePosition(Contexts.Of(candidate, j, candidate, inCandidate, j, ownRuns));
                if (position < 0)
                    continue;
            }

            aligned++;
            for (var b = 0; b < position / 64; b++)
                ascending += BitOperations.PopCount(taken[b]);
            ascending += BitOperations.PopCount(taken[position / 64] & ((1UL << position) - 1));
            foreach (var repeat in repeats[..repeated])
                ascending += repeat < position ? 1 : 0;

            // Two words can reach one position, the one through its left context and the other through its right.
            if (MatchMasks.IsSet(taken, position))
                repeats[repeated++] = position;
            taken[position / 64] |= 1UL << position;
        }
        return (aligned, ascending);
    }

    /// <summary>The longest and second longest match of a word's context in one direction.</summary>
    private record struct Matches(int Longest, int Second, int Position)
    {
        public void Add(int length, int position)
        {
            if (length > Longest)
                (Second, Longest, Position) = (Longest, length, position);
            else if (length > Second)
                Second = length;
        }

        /// <summary>The width at which this context is unique on both sides, given its matches within the candidate.</summary>
        public readonly int UniqueWidth(Matches own) =>
            Math.Max(Second, own.Longest) is var shared && shared < Longest ? shared + 1 : int.MaxValue;
    }

    private readonly record struct Contexts(Matches Left, Matches Right)
    {
        /// <summary>Compares the candidate around one word with another text around each occurrence of that word but one.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public static Contexts Of(
            ReadOnlySpan<int> candidate,
            int j,
            ReadOnlySpan<int> other,
            Occurrences occurrences,
            int except,
            Span<int> runs
        )
        {
            Matches left = default,
                right = default;
            for (var i = occurrences.First(candidate[j]); i >= 0; i = occurrences.Next(i))
            {
                if (i == except)
                    continue;

                // Each run of matches is measured once and remembered, which keeps repetitive text quadratic.
                var diagonal = 2 * (i - j + candidate.Length);
                if (runs[diagonal + 1] <= j)
                {
                    int start = j,
                        end = j + 1,
                        offset = i - j;
                    while (start > 0 && start + offset > 0 && candidate[start - 1] == other[start - 1 + offset])
                        start--;
                    while (end < candidate.Length && end + offset < other.Length && candidate[end] == other[end + offset])
                        end++;
                    (runs[diagonal], runs[diagonal + 1]) = (start, end);
                }
                left.Add(j - runs[diagonal] + 1, i);
                right.Add(runs[diagonal + 1] - j, i);
            }
            return new Contexts(left, right);
        }

        public int UniquePosition(Contexts own)
        {
            int left = Left.UniqueWidth(own.Left),
                right = Right.UniqueWidth(own.Right);
            return left > right ? Right.Position
                : left == int.MaxValue ? -1
                : Left.Position;
        }
    }
}
