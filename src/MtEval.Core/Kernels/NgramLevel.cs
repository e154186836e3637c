using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace MtEval.Core.Kernels;

/// <summary>
/// The references' n-grams of one order, and which of them the current candidate has.
/// An n-gram is a pair: the id of its first n - 1 symbols in the level below, and its last symbol.
/// Whether an n-gram matches cannot be predicted, so the loops here add truth values where others would branch.
/// </summary>
internal sealed class NgramLevel
{
    /// <summary>Past this many references, most n-grams are in few of them, and only the counts that are not 0 are kept.</summary>
    public const int DenseReferences = 80;

    private readonly PairTable _ngrams = new();
    private PairTable? _cells;
    private int _references;

    // A row per n-gram and a column per reference, padded to whole vectors; or with cells, a count for each cell.
    private int[] _inReferences = [];
    private int _stride;

    // These two are shifted by one: entry 0 takes the misses.
    private int[] _inCandidate = [];
    private int[] _mostInAnyReference = [];
    private int[] _found = [];
    private int _foundCount;
    private int _matchesWithAll;
    private int[] _matches = [];
    private bool _hasMatches;

    public int Count => _ngrams.Count;

    /// <summary>The distinct n-grams that the candidate shares with any reference.</summary>
    public ReadOnlySpan<int> Found => _found.AsSpan(0, _foundCount);

    /// <summary>On entry <paramref name="prefixes"/> holds the level below's id at each position of the references, on exit this level's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NgramLevel Index(int order, int[][] references, Span<int> prefixes, int shorterNgrams, int symbolCount)
    {
        (_references, _stride, _foundCount) = (references.Length, (references.Length + 3) & ~3, 0);
        var ngrams = _ngrams.Reset(prefixes.Length, shorterNgrams, symbolCount);
        var ids = prefixes;
        foreach (var symbols in references)
        {
            for (var i = 0; i + order <= symbols.Length; i++)
                ids[i] = ngrams.Add(ids[i], symbols[i + order - 1]);
            ids = ids[symbols.Length..];
        }

        var cells = _cells = references.Length > DenseReferences ? (_cells ?? new PairTable()).Reset(prefixes.Length) : null;
        var counts = Buffers.Take(ref _inReferences, cells is null ? ngrams.Count * _stride : prefixes.Length);
        var most = Buffers.Take(ref _mostInAnyReference, ngrams.Count + 1);
        counts.Clear();
        most.Clear();
        for (var r = 0; r < references.Length; prefixes = prefixes[references[r++].Length..])
        {
            foreach (var ngram in prefixes[..NgramIndex.Total(references[r].Length, order)])
                most[ngram + 1] = Larger(most[ngram + 1], ++counts[cells?.Add(ngram, r) ?? ngram * _stride + r]);
        }
        Buffers.Take(ref _inCandidate, ngrams.Count + 1).Clear();
        Buffers.Take(ref _found, ngrams.Count + 1);
        Buffers.Take(ref _matches, _stride);
        return this;
    }

    public int Prefix(int ngram) => _ngrams.First(ngram);

    public int LastSymbol(int ngram) => _ngrams.Second(ngram);

    /// <summary>Turns ids of the level below into this level's, given the symbol that follows each. No match is -1.</summary>
    public void Extend(Span<int> prefixes, ReadOnlySpan<int> symbols) => _ngrams.Find(prefixes, symbols);

    /// <summary>Takes a candidate's n-grams, and returns how many match.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Match(ReadOnlySpan<int> ngrams)
    {
        var (inCandidate, most, found) = (_inCandidate, _mostInAnyReference, _found);
        foreach (var ngram in Found)
            inCandidate[ngram + 1] = 0;
        inCandidate[0] = 1;

        var (distinct, matches) = (0, 0);
        foreach (var ngram in ngrams)
        {
            var earlier = inCandidate[ngram + 1]++;
            matches += earlier < most[ngram + 1] ? 1 : 0;
            found[distinct] = ngram;
            distinct += earlier == 0 ? 1 : 0;
        }

        (_foundCount, _matchesWithAll, _hasMatches) = (distinct, matches, false);
        return matches;
    }

    /// <summary>Clipped matches with one reference.</summary>
    public int Matches(int reference)
    {
        if (_cells is not null)
            return MatchesIn([reference]);
        if (!_hasMatches)
            MatchEachReference();
        return _matches[reference];
    }

    /// <summary>Matches clipped by the highest count in any of the references.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Matches(ReadOnlySpan<int> references)
    {
        if (references.Length == _references)
            return _matchesWithAll;
        return references.Length == 1 ? Matches(references[0]) : MatchesIn(references);
    }

    private int MatchesIn(ReadOnlySpan<int> references)
    {
        var total = 0;
        foreach (var ngram in Found)
            total += Clipped(ngram, references);
        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Clipped(int ngram, ReadOnlySpan<int> references)
    {
        var most = 0;
        foreach (var reference in references)
            most = Larger(most, InReference(ngram, reference));
        return -Larger(-most, -InCandidate(ngram));
    }

    public int InCandidate(int ngram) => _inCandidate[ngram + 1];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int InReference(int ngram, int reference) =>
        (_cells?.Find(ngram, reference) ?? ngram * _stride + reference) is >= 0 and var cell ? _inReferences[cell] : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Larger(int a, int b) => a - ((a - b) & ((a - b) >> 31));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MatchEachReference()
    {
        var (inCandidate, inReferences, stride) = (_inCandidate, _inReferences, _stride);
        for (var column = 0; column < stride; column += Vector128<int>.Count)
        {
            var sum = Vector128<int>.Zero;
            foreach (var ngram in Found)
                sum += Vector128.Min(Vector128.Create(inCandidate[ngram + 1]), Vector128.Create(inReferences, ngram * stride + column));
            sum.CopyTo(_matches, column);
        }
        _hasMatches = true;
    }
}
