namespace MtEval.Core.Metrics.Custom;

/// <summary>Judges many candidates at once.</summary>
internal delegate FSharpResult<ImmutableArray<Judgement>, EvalError> BatchFunction(ImmutableArray<MetricInput> inputs, RunContext context);

/// <summary>Lets any method use a metric that judges many candidates at once. It is told what to expect, and judges all that in one call.</summary>
internal sealed class BatchJudge(BatchFunction judge, RunContext context)
{
    // So that an endless pipeline does not fill memory.
    private const int MostRemembered = 500_000;

    private readonly Dictionary<MetricInput, Judgement> _known = [];
    private readonly OrderedDictionary<MetricInput, bool> _expected = [];
    private EvalError? _failure;

    public void Expect(MetricInput input)
    {
        if (_failure is null && !_known.ContainsKey(input))
            _expected.TryAdd(input, true);
    }

    /// <summary>What is not known yet is judged now, together with all that is expected.</summary>
    public FSharpResult<Judgement, EvalError> Judge(MetricInput input)
    {
        if (_failure is null && !_known.ContainsKey(input))
        {
            Expect(input);
            JudgeExpected();
        }

        return _known.TryGetValue(input, out var judgement) ? Result.Ok(judgement) : Result.Fail<Judgement>(_failure!);
    }

    /// <summary>To be called between pieces of work.</summary>
    public void Tidy()
    {
        if (_known.Count > MostRemembered)
            _known.Clear();
    }

    private void JudgeExpected()
    {
        ImmutableArray<MetricInput> inputs = [.. _expected.Keys];
        _expected.Clear();
        var judged = judge(inputs, context).Unless(given => given.Length == inputs.Length ? null : Miscounted(inputs.Length, given.Length));
        if (judged.IsError)
        {
            _failure =
                judged.ErrorValue.Kind == ErrorKind.CustomMetricFailed
                    ? new Location("the batch metric").Locate(judged.ErrorValue)
                    : judged.ErrorValue;
        }

        foreach (var (input, judgement) in inputs.Zip(judged.IsOk ? judged.ResultValue : []))
            _known[input] = judgement;
    }

    private static EvalError Miscounted(int asked, int given) =>
        new(
            ErrorKind.CustomMetricFailed,
            $"The metric must return one number for each of the {asked} segments of its batch, but it returned {given}."
        );
}
