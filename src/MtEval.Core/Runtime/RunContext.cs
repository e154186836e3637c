namespace MtEval.Core.Runtime;

/// <summary>All that a job knows of the world outside.</summary>
/// <param name="Threads">The most threads that work at once. With 1, all work runs on the calling thread.</param>
/// <param name="Warn">Takes a warning, from any thread.</param>
/// <param name="Progress">Takes the segments done and their total (0 if unknown), on the calling thread.</param>
/// <param name="Cancellation">Stops the job.</param>
internal sealed record RunContext(int Threads, Action<string> Warn, Action<int, int> Progress, CancellationToken Cancellation)
{
    public static RunContext Quiet { get; } = new(Environment.ProcessorCount, _ => { }, (_, _) => { }, CancellationToken.None);

    /// <summary>Computes <paramref name="count"/> independent values on the context's threads.</summary>
    public T[] Map<T>(int count, Func<int, T> compute)
    {
        var values = new T[count];
        var chunk = Math.Clamp(count / Threads / 8, 1, 256);
        using var work = new OrderedWork(count > 1 ? this : this with { Threads = 1 });
        for (var start = 0; start < count; start += chunk)
        {
            var (first, end) = (start, Math.Min(count, start + chunk));
            work.Add(
                OrderedWork.ChunkWeight,
                cancellation =>
                {
                    for (var i = first; i < end; i++)
                    {
                        cancellation.ThrowIfCancellationRequested();
                        values[i] = compute(i);
                    }
                    return null;
                }
            );
        }
        work.Drain();
        return values;
    }
}
