namespace MtEval.Core;

/// <summary>What a job gave. A fault in one system, language or metric costs only those results, so look at <see cref="Faults"/> too.</summary>
/// <typeparam name="T">The kind of result.</typeparam>
public sealed class Outcome<T>
{
    internal Outcome(IEnumerable<T> results, Journal journal)
    {
        Results = [.. results];
        Faults = journal.Faults;
        Warnings = journal.Warnings;
    }

    /// <summary>The results that could be worked out.</summary>
    public ImmutableArray<T> Results { get; }

    /// <summary>Why any others could not.</summary>
    public ImmutableArray<EvalError> Faults { get; }

    /// <summary>What may make the results misleading.</summary>
    public ImmutableArray<string> Warnings { get; }
}
