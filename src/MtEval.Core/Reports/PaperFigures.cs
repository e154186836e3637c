using MtEval.Core.Scoring;

namespace MtEval.Core.Reports;

/// <summary>The pictures of the ORANGE and rescoring papers, each from the results of one command.</summary>
internal static class PaperFigures
{
    private const int MostFeatures = 60;

    private static readonly (string Label, string Property, int Last)[] RankBands =
    [
        ("1", "Rank1", 1),
        ("2 to 5", "Rank2To5", 5),
        ("6 to 10", "Rank6To10", 10),
        ("above 10", "RankAbove10", int.MaxValue),
    ];

    public static Section Orange(ResultPart part)
    {
        var length = part.Results.Max(Length);
        StoredResult[] longest = [.. part.Results.Where(score => Length(score) == length).OrderBy(Percent)];
        var byLength = part
            .Results.GroupBy(part.Metric)
            .OrderBy(metric => Percent(metric.MaxBy(Length)!))
            .Select(metric => (metric.Key, metric.OrderBy(Length).Select(score => (Length(score), Percent(score)))));
        return part.Section(
            "ORANGE",
            "How far down each metric ranks the references among the candidates, in percent, with 95% intervals. Lower is better.",
            Charts.Grid([
                Charts.Intervals(
                    $"By metric, lists of {Numbers.Format(length)}",
                    [
                        .. longest.Select(score =>
                            (
                                part.Metric(score),
                                Percent(score),
                                score.Interval("Orange") is { } share ? new Interval(100 * share.Lower, 100 * share.Upper) : null
                            )
                        ),
                    ]
                ),
                longest.Length < part.Results.Length ? Charts.Lines("By list length", "List length", byLength) : "",
            ]),
            Html.Table(
                ["Metric", "ORANGE %", "Average rank", "Lower", "Upper", "Tied with best"],
                longest.Select(score =>
                    (Html[])
                        [
                            part.Metric(score),
                            Html.Number(Percent(score), 2),
                            .. ResultPart.Cells(score, 2, "AverageRank", "AverageRankLower", "AverageRankUpper"),
                            score.Is("TiedWithBest") ? "yes" : "no",
                        ]
                )
            )
        );

        static double Percent(StoredResult score) => 100 * score.Required("Orange");
    }

    public static Section Oracles(ResultPart part)
    {
        var inBand = part.Results.CountBy(oracle => RankBands.First(band => oracle.Required("Rank") <= band.Last).Property).ToDictionary();
        return part.Section(
            "Oracle ranks",
            "Where in its list the decoder put the candidate that the metric likes best.",
            RankChart($"{part.Results.Length} lists", band => inBand.GetValueOrDefault(band))
        );
    }

    public static Section Lists(ResultPart part) =>
        part.Section(
            "N-best lists",
            "Where the oracles stand, and what choosing better within the lists could gain.",
            Charts.Grid(
                part.Results.DistinctBy(summary =>
                        (Length(summary), summary["OracleMetric"], string.Join(' ', RankBands.Select(band => summary[band.Property])))
                    )
                    .Select(summary => RankChart($"Oracle ranks, lists of {summary["ListLength"]}", summary.Required))
            ),
            Html.Table(
                ["Metric", "List length", "1-best", "Best of the top", "Oracle"],
                part.Results.Select(summary =>
                    (Html[])
                        [
                            part.Metric(summary),
                            summary["ListLength"],
                            .. ResultPart.Cells(summary, summary.Decimals, "OneBestScore", "BestOfTopScore", "OracleScore"),
                        ]
                )
            )
        );

    public static Section Features(ResultPart part)
    {
        StoredResult[] shown =
            part.Results.Length <= MostFeatures
                ? [.. part.Results]
                : [.. part.Results.OrderBy(weight => weight.Required("FavoursNeither")).Take(MostFeatures)];
        return part.Section(
            "Features for and against the oracle",
            "The share of lists in which each weighted feature scores the oracle above the 1-best, below it, or the same.",
            Charts.Bars(
                shown.Length == part.Results.Length
                    ? "Percent of lists"
                    : $"Percent of lists, for the {MostFeatures} features that differ most often",
                Array.ConvertAll(shown, weight => weight["Feature"] ?? ""),
                ("oracle", Percents("FavoursOracle")),
                ("1-best", Percents("FavoursTop")),
                ("neither", Percents("FavoursNeither"))
            ),
            Html.Table(
                ["Feature", "Oracle mean", "1-best mean", "Weight", "New weight"],
                part.Results.Select(weight =>
                    (Html[])[weight["Feature"], .. ResultPart.Cells(weight, 4, "OracleMean", "TopMean", "Weight", "NewWeight")]
                )
            )
        );

        double[] Percents(string name) => Array.ConvertAll(shown, weight => 100 * weight.Required(name));
    }

    private static double Length(StoredResult result) => result.Required("ListLength");

    private static Html RankChart(string caption, Func<string, double> lists) =>
        Charts.Bars(
            caption,
            Array.ConvertAll(RankBands, band => band.Label),
            ("lists", Array.ConvertAll(RankBands, band => lists(band.Property)))
        );
}
