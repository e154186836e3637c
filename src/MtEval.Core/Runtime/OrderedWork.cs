using System.Runtime.ExceptionServices;

namespace MtEval.Core.Runtime;

/// <summary>Runs on any thread, and returns what must then happen on the calling thread.</summary>
internal delegate Action? Job(CancellationToken cancellation);

/// <summary>
/// Runs jobs in parallel and delivers their results in the order added, so sums never depend on the number of threads.
/// Only a few chunks are in flight at a time, so memory does not follow the input. The calling thread is one of the workers.
/// </summary>
internal sealed class OrderedWork(RunContext context) : IDisposable
{
    /// <summary>The weight, about a character of text each, that is worth handing to another thread.</summary>
    public const int ChunkWeight = 16_384;

    private readonly CancellationTokenSource _stop = CancellationTokenSource.CreateLinkedTokenSource(context.Cancellation);
    private readonly Queue<Chunk> _undelivered = new();

    // Its monitor also guards the number of helpers and each chunk's IsDone.
    private readonly Queue<Chunk> _unstarted = new();
    private int _helpers;
    private Chunk _filling = new();

    public void Add(long weight, Job job)
    {
        _stop.Token.ThrowIfCancellationRequested();
        if (context.Threads == 1)
        {
            job(_stop.Token)?.Invoke();
            return;
        }
        _filling.Jobs.Add(job);
        _filling.Weight += weight + 32;
        if (_filling.Weight < ChunkWeight)
            return;

        // A helper that runs out of work sleeps, and may wake on the caller's core. But garbage collections carry all that waits, so few large chunks do.
        var window = (_filling.Weight > 4 * ChunkWeight ? 2 : 8) * context.Threads;
        Submit(wantsHelp: true);
        while (_undelivered.TryPeek(out var oldest) && (oldest.IsDone || _undelivered.Count >= window))
            Advance();
    }

    /// <summary>Delivers the results of all the jobs added so far.</summary>
    public void Drain()
    {
        Submit(wantsHelp: false);
        while (_undelivered.Count > 0)
            Advance();
    }

    /// <summary>Abandons the undelivered jobs and waits until no helper is left.</summary>
    public void Dispose()
    {
        lock (_unstarted)
        {
            _unstarted.Clear();
            if (_undelivered.Count > 0)
                _stop.Cancel();
            while (_undelivered.TryDequeue(out var chunk))
            {
                while (chunk.IsStarted && !chunk.IsDone)
                    Monitor.Wait(_unstarted);
            }
        }
        _stop.Dispose();
    }

    private void Submit(bool wantsHelp)
    {
        _undelivered.Enqueue(_filling);
        lock (_unstarted)
        {
            _unstarted.Enqueue(_filling);
            if (wantsHelp && _helpers < context.Threads - 1)
            {
                _helpers++;
                ThreadPool.UnsafeQueueUserWorkItem(_ => Help(), null);
            }
        }
        _filling = new Chunk();
    }

    private void Help()
    {
        while (Claim(asHelper: true) is { } chunk)
            Run(chunk);
    }

    /// <summary>Delivers the oldest chunk, or while that is still running, works on another.</summary>
    private void Advance()
    {
        var oldest = _undelivered.Peek();
        if (!oldest.IsDone && Claim(asHelper: false) is { } other)
        {
            Run(other);
            return;
        }
        lock (_unstarted)
        {
            while (!oldest.IsDone)
                Monitor.Wait(_unstarted);
        }
        _undelivered.Dequeue();
        foreach (var delivery in oldest.Deliveries)
            delivery();
        oldest.Failure?.Throw();
    }

    private Chunk? Claim(bool asHelper)
    {
        lock (_unstarted)
        {
            if (_unstarted.TryDequeue(out var chunk))
                chunk.IsStarted = true;
            else if (asHelper)
                _helpers--;
            return chunk;
        }
    }

    private void Run(Chunk chunk)
    {
        try
        {
            foreach (var job in chunk.Jobs)
            {
                _stop.Token.ThrowIfCancellationRequested();
                if (job(_stop.Token) is { } delivery)
                    chunk.Deliveries.Add(delivery);
            }
        }
        catch (Exception failure)
        {
            // Thrown again in its turn, so the same input always fails with the same error.
            chunk.Failure = ExceptionDispatchInfo.Capture(failure);
        }
        lock (_unstarted)
        {
            chunk.IsDone = true;
            Monitor.PulseAll(_unstarted);
        }
    }

    private sealed class Chunk
    {
        public List<Job> Jobs { get; } = [];

        public List<Action> Deliveries { get; } = [];

        public long Weight { get; set; }

        public ExceptionDispatchInfo? Failure { get; set; }

        public bool IsStarted { get; set; }

        public bool IsDone { get; set; }
    }
}
