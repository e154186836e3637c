using System.Runtime.CompilerServices;
using MtEval.Core.Kernels;
using MtEval.Core.Text;

namespace MtEval.Core.Metrics;

/// <summary>
/// A segment as integers. The lexicon holds only this segment's reference words, so every table is small and dense,
/// threads share nothing, and memory does not grow with the corpus.
/// </summary>
internal sealed class SegmentWords
{
    private readonly List<object> _shared = [];
    private int[] _candidate = [];
    private int _limit = int.MaxValue;
    private string _limitedBy = "";
    private NgramIndex? _ngrams;
    private (MatchMasks?, int)[]? _masks;
    private (Occurrences?, int)[]? _inReferences;
    private Occurrences? _inCandidate;
    private int _indexedVersion;

    public SegmentWords(Workspace workspace, TextOptions options)
    {
        Workspace = workspace;
        Options = options;
        Lexicon = workspace.Scratch.Rent<Lexicon>().Clear();
        CandidateWords = workspace.Scratch.Rent<WordList>();
        References = new int[workspace.Segment.References.Length][];
        for (var r = 0; r < References.Length; r++)
        {
            options.Split(workspace.Segment.References[r].Text, CandidateWords, isReference: true);
            References[r] = Lexicon.Add(CandidateWords);
        }
    }

    public Workspace Workspace { get; }

    public TextOptions Options { get; }

    public Lexicon Lexicon { get; }

    public int[][] References { get; }

    public WordList CandidateWords { get; }

    public ReadOnlySpan<int> Candidate => _candidate.AsSpan(0, CandidateWords.Count);

    public Occurrences InCandidate
    {
        get
        {
            _inCandidate ??= Workspace.Scratch.Rent<Occurrences>();
            if (_indexedVersion != Workspace.Version)
                _inCandidate.Index(Candidate, Lexicon.Count);
            _indexedVersion = Workspace.Version;
            return _inCandidate;
        }
    }

    /// <summary>Valid until another reference's is asked for.</summary>
    public Occurrences InReference(int reference) =>
        Table(ref _inReferences, reference, static (table, words, size, last) => table.Index(words, size, last));

    /// <summary>Valid until another reference's is asked for.</summary>
    public MatchMasks Masks(int reference) =>
        Table(ref _masks, reference, static (table, words, size, last) => table.Index(words, size, last));

    // Each table is as large as the lexicon, so many references take turns in one.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Table<T>(ref (T? Table, int Reference)[]? slots, int reference, Func<T, int[], int, int[]?, T> index)
        where T : class, new()
    {
        slots ??= new (T?, int)[References.Length > NgramLevel.DenseReferences ? 1 : References.Length];
        ref var slot = ref slots[Math.Min(reference, slots.Length - 1)];
        if (slot.Table is null || slot.Reference != reference)
        {
            slot = (
                index(
                    slot.Table ?? Workspace.Scratch.Rent<T>(),
                    References[reference],
                    Lexicon.Count,
                    slot.Table is null ? null : References[slot.Reference]
                ),
                reference
            );
        }

        return slot.Table!;
    }

    public double MeanLength(ReadOnlySpan<int> references)
    {
        double lengths = 0;
        foreach (var reference in references)
            lengths += References[reference].Length;
        return lengths / references.Length;
    }

    public NgramIndex Ngrams(int order) => (_ngrams ??= Workspace.Scratch.Rent<NgramIndex>().Reset(References, Lexicon.Count)).UpTo(order);

    /// <summary>A family's shared pass: the first one that <paramref name="fits"/>, or else a new one.</summary>
    public T Shared<T>(Func<T, bool> fits, Func<T> create)
        where T : class
    {
        foreach (var known in _shared)
        {
            if (known is T pass && fits(pass))
                return pass;
        }
        var created = create();
        _shared.Add(created);
        return created;
    }

    public void Limit(string metric, int limit)
    {
        if (limit >= _limit)
            return;
        _limit = limit;
        _limitedBy = metric;
        foreach (var reference in References)
            CheckLength("A reference", reference.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(ReadOnlySpan<char> candidate)
    {
        Options.Split(candidate, CandidateWords);
        CheckLength("The candidate", CandidateWords.Count);
        Lexicon.Find(CandidateWords, Buffers.Take(ref _candidate, CandidateWords.Count));
        _ngrams?.Match(Candidate);
    }

    private void CheckLength(string text, int words)
    {
        if (words > _limit)
        {
            throw new EvalException(
                ErrorKind.LimitExceeded,
                $"{text} has {words} words, and the limit for {_limitedBy} is {_limit}. Split it into shorter segments."
            );
        }
    }
}
