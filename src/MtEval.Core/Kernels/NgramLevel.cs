using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace MtEval.Core.Kernels;

/// <summary>
/// The references' n-grams of one order, and which of them the current candidate has.
/// An n-gram is a pair: the id of its first n - 1 symbols in the level below, and its last symbol.
/// </summary>
internal sealed class NgramLevel
{
    private readonly PairTable _ngrams;
    private readonly int _order;

    // A row per n-gram and a column per reference, padded to whole vectors.
    private readonly int[] _inReferences;
    private readonly int _stride;
    private readonly int[] _inCandidate;
    private readonly int[] _found;
    private readonly int[] _matches;
    private int _foundCount;
    private bool _hasMatches;

    /// <summary>On entry <paramref name="prefixes"/> holds the level below's id at each reference position, on exit this level's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NgramLevel(int order, int[][] references, int[][] prefixes, int positions)
    {
        _order = order;
        _ngrams = new PairTable(positions);
        for (var r = 0; r < references.Length; r++)
        {
            int[] symbols = references[r], ids = prefixes[r];
            for (var i = 0; i + order <= symbols.Length; i++)
                ids[i] = _ngrams.Add(ids[i], symbols[i + order - 1]);
        }

        _stride = (references.Length + 3) & ~3;
        _inReferences = new int[_ngrams.Count * _stride];
        for (var r = 0; r < references.Length; r++)
        {
            for (var i = 0; i + order <= references[r].Length; i++)
                _inReferences[prefixes[r][i] * _stride + r]++;
        }
        _inCandidate = new int[_ngrams.Count];
        _found = new int[_ngrams.Count + 1];
        _matches = new int[_stride];
    }

    public int Count => _ngrams.Count;

    /// <summary>The distinct n-grams that the candidate shares with any reference.</summary>
    public ReadOnlySpan<int> Found => _found.AsSpan(0, _foundCount);

    public int Prefix(int ngram) => _ngrams.First(ngram);

    public int LastSymbol(int ngram) => _ngrams.Second(ngram);

    /// <summary>Extends the candidate's matches of the level below by a symbol, keeps those that still match, and returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Match(ReadOnlySpan<int> candidate, Span<int> starts, Span<int> prefixes)
    {
        int[] inCandidate = _inCandidate, found = _found;
        foreach (var ngram in Found)
            inCandidate[ngram] = 0;

        int kept = 0, distinct = 0;
        for (var k = 0; k < starts.Length; k++)
        {
            var last = starts[k] + _order - 1;
            if (last >= candidate.Length)
                break;
            var ngram = _ngrams.Find(prefixes[k], candidate[last]);
            if (ngram < 0)
                continue;
            found[distinct] = ngram;
            distinct += inCandidate[ngram]++ == 0 ? 1 : 0;
            starts[kept] = starts[k];
            prefixes[kept++] = ngram;
        }
        _foundCount = distinct;
        _hasMatches = false;
        return kept;
    }

    /// <summary>Clipped matches with one reference.</summary>
    public int Matches(int reference)
    {
        if (!_hasMatches)
            MatchEachReference();
        return _matches[reference];
    }

    /// <summary>Matches clipped by the highest count in any of the references.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Matches(ReadOnlySpan<int> references)
    {
        if (references.Length == 1)
            return Matches(references[0]);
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
            most = Larger(most, _inReferences[ngram * _stride + reference]);
        return -Larger(-most, -_inCandidate[ngram]);
    }

    // Without a branch, which these counts would make unpredictable.
    private static int Larger(int a, int b) => a - ((a - b) & ((a - b) >> 31));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MatchEachReference()
    {
        for (var column = 0; column < _stride; column += Vector128<int>.Count)
        {
            var sum = Vector128<int>.Zero;
            foreach (var ngram in Found)
                sum += Vector128.Min(Vector128.Create(_inCandidate[ngram]), Vector128.Create(_inReferences, ngram * _stride + column));
            sum.CopyTo(_matches, column);
        }
        _hasMatches = true;
    }
}
