namespace MtEval.Core.Runtime;

/// <summary>Runs on a worker thread, and returns what must then happen on the calling thread.</summary>
internal delegate Action? Job(CancellationToken cancellation);

/// <summary>
/// Runs jobs in parallel and delivers their results in the order added, so sums never depend on the number of threads.
/// Only a few chunks are in flight at a time, so memory does not follow the input.
/// </summary>
internal sealed class OrderedWork(RunContext context) : IDisposable
{
    /// <summary>The weight, about a character of text each, that is worth handing to another thread.</summary>
    public const int ChunkWeight = 16_384;

    private const int ChunksPerThread = 4;

    private readonly CancellationTokenSource _stop = CancellationTokenSource.CreateLinkedTokenSource(context.Cancellation);
    private readonly Queue<Task<Action?[]>> _running = new();
    private TaskScheduler? _scheduler;
    private List<Job> _chunk = [];
    private long _weight;

    public void Add(long weight, Job job)
    {
        _stop.Token.ThrowIfCancellationRequested();
        if (context.Threads == 1)
        {
            job(_stop.Token)?.Invoke();
            return;
        }
        _chunk.Add(job);
        _weight += weight + 32;
        if (_weight < ChunkWeight)
            return;

        var chunk = TakeChunk();
        _scheduler ??= new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, context.Threads).ConcurrentScheduler;
        _running.Enqueue(Task.Factory.StartNew(() => Run(chunk), _stop.Token, TaskCreationOptions.None, _scheduler));
        while (_running.TryPeek(out var oldest) && (oldest.IsCompleted || _running.Count > ChunksPerThread * context.Threads))
            DeliverOldest();
    }

    /// <summary>Delivers the results of all the jobs added so far.</summary>
    public void Drain()
    {
        while (_running.Count > 0)
            DeliverOldest();
        Deliver(Run(TakeChunk()));
    }

    /// <summary>Abandons the undelivered jobs and waits until no worker is left.</summary>
    public void Dispose()
    {
        if (_running.Count > 0)
            _stop.Cancel();
        while (_running.TryDequeue(out Task<Action?[]>? task))
            ((Task)task).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        _stop.Dispose();
    }

    private List<Job> TakeChunk()
    {
        var chunk = _chunk;
        _chunk = [];
        _weight = 0;
        return chunk;
    }

    private void DeliverOldest() => Deliver(_running.Dequeue().GetAwaiter().GetResult());

    private Action?[] Run(List<Job> chunk)
    {
        var deliveries = new Action?[chunk.Count];
        for (var i = 0; i < deliveries.Length; i++)
        {
            _stop.Token.ThrowIfCancellationRequested();
            deliveries[i] = chunk[i](_stop.Token);
        }
        return deliveries;
    }

    private static void Deliver(Action?[] deliveries)
    {
        foreach (var delivery in deliveries)
            delivery?.Invoke();
    }
}
