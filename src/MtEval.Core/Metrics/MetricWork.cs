namespace MtEval.Core.Metrics;

/// <summary>
/// Runs jobs that use a run's metrics, in parallel where they allow it and delivered in order.
/// For a batch metric the jobs are gathered and rehearsed first, so they must change nothing until they are delivered.
/// </summary>
internal sealed class MetricWork(MetricRun run, RunContext context) : IDisposable
{
    /// <summary>The weight of one batch, about a character of candidate text each.</summary>
    public const int BatchWeight = 8 << 20;

    private readonly OrderedWork _work = new(context with { Threads = run.Threads });
    private readonly List<Job> _gathered = [];
    private long _weight;

    public void Add(long weight, Job job)
    {
        if (run.Batches.IsEmpty)
        {
            _work.Add(weight, job);
            return;
        }
        _gathered.Add(job);
        if ((_weight += weight) >= BatchWeight)
            Drain();
    }

    public void Drain()
    {
        _work.Drain();
        if (_gathered.Count == 0)
            return;
        var deliveries = run.Batches.Rehearse(() => _gathered.ConvertAll(job => job(context.Cancellation)));

        _gathered.Clear();
        _weight = 0;
        foreach (var delivery in deliveries)
            delivery?.Invoke();
    }

    public void Dispose() => _work.Dispose();
}
