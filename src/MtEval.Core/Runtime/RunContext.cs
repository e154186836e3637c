namespace MtEval.Core;

/// <summary>All that a job knows of the world outside. The default works on all cores and reports nothing as it goes.</summary>
public sealed record RunContext
{
    /// <summary>The most threads that work at once; no result depends on it. With 1, all work runs on the calling thread.</summary>
    public int Threads
    {
        get;
        init => field = value >= 1 ? value : throw new ArgumentOutOfRangeException(nameof(value));
    } = Environment.ProcessorCount;

    /// <summary>Takes each warning as it arises, from any thread. The outcome has them all as well.</summary>
    public Action<string> Warn { get; init; } = _ => { };

    /// <summary>Takes the steps done and their total, or 0 if that is unknown, on the calling thread.</summary>
    public Action<int, int> Progress { get; init; } = (_, _) => { };

    /// <summary>Takes each test set as soon as it is made, on the calling thread, so that its plan can be shown before it is scored.</summary>
    public Action<TestSet> OnTestSet { get; init; } = _ => { };

    /// <summary>Stops the job with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Whether the remedies for faults of a test set name the cmdlets' parameters, and not the properties of TestSetInput.</summary>
    public bool NamesParameters { get; init; }

    internal static RunContext Quiet { get; } = new();

    internal Workers Workers => new(Threads, Cancellation);

    /// <summary>Takes a fault that costs only some results, on the calling thread.</summary>
    internal Action<EvalError> Fault { get; init; } = _ => { };

    /// <summary>The context for work on one language, whose warnings and faults say which.</summary>
    internal RunContext In(LanguagePair pair) =>
        pair.Label is not { } language
            ? this
            : this with
            {
                Warn = message => Warn(Languages.In(language, message)),
                Fault = error =>
                    Fault(
                        error.Source is null
                            ? new EvalError(error.Kind, Languages.In(language, error.Message)) { Cause = error.Cause }
                            : error
                    ),
            };

    /// <summary>Computes <paramref name="count"/> independent values on the context's threads.</summary>
    internal T[] Map<T>(int count, Func<int, T> compute)
    {
        var values = new T[count];
        var chunk = Math.Clamp(count / Threads / 8, 1, 256);
        using var work = new OrderedWork(count > 1 ? this : this with { Threads = 1 });
        for (var start = 0; start < count; start += chunk)
        {
            var first = start;
            var end = Math.Min(count, start + chunk);
            work.Add(OrderedWork.ChunkWeight, cancellation =>
            {
                for (var i = first; i < end; i++)
                {
                    cancellation.ThrowIfCancellationRequested();
                    values[i] = compute(i);
                }
                return null;
            });
        }
        work.Drain();
        return values;
    }
}

/// <summary>The part of a context that a step needs if it returns what it has to say.</summary>
internal sealed record Workers(int Threads, CancellationToken Cancellation)
{
    public RunContext Quiet => new() { Threads = Threads, Cancellation = Cancellation };
}
