namespace MtEval.Core.Runtime;

/// <summary>Keeps a job's warnings and faults, each once, beside passing the warnings on.</summary>
internal sealed class Journal
{
    private readonly List<string> _warnings = [];
    private readonly List<EvalError> _faults = [];

    public Journal(RunContext? outside)
    {
        var given = outside ?? RunContext.Quiet;
        Context = given with
        {
            Warn = message =>
            {
                if (Note(_warnings, message))
                    given.Warn(message);
            },
            Fault = error => Note(_faults, error),
        };
    }

    public RunContext Context { get; }

    public ImmutableArray<string> Warnings => [.. _warnings];

    public ImmutableArray<EvalError> Faults => [.. _faults];

    /// <summary>Takes over what was said while the test set was made, without saying it again.</summary>
    public Journal After(TestSet set)
    {
        foreach (var warning in set.Warnings)
            Note(_warnings, warning);
        foreach (var fault in set.Faults)
            Note(_faults, fault);
        return this;
    }

    private static bool Note<T>(List<T> known, T entry)
    {
        lock (known)
        {
            if (known.Contains(entry))
                return false;
            known.Add(entry);
            return true;
        }
    }
}
