using MtEval.Core.Statistics.Agreement;

namespace MtEval.Core.Reports;

/// <summary>How metrics agree with human judges.</summary>
internal static class AgreementFigures
{
    private const int MostPoints = 2000;

    public static Section Section(ResultPart part) =>
        part.Section(
            "Agreement with human judges",
            "Error rates are negated for the correlations, so higher is always better. "
                + (
                    part.Results.Any(result => result.Agreement is null)
                        ? "Results that were read back from a file have no points to draw."
                        : $"The charts have a point for each system or segment; of more than {MostPoints}, an even selection."
                ),
            Html.Table(
                ["Metric", "Human score", "Pearson", "Spearman", "Kendall", "Pairwise accuracy", "Tied with best", "Note"],
                part.Results.Select(one =>
                    (Html[])
                        [
                            part.Metric(one),
                            one["HumanScore"],
                            .. ResultPart.Cells(one, 3, "Pearson", "Spearman", "Kendall", "PairwiseAccuracy"),
                            one.Is("TiedWithBest") ? "yes" : "no",
                            one["Note"],
                        ]
                ),
                textColumns: 2
            ),
            Charts.Grid([
                .. Scrambling(part),
                .. part.Results.Where(one => one.Agreement is not null).Select(one => Scatter(part.Metric(one), one.Agreement!)),
            ])
        );

    private static Html Scatter(string metric, Agreement one) =>
        Charts.Scatter(
            $"{metric} against {one.HumanScore}",
            $"Human {one.HumanScore}",
            one.Sample.Metric.Name,
            [
                .. one
                    .HumanScores.Zip(one.MetricScores, (x, y) => (x, one.Sample.Metric.Sign * y))
                    .Where((_, i) => i % (1 + (one.HumanScores.Length - 1) / MostPoints) == 0),
            ]
        );

    /// <summary>The scrambling paper's main result: each system's correlation under each method.</summary>
    private static IEnumerable<Html> Scrambling(ResultPart part) =>
        from one in part.Results.Select(result => result.Agreement).OfType<Agreement>()
        where one.Level == CorrelationLevel.Segment
        from system in Enumerable.Range(0, one.Systems.Length).GroupBy(i => one.Systems[i])
        let coefficients = Coefficients.Of([.. system.Select(i => one.MetricScores[i])], [.. system.Select(i => one.HumanScores[i])])
        group (
            System: system.Key,
            Method: one.Sample.Metric.Scramble ?? ScrambleMethod.Single,
            Rho: coefficients?.Value[1].Value ?? double.NaN
        ) by (one.Sample.Metric.Name, one.HumanScore) into chart
        where chart.DistinctBy(dot => dot.Method).Count() > 1
        let systems = chart.Select(dot => dot.System).Distinct().ToArray()
        select Charts.Dots(
            $"Each system's Spearman correlation of {chart.Key.Name} with {chart.Key.HumanScore}, with one reference and with scrambled ones",
            systems,
            [
                .. chart
                    .GroupBy(dot => dot.Method)
                    .OrderBy(method => method.Key)
                    .Select(method =>
                        (
                            method.Key == ScrambleMethod.Single ? "one reference" : $"scrambled, {method.Key}",
                            Array.ConvertAll(systems, system =>
                                method.Where(dot => dot.System == system).Select(dot => dot.Rho).FirstOrDefault(double.NaN)
                            )
                        )
                    ),
            ]
        );
}
