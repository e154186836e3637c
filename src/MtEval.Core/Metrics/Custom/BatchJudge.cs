namespace MtEval.Core.Metrics.Custom;

/// <summary>Judges many candidates at once, and gives a judgement for each.</summary>
internal delegate FSharpResult<ImmutableArray<Judgement>, EvalError> BatchFunction(ImmutableArray<MetricInput> inputs, RunContext context);

/// <summary>
/// Lets any method use a metric that judges many candidates at once. The method's work is rehearsed first, while this notes what it is asked;
/// then <see cref="Settle"/> makes one call, and the work is done again with the answers.
/// </summary>
internal sealed class BatchJudge(BatchFunction judge, RunContext context)
{
    // So that an endless pipeline does not fill memory.
    private const int MostRemembered = 500_000;

    private readonly Dictionary<MetricInput, Judgement> _known = [];
    private readonly List<MetricInput> _asked = [];
    private EvalError? _failure;

    /// <summary>Outside a rehearsal, what is not known yet is judged at once.</summary>
    public bool IsRehearsing { get; set; }

    public FSharpResult<Judgement, EvalError> Judge(MetricInput input)
    {
        if (_failure is null && _known.TryAdd(input, default))
            _asked.Add(input);
        if (!IsRehearsing)
            Settle();
        return _known.TryGetValue(input, out var judgement) ? Result.Ok(judgement) : Result.Fail<Judgement>(_failure!);
    }

    /// <summary>Judges what has been asked since the last call. False if nothing was.</summary>
    public bool Settle()
    {
        if (_asked.Count == 0)
            return false;
        var scores = judge([.. _asked], context).Unless(given => given.Length == _asked.Count ? null : Miscounted(given.Length));
        _failure = scores.IsError ? new Location("the batch metric").Locate(scores.ErrorValue) : null;
        foreach (var (index, input) in _asked.Index())
        {
            if (scores.IsOk)
                _known[input] = scores.ResultValue[index];
            else
                _known.Remove(input);
        }
        _asked.Clear();
        return true;
    }

    /// <summary>To be called between pieces of work.</summary>
    public void Tidy()
    {
        if (_known.Count > MostRemembered)
            _known.Clear();
    }

    private EvalError Miscounted(int count) =>
        new(
            ErrorKind.CustomMetricFailed,
            $"The metric must return one number for each of the {_asked.Count} segments of its batch, but it returned {count}."
        );
}
