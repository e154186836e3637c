using System.Globalization;
using MtEval.Core.Reports.Figures;

namespace MtEval.Core.Reports;

/// <summary>Dated results as a history. Runs of one date stand in the order given.</summary>
internal static class Trend
{
    private const int MostTold = 3;

    /// <summary>What the newest builds did to each metric, a sentence for each build.</summary>
    public static List<Html> LatestChanges(ResultPart part)
    {
        var lines = part.Results.GroupBy(part.Metric).SelectMany(Lines).Where(line => line.Points.Length > 1);
        var steps = lines.Select(line => new Step(line.Points[^2].Result, line.Points[^1].Result)).OrderByDescending(step => step.Now.Date);
        return [.. steps.GroupBy(step => step.Now.System).Take(MostTold).Select(own => Change([.. own], part))];
    }

    public static Section? Section(ResultPart part)
    {
        var explanation =
            $"Each run in order of its date. A line breaks where the test set changed. Of more than {Charts.MostLines} systems, those that ran last are drawn.";
        return ChartsOf(part) is [_, ..] charts ? part.Section("Trend", explanation, Charts.Grid(charts)) : null;
    }

    /// <summary>A chart for each metric that has several runs.</summary>
    public static List<Chart> ChartsOf(ResultPart part) =>
        [.. part.Results.GroupBy(part.Metric).Where(metric => Points(metric).Exists(point => point.Run > 0)).Select(ChartOf)];

    /// <summary>Each line's last result, and those without a date.</summary>
    public static IEnumerable<StoredResult> Latest(IEnumerable<StoredResult> metric) =>
        Lines(metric).Select(line => line.Points[^1].Result).Concat(metric.Where(result => result.Date is null));

    /// <summary>The results of the last run; or all, if they have no dates.</summary>
    public static List<StoredResult> LastRun(ResultPart part) =>
        Points(part.Results).GroupBy(point => point.Run, point => point.Result).LastOrDefault()?.ToList() ?? [.. part.Results];

    /// <summary>The dated results, each with the number of its run. A result that comes again under one date and label begins another run.</summary>
    private static List<Point> Points(IEnumerable<StoredResult> results)
    {
        var repeats = new Dictionary<object, int>();
        var runs = new OrderedDictionary<(DateTime?, string?, int), int>();
        var points = new List<Point>();
        foreach (var result in results.Where(result => result.Date is not null).OrderBy(result => result.Date))
        {
            var subject = (
                result.Date,
                result["Label"],
                result.Kind,
                ResultLabels.System(result),
                result["Baseline"],
                ResultLabels.Variant(result)
            );
            repeats[subject] = repeats.GetValueOrDefault(subject) + 1;
            points.Add(new Point(runs.NumberOf((result.Date, result["Label"], repeats[subject])), result));
        }

        return [.. points.OrderBy(point => point.Run)];
    }

    /// <summary>One metric's results for each system in order of run, the system that ran last first.</summary>
    private static IEnumerable<(string Name, ImmutableArray<Point> Points)> Lines(IEnumerable<StoredResult> metric)
    {
        var points = Points(metric);

        // Where each run has a name of its own, as build-41 and build-42 have, they are one system's.
        var builds = points.DistinctBy(point => (point.Result.System, point.Run)).ToList();
        var areBuilds =
            builds.Count > 1
            && builds.DistinctBy(build => build.Result.System).Count() == builds.Count
            && builds.DistinctBy(build => build.Run).Count() == builds.Count;
        return points
            .GroupBy(point => areBuilds ? ResultLabels.Part(point.Result) ?? "All builds" : ResultLabels.System(point.Result))
            .Select(line => (line.Key, Points: line.ToImmutableArray()))
            .OrderByDescending(line => line.Points[^1].Run);
    }

    private static Html Change(List<Step> steps, ResultPart part)
    {
        var (before, now) = steps[0];
        var earlier = before.System == now.System ? ResultLabels.Run(before) : $"{before.System} {ResultLabels.Run(before)}";
        var caveat = steps.Select(step => step.TestSetChange).OfType<string>().FirstOrDefault() is { } change
            ? $"The test set changed ({change}), so these scores cannot be compared."
            : "No test of significance was made; Compare-Translation makes one.";
        return Html.Join(
            Summary.Name(now.System),
            $" {ResultLabels.Run(now)} against {earlier}: {string.Join("; ", steps.Select(Told))}. {caveat}"
        );

        string Told(Step step)
        {
            var format = $"F{step.Now.Decimals}";
            var score = step.Now.Required("Score");
            var rise = score - step.Before.Required("Score");
            var direction = step.Now.Sign < 0 ? " (lower is better)" : "";
            var moved =
                Math.Abs(rise) <= Numbers.Tie
                    ? "unchanged"
                    : $"{(rise > 0 ? "up" : "down")} {Numbers.Format(Math.Abs(rise), format)}{direction}";
            return $"{part.Metric(step.Now)} {Numbers.Format(score, format)}, {moved}";
        }
    }

    private static Chart ChartOf(IGrouping<string, StoredResult> metric)
    {
        var runs = Points(metric).DistinctBy(point => point.Run).Select(point => point.Result).ToList();
        var sharesDays = runs.DistinctBy(run => run.Date!.Value.Date).Count() < runs.DistinctBy(run => run.Date).Count();
        var ticks = runs.Select(run =>
            run["Label"] ?? run.Date!.Value.ToString(sharesDays ? "MM-dd HH:mm" : "yyyy-MM-dd", CultureInfo.InvariantCulture)
        );
        var caption = metric.Key + (metric.First().Sign < 0 ? " (lower is better)" : "");
        return Charts.Lines(caption, ("Run", caption), Lines(metric).Select(line => (line.Name, Curve(line.Points))), [.. ticks]);
    }

    private static IEnumerable<(double X, double Y)> Curve(ImmutableArray<Point> points)
    {
        foreach (var (place, point) in points.Index())
        {
            if (place > 0 && new Step(points[place - 1].Result, point.Result).TestSetChange is not null)
                yield return (point.Run, double.NaN);
            yield return (point.Run, point.Result.Required("Score"));
        }
    }

    private sealed record Point(int Run, StoredResult Result);

    private sealed record Step(StoredResult Before, StoredResult Now)
    {
        /// <summary>What shows that the two were scored on different texts. With several references, their length depends on the candidates.</summary>
        public string? TestSetChange =>
            Change("Segments", "segments")
            ?? (Now.Signature?.Contains("|nrefs:1|") == true ? Change("ReferenceLength", "units of reference") : null);

        private string? Change(string property, string unit) =>
            (Before.Number(property), Now.Number(property)) is ({ } old, { } current) && old != current
                ? $"from {Numbers.Format(old)} {unit} to {Numbers.Format(current)}"
                : null;
    }
}
