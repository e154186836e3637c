using MtEval.Core.Text;

namespace MtEval.Core.Metrics;

/// <summary>
/// One thread's scratch space for one segment. Metrics prepare in it, candidates are then loaded one at a time,
/// and whatever several metrics need (words, n-grams, a family's pass) is worked out once.
/// </summary>
internal sealed class Workspace(Segment segment, CancellationToken cancellation, Scratch? scratch = null)
{
    private readonly List<SegmentWords> _words = [];
    private Action<ReadOnlySpan<char>>? _onLoad;
    private int[]?[]? _others;

    public Segment Segment { get; } = segment;

    public CancellationToken Cancellation { get; } = cancellation;

    public Scratch Scratch { get; } = scratch ?? new();

    public ReadOnlyMemory<char> Candidate { get; private set; }

    /// <summary>Changes with each candidate, so that a cached value can tell that it is stale.</summary>
    public int Version { get; private set; }

    /// <summary>The indices of all the segment's references.</summary>
    public int[] AllReferences { get; } = Indices(segment.References.Length);

    public int[] ReferencesBut(int heldOut) =>
        (_others ??= new int[AllReferences.Length][])[heldOut] ??= [.. AllReferences[..heldOut], .. AllReferences[(heldOut + 1)..]];

    /// <summary>The segment as words. A text of more than <paramref name="limit"/> words is refused in the metric's name.</summary>
    public SegmentWords Words(TextOptions options, string metric = "", int limit = int.MaxValue)
    {
        var words = _words.Find(known => known.Options == options);
        if (words is null)
        {
            _words.Add(words = new SegmentWords(this, options));
            OnLoad(words.Load);
        }
        words.Limit(metric, limit);
        return words;
    }

    /// <summary>Adds a step to run for each candidate, after the steps added before.</summary>
    public void OnLoad(Action<ReadOnlySpan<char>> step) => _onLoad += step;

    public void Load(string candidate) => Load(candidate.AsMemory());

    public void Load(ReadOnlyMemory<char> candidate)
    {
        Cancellation.ThrowIfCancellationRequested();
        if (candidate.Length > Limits.LineCharacters)
        {
            throw new EvalException(
                ErrorKind.LimitExceeded,
                $"The candidate is longer than the limit of {Limits.LineCharacters} characters."
            );
        }

        Candidate = candidate;
        Version++;
        _onLoad?.Invoke(candidate.Span);
    }

    private static int[] Indices(int count)
    {
        if (count > Limits.References)
        {
            throw new EvalException(
                ErrorKind.LimitExceeded,
                $"The segment has {count} references, and the limit is {Limits.References}. Is each meant for a segment of its own?"
            );
        }

        var indices = new int[count];
        for (var i = 0; i < count; i++)
            indices[i] = i;
        return indices;
    }
}
