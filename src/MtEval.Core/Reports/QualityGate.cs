using MtEval.Core.Scoring;
using MtEval.Core.Statistics;

namespace MtEval.Core.Reports;

/// <summary>Collects the failures among results. A gate that checked nothing fails too, so that a broken job cannot pass.</summary>
internal sealed class QualityGate(GateOptions options, RunContext context)
{
    private readonly List<string> _failures = [];
    private readonly HashSet<string> _thresholdsMet = [];
    private readonly HashSet<string> _tolerancesMet = [];
    private readonly HashSet<string> _metrics = [];
    private readonly List<(double PValue, string? Failure)> _tests = [];
    private readonly OrderedDictionary<(string System, string? Baseline, LanguagePair Pair), (int Count, StoredResult Result)> _broken = [];
    private bool _hasChecked;

    public void Add(StoredResult result)
    {
        if (result.Kind == ResultKind.Issue)
        {
            _hasChecked = true;
            if (ListedIssue.Of(result) is var issue && issue.Severity >= options.FailOn)
            {
                _failures.Add(
                    (issue.Path is null ? "" : $"{new Location(issue.Path, issue.Line ?? 0)}: ")
                        + Located(result, $"{issue.Kind}: {issue.Message}")
                );
            }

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
        HoldToThresholds(result, score);
        if (result.Number("BaselineScore") is { } baseline)
            HoldToBaseline(result, score, baseline);
    }

    public EvalError? Finish()
    {
        foreach (var name in _hasChecked ? options.Tolerances.Keys.Except(_tolerancesMet) : [])
            context.Warn($"-Tolerance has no effect, since there is no comparison{(name == "" ? "" : $" by {name}")}.");
        if (options.MaxBroken > 0 && _hasChecked && _tests.Count == 0)
            context.Warn("-MaxBroken has no effect, since there is no comparison of systems.");
        List<string> failures =
        [
            .. options.Faults().Select(fault => $"An earlier step failed: {fault}"),
            .. _failures,
            .. SignificantDrops(),
            .. Breakages(),
        ];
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

    private static bool Names(string name, StoredResult result) => name.Equals(result.Metric, StringComparison.OrdinalIgnoreCase);

    private static string Shown(StoredResult result, double value) => Numbers.Format(value, $"F{result.Decimals}");

    private void Fail(StoredResult result, string cause) => _failures.Add(Located(result, cause));

    private void HoldToThresholds(StoredResult result, double score)
    {
        foreach (var (name, threshold) in options.Thresholds.Where(entry => Names(entry.Key, result)))
        {
            _thresholdsMet.Add(name);
            _hasChecked = true;
            var side = result.Sign > 0 ? "below" : "above";
            if (result.Sign * (score - threshold) < -Numbers.Tie)
                Fail(result, $"{result.Metric} is {Shown(result, score)}, {side} the threshold of {Numbers.Format(threshold)}.");
        }
    }

    private void HoldToBaseline(StoredResult result, double score, double baseline)
    {
        var key = options.Tolerances.Keys.FirstOrDefault(name => Names(name, result), "");
        _tolerancesMet.UnionWith([key, ""]);
        _hasChecked = true;
        var fell = result.Sign * (baseline - score) > options.Tolerances.GetValueOrDefault(key) + Numbers.Tie;
        var cause = $"{result.Metric} is {Shown(result, score)}, worse than the {Shown(result, baseline)} of {result["Baseline"]}";
        if (PValueOf(result) is { } p)
            _tests.Add((p, fell ? Located(result, cause) : null));
        else if (fell && result.Verdict == "Worse")
            Fail(result, $"{cause}.");
        if (result.Number("Broken") is > 0 and var count)
            _broken.TryAdd((result.System, result["Baseline"], result.Pair), ((int)count, result));
    }

    private static string Located(StoredResult result, string cause) =>
        Languages.In(
            result.Language,
            $"{ResultLabels.System(result)}{((result["Id"] ?? result["Segment"]) is { } id ? $", segment {id}" : "")}: {cause}"
        );

    // Comparisons of versions 1.0 and 1.1 have only sacreBLEU's p-value.
    private static double? PValueOf(StoredResult result) =>
        result.Number("TwoSidedPValue")
        ?? (result.Number("PValue") ?? result.Number("AdjustedPValue")) * (result["Test"] == "Bootstrap" ? 2 : 1);

    /// <summary>Holm's adjustment runs over all the tests, so chance fails 5% of builds at most, however many there are.</summary>
    private IEnumerable<string> SignificantDrops() =>
        from test in _tests.Zip(Significance.Holm([.. _tests.Select(test => test.PValue)]), (own, adjusted) =>
            (own.Failure, PValue: adjusted)
        )
        where test.Failure is not null && test.PValue < Resampling.Level
        select $"{test.Failure} (p = {Numbers.Format(test.PValue, "F4")}).";

    private IEnumerable<string> Breakages() =>
        from system in _broken.GroupBy(entry => (entry.Key.System, entry.Key.Baseline), entry => entry.Value)
        where system.Sum(language => language.Count) > options.MaxBroken
        from language in system
        let heading = Languages.In(
            language.Result.Language,
            $"{system.Key.System}: {language.Count} segments are broken that were not in {system.Key.Baseline}:"
        )
        from line in (language.Result["BrokenIds"]?.Split(TestRow.ListSeparator) ?? []).Select(id => $"  {id}").Prepend(heading)
        select line;
}
