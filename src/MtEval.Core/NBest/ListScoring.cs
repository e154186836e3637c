using MtEval.Core.Metrics;
using MtEval.Core.Runtime;
using MtEval.Core.Scoring;

namespace MtEval.Core.NBest;

/// <summary>Meets each list with its references and works on the lists in parallel and in order. Only a few lists are held at a time.</summary>
internal sealed class ListScoring : IDisposable
{
    private readonly ReferenceSet _references;
    private readonly Segment[] _segments;
    private readonly HashSet<int> _seen = [];
    private readonly RunContext _context;
    private readonly TextAdvisor _advisor;
    private readonly OrderedWork _work;

    public ListScoring(IReadOnlyList<Metric> metrics, ReferenceSet references, RunContext context)
    {
        (_references, _context) = (references, context);
        _segments = [.. references.Segments()];
        Metrics = [.. metrics.Select(metric => metric.Fit(references.Corpus, context))];
        _advisor = new TextAdvisor(Metrics, references.Name, context, expectsDetokenized: false);
        _work = new OrderedWork(context.For(Metrics));
    }

    /// <summary>The metrics, fitted to the references.</summary>
    public IReadOnlyList<Metric> Metrics { get; }

    /// <summary>Runs <paramref name="study"/> on a worker, and then <paramref name="deliver"/> on the calling thread.</summary>
    public void Add<T>(NBestList list, Func<Segment, CancellationToken, T> study, Action<T> deliver)
    {
        if (list.Id >= _segments.Length)
        {
            var cause =
                !_seen.Contains(0) && list.Id == _segments.Length
                    ? "Its ids seem to start from 1; they must start from 0."
                    : "Are these the references of this test set?";
            throw list.Origin.Fault(
                ErrorKind.IdMismatch,
                $"List {list.Id} belongs to reference line {list.Id + 1L}, but {_references.Name} has {_segments.Length} lines. {cause}"
            );
        }
        if (!_seen.Add(list.Id))
        {
            throw list.Origin.Fault(
                ErrorKind.IdMismatch,
                $"A list with the id {list.Id} has come before. Each source sentence has one list."
            );
        }

        var (segment, origin) = (_segments[list.Id], list.Origin);
        _advisor.Examine(segment, [list.Candidates[0].Text]);
        _context.Progress(_seen.Count, _references.Required);
        _work.Add(
            list.Characters,
            cancellation =>
            {
                var result = PreparedSegment.At(origin, () => study(segment, cancellation));
                return () => deliver(result);
            }
        );
    }

    public void Finish()
    {
        _work.Drain();
        if (_seen.Count == 0)
            throw new EvalException(ErrorKind.MissingInput, "There are no n-best lists to work on.");
        _advisor.Conclude();
        if (_seen.Count < _references.Required)
        {
            var first = Enumerable.Range(0, _references.Required).First(id => !_seen.Contains(id));
            _context.Warn(
                $"There are lists for only {_seen.Count} of the {_references.Required} reference lines; the first without one is line {first + 1} (id {first})."
            );
        }
    }

    public void Dispose() => _work.Dispose();

    /// <summary>Computes a value for each text, once for all its duplicates.</summary>
    public static T[] ForEachDistinct<T>(IReadOnlyList<string> texts, Func<string, T> compute)
    {
        var known = new Dictionary<string, T>(texts.Count);
        var values = new T[texts.Count];
        for (var i = 0; i < values.Length; i++)
            values[i] = known.TryGetValue(texts[i], out var value) ? value : known[texts[i]] = compute(texts[i]);
        return values;
    }
}
