namespace MtEval.Core.Metrics;

/// <summary>
/// Runs jobs that use a run's metrics, in parallel where they allow it and delivered in order.
/// For a batch metric the jobs wait until many have been announced, so that the first of them has all their inputs judged at once.
/// </summary>
internal sealed class MetricWork(MetricRun run, RunContext context) : IDisposable
{
    /// <summary>The weight of one batch, about a character of candidate text each.</summary>
    public const int BatchWeight = 8 << 20;

    private readonly OrderedWork _work = new(context with { Threads = run.Threads });
    private readonly List<Job> _gathered = [];
    private long _weight;

    /// <summary>Whether the jobs' inputs must be announced to <see cref="Custom.Batches.Expect"/>.</summary>
    public bool HasBatches => !run.Batches.IsEmpty;

    public void Add(long weight, Job job)
    {
        if (!HasBatches)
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
        Job[] jobs = [.. _gathered];
        _gathered.Clear();
        _weight = 0;
        foreach (var job in jobs)
            job(context.Cancellation)?.Invoke();
        run.Batches.Tidy();
    }

    public void Dispose() => _work.Dispose();
}
