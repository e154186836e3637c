using MtEval.Core.Metrics;
using MtEval.Core.Runtime;
using MtEval.Core.Scrambling;

namespace MtEval.Core.Scoring;

/// <summary>What to compute, and what to keep.</summary>
/// <param name="Metrics">The metrics, not yet fitted to a corpus.</param>
/// <param name="KeepsRows">Keeps each segment's counts, for resampling or grouping.</param>
/// <param name="OnSegment">Takes each segment's results as they come.</param>
internal sealed record ScoringPlan(IReadOnlyList<Metric> Metrics, bool KeepsRows = false, Action<ScoredSegment>? OnSegment = null);

/// <summary>Scores the segments that it is fed, for several systems that share their references, in parallel and in order.</summary>
internal sealed class ScoringSession : IDisposable
{
    private readonly IReadOnlyList<Metric> _metrics;
    private readonly string _references;
    private readonly SystemTally[] _tallies;
    private readonly TextAdvisor _advisor;
    private readonly OrderedWork _work;
    private readonly ThreadLocal<Scratch> _scratch = new(() => new Scratch());

    /// <summary>A metric that needs the whole reference corpus reads <paramref name="corpus"/> first.</summary>
    public ScoringSession(
        ScoringPlan plan,
        IReadOnlyList<NamedSource> systems,
        string references,
        IEnumerable<Segment> corpus,
        RunContext context
    )
    {
        _metrics = [.. plan.Metrics.Select(metric => metric.Fit(corpus, context))];
        _references = references;
        _tallies = [.. systems.Select(system => new SystemTally(system, plan with { Metrics = _metrics }))];
        _advisor = new TextAdvisor(_metrics, references, context);
        _work = new OrderedWork(context.For(_metrics));
    }

    public void Add(Segment segment, string[] candidates)
    {
        long characters = 0;
        foreach (var candidate in candidates)
            characters += candidate.Length;
        foreach (var reference in segment.References)
            characters += reference.Tree is null ? reference.Text.Length : OrderedWork.ChunkWeight / 4;
        RequireFewEnoughReferences(segment);
        _advisor.Examine(segment, candidates);
        _work.Add(characters, cancellation => Count(segment, candidates, cancellation));
    }

    /// <summary>Delivers the results of all segments added so far.</summary>
    public void Flush() => _work.Drain();

    /// <summary>A result for each system: its scores, or what stopped it.</summary>
    public FSharpResult<SystemScores, EvalError>[] Finish()
    {
        Flush();
        _advisor.Conclude();
        return Array.ConvertAll(_tallies, tally => tally.Result());
    }

    public void Dispose()
    {
        _work.Dispose();
        _scratch.Dispose();
    }

    private void RequireFewEnoughReferences(Segment segment)
    {
        foreach (var metric in _metrics)
        {
            if (segment.References.Count > 1 && !metric.Scorer.TakesSeveralReferences)
            {
                throw new Location(_references, segment.Number).Fault(
                    ErrorKind.TooManyReferences,
                    $"{metric.Name} takes one reference, and this segment has {segment.References.Count}. Score against each in turn, or compare them with Measure-ReferenceStability."
                );
            }
        }
    }

    private Action Count(Segment segment, string[] candidates, CancellationToken cancellation)
    {
        var prepared = PreparedSegment.At(
            new Location(_references, segment.Number),
            () => new PreparedSegment(_metrics, segment, cancellation, _scratch.Value!.Recycle())
        );
        var counts = new double[candidates.Length][][];
        var failures = new EvalError?[candidates.Length];
        for (var s = 0; s < candidates.Length; s++)
        {
            try
            {
                // Systems often agree word for word.
                var same = Array.IndexOf(candidates, candidates[s]);
                counts[s] = counts[same] ?? prepared.CountAll(candidates[s]);
            }
            catch (EvalException failure)
            {
                failures[s] = failure.Error;
            }
        }

        var orders = new ChosenOrder?[]?[_metrics.Count];
        for (var m = 0; m < orders.Length; m++)
        {
            if (_metrics[m].Scramble is { } method)
                orders[m] = Scramble(m, method, segment, candidates, counts, cancellation);
        }
        return () =>
        {
            for (var s = 0; s < candidates.Length; s++)
            {
                if (failures[s] is { } failure)
                    _tallies[s].Fail(segment, failure);
                else
                    _tallies[s].Add(segment, candidates[s], counts[s], orders, s);
            }
        };
    }

    private ChosenOrder?[] Scramble(
        int metric,
        ScrambleMethod method,
        Segment segment,
        string[] candidates,
        double[][]?[] counts,
        CancellationToken cancellation
    )
    {
        var scorable = Enumerable.Range(0, candidates.Length).Where(s => counts[s] is not null).ToArray();
        var chosen = OrderSearch.Best(_metrics[metric], method, segment, Array.ConvertAll(scorable, s => candidates[s]), cancellation);
        var orders = new ChosenOrder?[candidates.Length];
        foreach (var (s, order) in scorable.Zip(chosen))
            (orders[s], counts[s]![metric]) = (order, order.Counts);
        return orders;
    }
}

/// <summary>A system's name, and what messages call the input that it comes from.</summary>
internal sealed record NamedSource(string System, string Source);
