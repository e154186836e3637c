namespace MtEval.Core.Reports;

/// <summary>Collects the failures among results. A gate that checked nothing fails too, so that a broken job cannot pass.</summary>
internal sealed class QualityGate(GateOptions options, RunContext context)
{
    private readonly List<string> _failures = [];
    private readonly HashSet<string> _thresholdsMet = [];
    private readonly HashSet<string> _tolerancesMet = [];
    private readonly HashSet<string> _metrics = [];
    private bool _hasChecked;

    public void Add(StoredResult result)
    {
        if (result.Kind == ResultKind.Issue)
        {
            _hasChecked = true;
            Fail($"{result["Kind"]}: {result["Message"]}");
            return;
        }
        if (result.Kind is not (ResultKind.Score or ResultKind.SegmentScore or ResultKind.Comparison or ResultKind.SegmentComparison))
        {
            throw new EvalException(
                ErrorKind.QualityGateFailed,
                "The gate takes scores, comparisons and issues, and this input is none of them."
            );
        }

        _metrics.Add(result.Metric);
        var score = result.Required("Score");
        foreach (var (name, threshold) in options.Thresholds.Where(entry => Names(entry.Key)))
        {
            _thresholdsMet.Add(name);
            _hasChecked = true;
            if (result.Sign * (score - threshold) < -Numbers.Tie)
            {
                Fail(
                    $"{result.Metric} is {Shown(score)}, {(result.Sign > 0 ? "below" : "above")} the threshold of {Numbers.Format(threshold)}."
                );
            }
        }

        if (result.Number("BaselineScore") is not { } baseline)
            return;
        var key = options.Tolerances.Keys.FirstOrDefault(Names, "");
        _tolerancesMet.UnionWith([key, ""]);
        _hasChecked = true;
        if (result.Verdict == "Worse" && Math.Abs(score - baseline) > options.Tolerances.GetValueOrDefault(key) + Numbers.Tie)
        {
            Fail(
                $"{result.Metric} is {Shown(score)}, worse than the {Shown(baseline)} of {result["Baseline"]}"
                    + (result.Number("AdjustedPValue") is { } p ? $" (p = {Numbers.Format(p, "F4")})." : ".")
            );
        }

        bool Names(string name) => name.Equals(result.Metric, StringComparison.OrdinalIgnoreCase);
        string Shown(double value) => Numbers.Format(value, $"F{result.Decimals}");
        void Fail(string cause) =>
            _failures.Add(
                Languages.In(
                    result.Language,
                    $"{ResultLabels.System(result)}{((result["Id"] ?? result["Segment"]) is { } id ? $", segment {id}" : "")}: {cause}"
                )
            );
    }

    public EvalError? Finish()
    {
        foreach (var name in _hasChecked ? options.Tolerances.Keys.Except(_tolerancesMet) : [])
            context.Warn($"-Tolerance has no effect, since there is no comparison{(name == "" ? "" : $" by {name}")}.");
        List<string> failures = [.. options.Faults().Select(fault => $"An earlier step failed: {fault}"), .. _failures];
        if (_metrics.Count == 0 && !_hasChecked && !options.HasSearchedForIssues())
            failures.Add("There are no results to check.");
        else if (!_hasChecked && options.Thresholds.IsEmpty && _metrics.Count > 0 && !options.HasSearchedForIssues())
            failures.Add("There is nothing to hold the scores to. Give -Threshold, or pipe comparisons.");
        failures.AddRange(
            options
                .Thresholds.Keys.Except(_thresholdsMet)
                .Order(StringComparer.Ordinal)
                .Select(name =>
                    $"The threshold for {name} met no result{(_metrics.Count > 0 ? $"; there are only {string.Join(", ", _metrics)}" : "")}."
                )
        );
        return failures.Count == 0
            ? null
            : new EvalError(ErrorKind.QualityGateFailed, string.Join('\n', ["The quality gate failed:", .. failures]));
    }
}
