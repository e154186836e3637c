namespace MtEval.Core.Metrics.Custom;

/// <summary>The batch judges of one run. Metrics and languages that ask the same judge share its answers.</summary>
internal sealed class Batches(RunContext context)
{
    private readonly OrderedDictionary<object, BatchJudge> _judges = [];

    public bool IsEmpty => _judges.Count == 0;

    public BatchJudge For(object key, BatchFunction judge) =>
        _judges.TryGetValue(key, out var known) ? known : _judges[key] = new BatchJudge(judge, context);

    /// <summary>Does the work until it asks nothing new, and gives what it gave last.</summary>
    public T Rehearse<T>(Func<T> work)
    {
        try
        {
            SetRehearsing(true);
            var outcome = work();
            while (_judges.Values.Aggregate(false, (any, judge) => judge.Settle() || any))
                outcome = work();
            return outcome;
        }
        finally
        {
            SetRehearsing(false);
        }
    }

    private void SetRehearsing(bool isOn)
    {
        foreach (var judge in _judges.Values)
        {
            judge.IsRehearsing = isOn;
            if (isOn)
                judge.Tidy();
        }
    }
}
