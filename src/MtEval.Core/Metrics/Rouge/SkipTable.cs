using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace MtEval.Core.Metrics.Rouge;

/// <summary>
/// The skip-bigrams of a few references of sentence length, for when many candidates meet them.
/// A pair's vector holds its count for each distance in each reference, so one pass over a candidate serves them all.
/// </summary>
internal sealed class SkipTable
{
    public const int MostReferences = 4;
    public const int MostWords = 160;

    // By the number of words between two: 1 in each lane whose distance admits them.
    private readonly AlignedVectors<sbyte> _admitted = new();

    // By second and first word, each plus one: which pair that is, or 0. By pair: the references' counts less the candidate's.
    private ushort[] _pairs = [];
    private readonly AlignedVectors<sbyte> _surplus = new();
    private int _stride;

    // Candidates often begin alike, so the last one is kept: its words, its pairs that some reference has, and the state before each word.
    private readonly int[] _words = new int[MostWords];
    private readonly (ushort Pair, ushort Gap)[] _found = new (ushort, ushort)[MostWords * MostWords / 2];
    private readonly (Vector512<ushort> Low, Vector512<ushort> High, int Found)[] _states = new (Vector512<ushort>, Vector512<ushort>, int)[
        MostWords + 1
    ];
    private int _length;

    /// <summary>False where the references are too many, too long, or repeat a pair more often than a lane can count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryIndex(int[][] references, int vocabulary, Vector512<int> distances)
    {
        if (references.Length > MostReferences || Array.Exists(references, reference => reference.Length > MostWords))
            return false;
        var admitted = _admitted.Take(MostWords);
        for (var gap = 0; gap < MostWords; gap++)
        {
            var lanes = Vector512.LessThanOrEqual(Vector512.Create(gap), distances) & Vector512<int>.One;
            admitted[gap] = Vector512.Narrow(Vector512.Narrow(lanes, lanes), Vector512.Narrow(lanes, lanes));
        }

        _stride = vocabulary + 1;
        _length = 0;
        var pairs = Buffers.Take(ref _pairs, _stride * _stride);
        var counts = _surplus.Take(1 + references.Sum(reference => reference.Length * reference.Length / 2));
        pairs.Clear();
        counts.Clear();
        ushort used = 0;
        foreach (var (r, words) in references.Index())
        {
            var own = Vector512.Equals(Vector512<sbyte>.Indices >> 4, Vector512.Create((sbyte)r));
            for (var second = 1; second < words.Length; second++)
            {
                for (var first = 0; first < second; first++)
                {
                    ref var pair = ref pairs[(words[second] + 1) * _stride + words[first] + 1];
                    pair = pair == 0 ? ++used : pair;
                    if (Vector512.EqualsAny(counts[pair] += own & admitted[second - first - 1], Vector512.Create(sbyte.MaxValue)))
                        return false;
                }
            }
        }
        return true;
    }

    /// <summary>Writes the matches for each reference and distance, unless the candidate is too long or repeats a pair too often.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryMatch(ReadOnlySpan<int> candidate, Span<int> matches)
    {
        if (candidate.Length > MostWords)
            return false;
        TakeBack(candidate.CommonPrefixLength(_words.AsSpan(0, _length)));
        candidate.CopyTo(_words);

        var surplus = _surplus.Span;
        var admitted = _admitted.Span;
        var lowest = Vector512<sbyte>.Zero;
        var (low, high, found) = _states[_length];
        for (; _length < candidate.Length; _states[++_length] = (low, high, found))
        {
            var sum = Vector512<sbyte>.Zero;
            foreach (var (pair, gap) in FindPairs(_length, ref found))
            {
                var left = surplus[pair] -= admitted[gap];
                sum += admitted[gap] & Vector512.GreaterThanOrEqual(left, default);
                lowest = Vector512.Min(lowest, left);
            }
            low = low + Vector512.WidenLower(sum.AsByte());
            high = high + Vector512.WidenUpper(sum.AsByte());
        }
        if (Vector512.EqualsAny(lowest, Vector512.Create(sbyte.MinValue)))
        {
            TakeBack(0);
            return false;
        }

        Span<Vector512<uint>> totals =
        [
            Vector512.WidenLower(low),
            Vector512.WidenUpper(low),
            Vector512.WidenLower(high),
            Vector512.WidenUpper(high),
        ];
        MemoryMarshal.Cast<Vector512<uint>, int>(totals)[..matches.Length].CopyTo(matches);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TakeBack(int length)
    {
        var surplus = _surplus.Span;
        var admitted = _admitted.Span;
        foreach (var (pair, gap) in _found.AsSpan(_states[length].Found.._states[_length].Found))
            surplus[pair] += admitted[gap];
        _length = length;
    }

    /// <summary>Adds the pairs that end at a position and that some reference has, without a branch on whether one does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<(ushort Pair, ushort Gap)> FindPairs(int position, ref int total)
    {
        var pairs = _pairs.AsSpan((_words[position] + 1) * _stride, _stride);
        var found = _found.AsSpan(total);
        var count = 0;
        foreach (var first in _words.AsSpan(0, _words[position] < 0 ? 0 : position))
        {
            var pair = pairs[first + 1];
            found[count] = (pair, (ushort)--position);
            count += pair != 0 ? 1 : 0;
        }
        total += count;
        return found[..count];
    }
}
