using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MtEval.Core.Kernels;

namespace MtEval.Core.Metrics.Rouge;

/// <summary>
/// Clipped skip-bigram matches for several distances at once, one in each vector lane.
/// Pairs are counted one first word at a time, so memory follows the vocabulary and not its square.
/// </summary>
internal sealed class SkipBigrams(SegmentWords words)
{
    private const int Lanes = 16;

    // A table costs more to make than a single candidate does without one, so it waits until several have come.
    public const int CandidatesBeforeTable = 4;

    private readonly int[] _distances = new int[Lanes];
    private readonly int[] _results = new int[Lanes * words.References.Length];
    private readonly int[] _versions = new int[words.References.Length];

    private readonly SharedWords _candidate = new();
    private readonly SharedWords _reference = new();

    // For each second word, the candidate's pairs that no reference pair has matched yet. It is all zero between uses.
    private readonly AlignedVectors<int> _unmatched = new();
    private int _lanes;
    private int _farthest;
    private int _candidates;
    private int _lastCandidate;
    private SkipTable? _table;

    public bool HasRoom => _lanes < Lanes;

    public int Add(int distance)
    {
        _distances[_lanes] = distance;
        _farthest = Math.Max(_farthest, distance);
        return _lanes++;
    }

    public int Matches(int reference, int lane)
    {
        if (_lastCandidate != words.Workspace.Version)
            StartCandidate();
        if (_versions[reference] != _lastCandidate)
            Count(reference);
        return _results[reference * Lanes + lane];
    }

    private void StartCandidate()
    {
        _lastCandidate = words.Workspace.Version;
        if (_candidates++ == CandidatesBeforeTable)
        {
            var table = words.Workspace.Scratch.Rent<SkipTable>();
            _table = table.TryIndex(words.References, words.Lexicon.Count, Vector512.Create(_distances)) ? table : null;
        }
        if (_table is not null && _table.TryMatch(words.Candidate, _results))
            _versions.AsSpan().Fill(_lastCandidate);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count(int index)
    {
        var inCandidate = words.InCandidate;
        var inReference = words.InReference(index);
        var candidate = _candidate.Select(words.Candidate, inReference);
        var reference = _reference.Select(words.References[index], inCandidate);
        var unmatched = _unmatched.Take(words.Lexicon.Count);
        var farthest = _farthest;
        Vector512<int> distances = Vector512.Create(_distances),
            matches = default;

        foreach (var (first, start) in candidate)
        {
            if (inCandidate.First(first) != start)
                continue;

            // A comparison gives -1 in each lane whose distance admits the pair, so counts are negative throughout.
            for (var j = start; j >= 0; j = inCandidate.Next(j))
            {
                words.Workspace.Cancellation.ThrowIfCancellationRequested();
                foreach (var (second, position) in candidate[_candidate.After(j)..])
                {
                    if (position - j - 1 > farthest)
                        break;
                    unmatched[second] += Vector512.LessThanOrEqual(Vector512.Create(position - j - 1), distances);
                }
            }
            for (var i = inReference.First(first); i >= 0; i = inReference.Next(i))
            {
                foreach (var (second, position) in reference[_reference.After(i)..])
                {
                    if (position - i - 1 > farthest)
                        break;
                    var matched = Vector512.Max(
                        unmatched[second],
                        Vector512.LessThanOrEqual(Vector512.Create(position - i - 1), distances)
                    );
                    unmatched[second] -= matched;
                    matches -= matched;
                }
            }
            foreach (var (second, _) in candidate[_candidate.After(start)..])
                unmatched[second] = default;
        }
        matches.CopyTo(_results, index * Lanes);
        _versions[index] = words.Workspace.Version;
    }

    /// <summary>The words of one side that the other side has too; no other word can be in a match.</summary>
    private sealed class SharedWords
    {
        private (int Word, int Position)[] _words = [];
        private int[] _after = [];

        /// <summary>How many shared words there are up to and including a position.</summary>
        public int After(int position) => _after[position];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public ReadOnlySpan<(int Word, int Position)> Select(ReadOnlySpan<int> text, Occurrences otherSide)
        {
            var shared = Buffers.Take(ref _words, text.Length);
            var after = Buffers.Take(ref _after, text.Length);
            var count = 0;
            for (var i = 0; i < text.Length; i++)
            {
                shared[count] = (text[i], i);
                after[i] = count += otherSide.First(text[i]) >= 0 ? 1 : 0;
            }
            return shared[..count];
        }
    }
}
