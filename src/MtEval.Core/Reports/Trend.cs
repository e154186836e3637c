using System.Globalization;
using MtEval.Core.Statistics;

namespace MtEval.Core.Reports;

/// <summary>Dated results as a history.</summary>
internal static class Trend
{
    private const int MostTold = 3;

    /// <summary>What the newest builds did to each metric, a sentence for each build.</summary>
    public static List<Html> LatestChanges(ResultPart part) =>
        [
            .. part
                .Results.GroupBy(part.Metric)
                .SelectMany(Lines)
                .Where(line => line.Runs.Length > 1)
                .OrderByDescending(line => line.Runs[^1].Date)
                .GroupBy(line => line.Runs[^1].System, line => (Before: line.Runs[^2], Now: line.Runs[^1]))
                .Take(MostTold)
                .Select(steps => Change([.. steps], part)),
        ];

    public static Section? Section(ResultPart part)
    {
        var charts = part.Results.GroupBy(part.Metric).Where(metric => Dates(metric).Count > 1).Select(Chart).ToList();
        return charts.Count == 0
            ? null
            : part.Section(
                "Trend",
                $"Each run in order of its date. Of more than {Charts.MostLines} systems, those that ran last are drawn.",
                Charts.Grid(charts)
            );
    }

    /// <summary>Each line's last result, and those without a date.</summary>
    public static IEnumerable<StoredResult> Latest(IEnumerable<StoredResult> metric) =>
        Lines(metric).Select(line => line.Runs[^1]).Concat(metric.Where(result => result.Date is null));

    /// <summary>One metric's results for each system in order of date, the system that ran last first.</summary>
    private static IEnumerable<(string Name, ImmutableArray<StoredResult> Runs)> Lines(IEnumerable<StoredResult> metric)
    {
        var dated = metric.Where(result => result.Date is not null).OrderBy(result => result.Date).ToList();

        // Where each run has a name of its own, as build-41 and build-42 have, they are one system's.
        var runs = dated.Select(result => (result.System, result.Date)).Distinct().ToList();
        var areBuilds = runs.Count > 1 && runs.DistinctBy(run => run.System).Count() == runs.Count && Dates(dated).Count == runs.Count;
        return dated
            .GroupBy(result => areBuilds ? ResultLabels.Part(result) ?? "All builds" : ResultLabels.System(result))
            .Select(line => (line.Key, Runs: line.ToImmutableArray()))
            .OrderByDescending(line => line.Runs[^1].Date);
    }

    private static List<DateTime> Dates(IEnumerable<StoredResult> results) =>
        [.. results.Select(result => result.Date).OfType<DateTime>().Distinct().Order()];

    private static Html Change(List<(StoredResult Before, StoredResult Now)> steps, ResultPart part)
    {
        var (before, now) = steps[0];
        var earlier = before.System == now.System ? ResultLabels.Run(before) : $"{before.System} {ResultLabels.Run(before)}";
        return Html.Join(Summary.Name(now.System), $" {ResultLabels.Run(now)} against {earlier}: {string.Join("; ", steps.Select(Step))}.");

        string Step((StoredResult Before, StoredResult Now) step)
        {
            var (score, format) = (step.Now.Required("Score"), $"F{step.Now.Decimals}");
            var gain = step.Now.Sign * (score - step.Before.Required("Score"));
            var verdict = Comparison.VerdictOn(gain);
            var change = verdict == "Tied" ? "unchanged" : $"{verdict.ToLowerInvariant()} by {Numbers.Format(Math.Abs(gain), format)}";
            return $"{part.Metric(step.Now)} {Numbers.Format(score, format)}, {change}";
        }
    }

    private static Html Chart(IGrouping<string, StoredResult> metric)
    {
        var dates = Dates(metric);
        var format = dates.DistinctBy(date => date.Date).Count() < dates.Count ? "MM-dd HH:mm" : "yyyy-MM-dd";
        var labels = metric.ToLookup(result => result.Date, result => result["Label"]);
        return Charts.Lines(
            metric.Key + (metric.First().Sign < 0 ? " (lower is better)" : ""),
            "Run",
            Lines(metric)
                .Select(line => (line.Name, line.Runs.Select(run => ((double)dates.BinarySearch(run.Date!.Value), run.Required("Score"))))),
            [.. dates.Select(date => labels[date].First() ?? date.ToString(format, CultureInfo.InvariantCulture))]
        );
    }
}
