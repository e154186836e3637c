using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace MtEval.Core.Kernels;

/// <summary>
/// The references' n-grams of one order, and which of them the current candidate has.
/// An n-gram is a pair: the id of its first n - 1 symbols in the level below, and its last symbol.
/// Whether an n-gram matches cannot be predicted, so a candidate's are only counted, and whole rows of counts are then compared as vectors.
/// </summary>
internal sealed class NgramLevel
{
    /// <summary>Past this many references, most n-grams are in few of them, and only the counts that are not 0 are kept.</summary>
    public const int DenseReferences = 80;

    private readonly PairTable _ngrams = new();
    private PairTable? _cells;
    private int _references;

    // A row has a count for each n-gram after entry 0, which takes the misses, and is padded to whole vectors.
    private int _rowLength;
    private int[] _inCandidate = [];
    private int[] _mostInAnyReference = [];

    // A row for each reference; or with cells, a count for each cell.
    private int[] _inReferences = [];
    private int[] _found = [];
    private int? _foundCount;

    public int Count => _ngrams.Count;

    /// <summary>The distinct n-grams that the candidate shares with any reference.</summary>
    public ReadOnlySpan<int> Found => _found.AsSpan(0, _foundCount ??= ListFound());

    /// <summary>On entry <paramref name="prefixes"/> holds the level below's id at each position of the references, on exit this level's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NgramLevel Index(int order, int[][] references, Span<int> prefixes, int shorterNgrams, int symbolCount)
    {
        var ngrams = _ngrams.Reset(prefixes.Length, shorterNgrams, symbolCount);
        var ids = prefixes;
        foreach (var symbols in references)
        {
            if (order <= symbols.Length)
                ngrams.Add(ids, symbols.AsSpan(order - 1));
            ids = ids[symbols.Length..];
        }

        var rowLength = _rowLength = (ngrams.Count / Vector256<int>.Count + 1) * Vector256<int>.Count;
        var cells = _cells = references.Length > DenseReferences ? (_cells ?? new PairTable()).Reset(prefixes.Length) : null;
        var counts = Buffers.Take(ref _inReferences, cells is null ? references.Length * rowLength : prefixes.Length);
        var most = Buffers.Take(ref _mostInAnyReference, rowLength);
        counts.Clear();
        most.Clear();
        for (var r = 0; r < references.Length; prefixes = prefixes[references[r++].Length..])
        {
            var own = prefixes[..NgramIndex.Total(references[r].Length, order)];
            if (cells is null)
                CountInRow(own, counts.Slice(r * rowLength, rowLength), most);
            else
                CountInCells(own, r, cells, counts, most);
        }
        Buffers.Take(ref _inCandidate, rowLength).Clear();
        Buffers.Take(ref _found, rowLength);
        _references = references.Length;
        _foundCount = 0;
        return this;
    }

    public int Prefix(int ngram) => _ngrams.First(ngram);

    public int LastSymbol(int ngram) => _ngrams.Second(ngram);

    /// <summary>Turns ids of the level below into this level's, given the symbol that follows each. No match is -1.</summary>
    public void Extend(Span<int> prefixes, ReadOnlySpan<int> symbols) => _ngrams.Find(prefixes, symbols);

    /// <summary>Takes a candidate's n-grams, and tells whether any matches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Match(ReadOnlySpan<int> ngrams)
    {
        var inCandidate = _inCandidate.AsSpan(0, _rowLength);
        foreach (ref var counts in Vectors(inCandidate))
            counts = default;
        foreach (var ngram in ngrams)
            inCandidate[ngram + 1]++;

        var hasAny = inCandidate[0] < ngrams.Length;
        (inCandidate[0], _foundCount) = (0, null);
        return hasAny;
    }

    /// <summary>Clipped matches with one reference.</summary>
    public int Matches(int reference) => _cells is null ? Overlap(_inReferences, reference * _rowLength) : MatchesIn([reference]);

    /// <summary>Matches clipped by the highest count in any of the references.</summary>
    public int Matches(ReadOnlySpan<int> references)
    {
        if (references.Length == _references)
            return Overlap(_mostInAnyReference, 0);
        return references.Length == 1 ? Matches(references[0]) : MatchesIn(references);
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
        (_cells?.Find(ngram, reference) ?? reference * _rowLength + ngram + 1) is >= 0 and var cell ? _inReferences[cell] : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Larger(int a, int b) => a - ((a - b) & ((a - b) >> 31));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<Vector256<int>> Vectors(Span<int> row) => MemoryMarshal.Cast<int, Vector256<int>>(row);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CountInRow(ReadOnlySpan<int> ngrams, Span<int> row, Span<int> most)
    {
        foreach (var ngram in ngrams)
            row[ngram + 1]++;
        Span<Vector256<int>> own = Vectors(row),
            highest = Vectors(most);
        for (var i = 0; i < own.Length; i++)
            highest[i] = Vector256.Max(highest[i], own[i]);
    }

    private static void CountInCells(ReadOnlySpan<int> ngrams, int reference, PairTable cells, Span<int> counts, Span<int> most)
    {
        foreach (var ngram in ngrams)
            most[ngram + 1] = Larger(most[ngram + 1], ++counts[cells.Add(ngram, reference)]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Overlap(int[] rows, int start)
    {
        var own = Vectors(_inCandidate.AsSpan(0, _rowLength));
        var other = Vectors(rows.AsSpan(start))[..own.Length];
        var sum = Vector256<int>.Zero;
        for (var i = 0; i < own.Length; i++)
            sum += Vector256.Min(own[i], other[i]);
        return Vector256.Sum(sum);
    }

    private int MatchesIn(ReadOnlySpan<int> references)
    {
        var total = 0;
        foreach (var ngram in Found)
            total += Clipped(ngram, references);
        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ListFound()
    {
        var found = _found;
        var counts = Vectors(_inCandidate.AsSpan(0, _rowLength));
        var count = 0;
        for (var first = 0; first < counts.Length; first += 8)
        {
            var present = 0UL;
            for (var i = Math.Min(first + 8, counts.Length) - 1; i >= first; i--)
                present = (present << Vector256<int>.Count) | Vector256.GreaterThan(counts[i], default).ExtractMostSignificantBits();
            for (; present != 0; present &= present - 1)
                found[count++] = first * Vector256<int>.Count + BitOperations.TrailingZeroCount(present) - 1;
        }
        return count;
    }
}
