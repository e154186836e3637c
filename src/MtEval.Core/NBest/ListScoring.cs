using MtEval.Core.Metrics;
using MtEval.Core.Metrics.Custom;
using MtEval.Core.Scoring;
using MtEval.Core.Text;

namespace MtEval.Core.NBest;

/// <summary>Meets each list with its references and works on the lists in parallel and in order. Only a few lists are held at a time.</summary>
internal sealed class ListScoring(Panel panel, ImmutableArray<Metric> metrics, MetricRun run, RunContext context) : IDisposable
{
    private readonly HashSet<int> _seen = [];
    private readonly TextAdvisor _advisor = new(metrics, panel.Origin, 1, context, expectsDetokenized: false);
    private readonly MetricWork _work = new(run, context);
    private Segment[]? _segments;
    private int _lists;

    /// <summary>The metrics, fitted to the references.</summary>
    public ImmutableArray<Metric> Metrics => metrics;

    /// <summary>Runs <paramref name="study"/> on a worker, and then <paramref name="deliver"/> on the calling thread.</summary>
    public void Add<T>(CandidateList list, Func<Segment, CancellationToken, T> study, Action<T> deliver, bool holdsOutReferences = false)
    {
        var segment = list.Segment ?? SegmentOf(list);
        var origin = list.Origin;
        var top = list.Candidates[0].Text;
        var traits = new TextTraits();
        traits.Add(top);
        _advisor.Examine(segment, TextAdvisor.TraitsOf(segment));
        _advisor.Examine(segment, 0, top.AsMemory(), traits);
        context.Progress(++_lists, panel.Required);
        if (_work.HasBatches)
            Announce(list, segment, holdsOutReferences);
        _work.Add(list.Characters, cancellation =>
        {
            var result = Result.Of(() => study(segment, cancellation));
            return () => deliver(result.IsOk ? result.ResultValue : throw new EvalException(origin.Locate(result.ErrorValue)));
        });
    }

    public void Finish()
    {
        _work.Drain();
        _advisor.Conclude();
        if (_segments is not null && _seen.Count < panel.Required)
        {
            var first = Enumerable.Range(0, panel.Required).First(id => !_seen.Contains(id));
            context.Warn(
                $"There are lists for only {_seen.Count} of the {panel.Required} reference lines; the first without one is line {first + 1} (id {first})."
            );
        }
    }

    /// <summary>The segment of a list that has been added.</summary>
    public Segment SegmentFor(CandidateList list) => list.Segment ?? _segments![list.Id];

    /// <summary>For another pass, over other lists.</summary>
    public ListScoring Again() => new(panel, metrics, run, context);

    public void Dispose() => _work.Dispose();

    /// <summary>Computes a value for each text, once for all its duplicates. They come in sorted order, so that kernels meet like texts together.</summary>
    public static T[] ForEachDistinct<T>(IReadOnlyList<string> texts, Func<string, T> compute)
    {
        var sorted = texts.ToArray();
        var places = Enumerable.Range(0, texts.Count).ToArray();
        var values = new T[texts.Count];
        Array.Sort(sorted, places, StringComparer.Ordinal);
        for (var i = 0; i < sorted.Length; i++)
            values[places[i]] = i > 0 && sorted[i] == sorted[i - 1] ? values[places[i - 1]] : compute(sorted[i]);
        return values;
    }

    private void Announce(CandidateList list, Segment segment, bool holdsOutReferences)
    {
        foreach (var text in list.Texts)
            Batches.Expect(metrics, segment, text);
        foreach (var (index, reference) in holdsOutReferences && segment.References.Length > 1 ? segment.References.Index() : [])
            Batches.Expect(metrics, segment with { References = segment.References.RemoveAt(index) }, reference.Text);
    }

    private Segment SegmentOf(CandidateList list)
    {
        _segments ??= [.. panel.Segments()];
        var cause =
            list.Id >= _segments.Length
                ? $"List {list.Id} belongs to reference line {list.Id + 1L}, but {panel.Origin} has {_segments.Length} lines. "
                    + (
                        !_seen.Contains(0) && list.Id == _segments.Length
                            ? "Its ids seem to start from 1; they must start from 0."
                            : "Are these the references of this test set?"
                    )
            : _seen.Add(list.Id) ? null
            : $"A list with the id {list.Id} has come before. Each source sentence has one list.";
        return cause is null ? _segments[list.Id] : throw list.Origin.Fault(ErrorKind.IdMismatch, cause);
    }
}
