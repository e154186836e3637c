using MtEval.Core.Reports.Figures;
using MtEval.Core.Statistics.Agreement;

namespace MtEval.Core.Reports;

/// <summary>How metrics agree with human judges.</summary>
internal static class AgreementFigures
{
    private const int MostPoints = 2000;

    public static Section Section(ResultPart part)
    {
        var aboutCharts = part.Results.Any(result => result.Agreement is null)
            ? "Results that were read back from a file have no points to draw."
            : $"The charts have a point for each system or segment; of more than {MostPoints}, an even selection.";
        string[] headings = ["Metric", "Human score", "Pearson", "Spearman", "Kendall", "Pairwise accuracy", "Tied with best", "Note"];
        return part.Section(
            "Agreement with human judges",
            $"Error rates are negated for the correlations, so higher is always better. {aboutCharts}",
            Html.Table(headings, part.Results.Select(Cells), textColumns: 2),
            Charts.Grid([.. UnderSeveralMethods(part).Select(SpearmanBySystem), .. Scatters(part)])
        );

        Html[] Cells(StoredResult one) =>
            [
                part.Metric(one),
                one["HumanScore"],
                .. ResultPart.Cells(one, 3, "Pearson", "Spearman", "Kendall", "PairwiseAccuracy"),
                one.Is("TiedWithBest") ? "yes" : "no",
                one["Note"],
            ];
    }

    /// <summary>The scrambling paper's arrows where there is scrambling; else the points; and of stored results, the coefficients.</summary>
    public static IEnumerable<Chart> PaperCharts(ResultPart part)
    {
        if (part.Results.Any(result => result.Agreement is null))
            return part.Results.GroupBy(result => result["HumanScore"]).Select(column => PearsonChart(column.Key!, [.. column], part));

        return UnderSeveralMethods(part).SelectMany(Arrows).ToList() is [_, ..] arrows ? arrows : Scatters(part);
    }

    private static Chart PearsonChart(string humanScore, List<StoredResult> results, ResultPart part)
    {
        var rows = results.ConvertAll(one => (part.Metric(one), one.Number("Pearson") ?? double.NaN, one.Interval("Pearson")));
        return Charts.Intervals(humanScore, $"Pearson's r with {humanScore}", rows);
    }

    private static IEnumerable<Chart> Scatters(ResultPart part) =>
        from result in part.Results
        where result.Agreement is not null
        let one = result.Agreement!
        select Scatter($"{part.Metric(result)} against {one.HumanScore}", one, one, [.. Enumerable.Range(0, one.HumanScores.Length)]);

    private static Chart Scatter(string caption, Agreement before, Agreement after, List<int> points)
    {
        var sign = before.Sample.Metric.Sign;
        var stride = 1 + ((points.Count - 1) / MostPoints);
        var shown = points
            .Where((_, place) => place % stride == 0)
            .Select(i => (before.HumanScores[i], sign * before.MetricScores[i], sign * after.MetricScores[i]));
        return Charts.Scatter(caption, ($"Human {before.HumanScore}", before.Sample.Metric.Name), [.. shown]);
    }

    /// <summary>The segment-level results of each metric that was scored under several methods of scrambling, the strictest first.</summary>
    private static IEnumerable<List<Agreement>> UnderSeveralMethods(ResultPart part) =>
        part
            .Results.Select(result => result.Agreement)
            .OfType<Agreement>()
            .Where(one => one.Level == CorrelationLevel.Segment)
            .GroupBy(one => (one.Sample.Metric.Name, one.HumanScore))
            .Where(same => same.DistinctBy(MethodOf).Count() > 1)
            .Select(same => same.OrderBy(MethodOf).ToList());

    /// <summary>For each system, its segments as written, and an arrow to where the next method moves each.</summary>
    private static IEnumerable<Chart> Arrows(List<Agreement> results) =>
        from before in results.Where(one => MethodOf(one) == MethodOf(results[0]))
        let after = results.Find(one => MethodOf(one) > MethodOf(before) && one.Systems.SequenceEqual(before.Systems))
        where after is not null
        from system in PointsBySystem(before)
        let change = $"{Numbers.Format(Spearman(before, system), "F3")} to {Numbers.Format(Spearman(after, system), "F3")}"
        select Scatter($"{system.Key}: Spearman {change}", before, after, [.. system]);

    /// <summary>The scrambling paper's main result: each system's correlation under each method.</summary>
    private static Chart SpearmanBySystem(List<Agreement> results)
    {
        var systems = results.SelectMany(one => one.Systems).Distinct().ToArray();
        var series = results
            .GroupBy(MethodOf)
            .Select(method => (NameOf(method.Key), Array.ConvertAll(systems, system => Of(system, method))));
        var caption =
            $"Each system's Spearman correlation of {results[0].Sample.Metric.Name} with {results[0].HumanScore}, with one reference and with scrambled ones";
        return Charts.Dots(caption, "Spearman's rho", systems, [.. series]);

        static string NameOf(ScrambleMethod method) => method == ScrambleMethod.Single ? "one reference" : $"scrambled, {method}";

        static double Of(string system, IEnumerable<Agreement> underMethod) =>
            underMethod.FirstOrDefault(one => one.Systems.Contains(system)) is { } own
                ? Spearman(own, PointsBySystem(own)[system])
                : double.NaN;
    }

    private static ScrambleMethod MethodOf(Agreement one) => one.Sample.Metric.Scramble ?? ScrambleMethod.Single;

    private static ILookup<string, int> PointsBySystem(Agreement one) =>
        one.Systems.Index().ToLookup(point => point.Item, point => point.Index);

    private static double Spearman(Agreement one, IEnumerable<int> points) =>
        Coefficients.Of([.. points.Select(i => one.MetricScores[i])], [.. points.Select(i => one.HumanScores[i])])?.Value[1].Value
        ?? double.NaN;
}
