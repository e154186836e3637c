using MtEval.Core.NBest.Oracles;
using MtEval.Core.NBest.Orange;
using MtEval.Core.NBest.Rescoring;
using MtEval.Core.Scoring;
using MtEval.Core.Statistics;
using MtEval.Core.Statistics.Agreement;

namespace MtEval.Core.Reports;

/// <summary>The papers' pictures, each from the results of one command.</summary>
internal static class ResultReport
{
    private const int MostPoints = 2000;
    private const int MostFeatures = 60;

    /// <summary>A section for each kind of result that there is.</summary>
    public static IEnumerable<Html> Sections(IReadOnlyList<object> results) =>
        [
            Section<Scored>(results, Scores),
            Section<Comparison>(results, Comparisons),
            Section<OrangeSummary>(results, Orange),
            Section<Agreement>(results, Agreements),
            Section<Oracle>(results, Oracles),
            Section<ListSummary>(results, Lists),
            Section<LearnedWeight>(results, Features),
        ];

    private static Html Section<T>(IReadOnlyList<object> results, Func<T[], Html> build) =>
        results.OfType<T>().ToArray() is { Length: > 0 } own ? build(own) : "";

    private static Html Scores(Scored[] scores) =>
        Html.Section(
            "Scores",
            "With 95% bootstrap intervals, where they were asked for.",
            Charts.Grid(
                scores
                    .GroupBy(scored => scored.Signature)
                    .Select(metric =>
                        Charts.Intervals(
                            metric.First().Metric.Name,
                            [
                                .. metric
                                    .OrderByDescending(scored => scored.Metric.Sign * scored.Score)
                                    .Select(scored => (Name(scored), scored.Score, scored.Interval)),
                            ]
                        )
                    )
            ),
            Html.Table(
                ["System", "Metric", "Score", "Lower", "Upper"],
                scores.Select(scored =>
                    (Html[])
                        [
                            Name(scored),
                            scored.Metric.Name,
                            .. Cells(scored.Decimals, scored.Score, scored.Interval?.Lower, scored.Interval?.Upper),
                        ]
                ),
                textColumns: 2
            )
        );

    private static Html Comparisons(Comparison[] tests) =>
        Html.Section(
            "Significance",
            "Paired tests against the baseline. The p-values are adjusted by Holm's method.",
            Html.Table(
                ["System", "Baseline", "Metric", "Score", "Baseline's score", "p", "Significant"],
                tests.Select(test =>
                    (Html[])
                        [
                            test.System.System,
                            test.Baseline.System,
                            test.System.Metric.Name,
                            .. Cells(test.Baseline.Decimals, test.System.Score, test.Baseline.Score),
                            Html.Number(test.AdjustedPValue, 4),
                            test.IsSignificant ? "yes" : "no",
                        ]
                ),
                textColumns: 3
            )
        );

    private static Html Orange(OrangeSummary[] scores)
    {
        var length = scores.Max(score => score.ListLength);
        OrangeSummary[] longest = [.. scores.Where(score => score.ListLength == length).OrderBy(score => score.Orange)];
        var byLength = scores
            .GroupBy(score => score.Metric.Name)
            .OrderBy(metric => metric.MaxBy(score => score.ListLength)!.Orange)
            .Select(metric =>
                (metric.Key, metric.OrderBy(score => score.ListLength).Select(score => ((double)score.ListLength, 100 * score.Orange)))
            );
        return Html.Section(
            "ORANGE",
            "How far down each metric ranks the references among the candidates, in percent, with 95% intervals. Lower is better.",
            Charts.Grid([
                Charts.Intervals(
                    $"By metric, lists of {length}",
                    [.. longest.Select(score => (score.Metric.Name, 100 * score.Orange, (Interval?)Percent(score.OrangeInterval)))]
                ),
                longest.Length < scores.Length ? Charts.Lines("By list length", "List length", byLength) : "",
            ]),
            Html.Table(
                ["Metric", "ORANGE %", "Average rank", "Lower", "Upper", "Tied with best"],
                longest.Select(score =>
                    (Html[])
                        [
                            score.Metric.Name,
                            .. Cells(2, 100 * score.Orange, score.AverageRank, score.RankInterval.Lower, score.RankInterval.Upper),
                            score.TiedWithBest ? "yes" : "no",
                        ]
                )
            )
        );

        static Interval Percent(Interval interval) => new(100 * interval.Lower, 100 * interval.Upper);
    }

    private static Html Agreements(Agreement[] agreements) =>
        Html.Section(
            "Agreement with human judges",
            $"A point for each system or segment; of more than {MostPoints}, an even selection. Error rates are negated for the correlations, so higher is always better.",
            Html.Table(
                ["Metric", "Human score", "Pearson", "Spearman", "Kendall", "Pairwise accuracy", "Tied with best"],
                agreements.Select(one =>
                    (Html[])
                        [
                            one.Sample.Metric.Name,
                            one.HumanScore,
                            .. Cells(
                                3,
                                one.Coefficients?[0].Value,
                                one.Coefficients?[1].Value,
                                one.Coefficients?[2].Value,
                                one.PairwiseAccuracy
                            ),
                            one.Note ?? (one.TiedWithBest ? "yes" : "no"),
                        ]
                ),
                textColumns: 2
            ),
            Charts.Grid(
                agreements.Select(one =>
                    Charts.Scatter(
                        $"{one.Sample.Metric.Name} against {one.HumanScore}",
                        $"Human {one.HumanScore}",
                        one.Sample.Metric.Name,
                        [
                            .. one
                                .HumanScores.Zip(one.MetricScores, (x, y) => (x, one.Sample.Metric.Sign < 0 ? -y : y))
                                .Where((_, i) => i % (1 + (one.HumanScores.Length - 1) / MostPoints) == 0),
                        ]
                    )
                )
            )
        );

    private static Html Oracles(Oracle[] oracles) =>
        Html.Section(
            "Oracle ranks",
            "Where in its list the decoder put the candidate that the metric likes best.",
            RankChart($"{oracles.Length} lists", oracles)
        );

    private static Html Lists(ListSummary[] summaries) =>
        Html.Section(
            "N-best lists",
            "Where the oracles stand, and what choosing better within the lists could gain.",
            Charts.Grid(
                summaries
                    .DistinctBy(summary => summary.Oracles)
                    .Select(summary => RankChart($"Oracle ranks, lists of {summary.ListLength}", summary.Oracles))
            ),
            Html.Table(
                ["Metric", "List length", "1-best", "Best of the top", "Oracle"],
                summaries.Select(summary =>
                    (Html[])
                        [
                            summary.Oracle.Metric.Name,
                            Numbers.Format(summary.ListLength),
                            .. Cells(summary.Oracle.Decimals, summary.OneBest.Score, summary.BestOfTop.Score, summary.Oracle.Score),
                        ]
                )
            )
        );

    private static Html Features(LearnedWeight[] weights)
    {
        var shown = weights.Length <= MostFeatures ? weights : [.. weights.OrderBy(weight => weight.FavoursNeither).Take(MostFeatures)];
        return Html.Section(
            "Features for and against the oracle",
            "The share of lists in which each weighted feature scores the oracle above the 1-best, below it, or the same.",
            Charts.Bars(
                shown == weights ? "Percent of lists" : $"Percent of lists, for the {MostFeatures} features that differ most often",
                Array.ConvertAll(shown, weight => weight.Feature),
                ("oracle", Array.ConvertAll(shown, weight => 100 * weight.FavoursOracle)),
                ("1-best", Array.ConvertAll(shown, weight => 100 * weight.FavoursTop)),
                ("neither", Array.ConvertAll(shown, weight => 100 * weight.FavoursNeither))
            ),
            Html.Table(
                ["Feature", "Oracle mean", "1-best mean", "Weight", "New weight"],
                weights.Select(weight =>
                    (Html[])[weight.Feature, .. Cells(4, weight.OracleMean, weight.TopMean, weight.Weight, weight.NewWeight)]
                )
            )
        );
    }

    private static Html RankChart(string caption, IReadOnlyList<Oracle> oracles) =>
        Charts.Bars(
            caption,
            ["1", "2 to 5", "6 to 10", "above 10"],
            (
                "lists",
                [
                    .. new[] { (1, 1), (2, 5), (6, 10), (11, int.MaxValue) }.Select(band =>
                        (double)oracles.Count(oracle => oracle.Rank >= band.Item1 && oracle.Rank <= band.Item2)
                    ),
                ]
            )
        );

    private static string Name(Scored scored) => $"{scored.System} {scored.Document}".TrimEnd();

    private static IEnumerable<Html> Cells(int decimals, params double?[] values) => values.Select(value => Html.Number(value, decimals));
}
