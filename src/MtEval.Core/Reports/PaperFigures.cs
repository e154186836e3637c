using MtEval.Core.Reports.Figures;
using MtEval.Core.Scoring;

namespace MtEval.Core.Reports;

/// <summary>The pictures of the ORANGE and rescoring papers, each from the results of one command.</summary>
internal static class PaperFigures
{
    private const int MostFeatures = 60;

    private const string HowOrangeIsRead =
        "How far down each metric ranks the references among the candidates, in percent, with 95% intervals. Lower is better. "
        + "A metric is tied with the best unless it is worse in at least 97.5% of resampled sets of segments. Both are scored on the same "
        + "samples, so two metrics can differ although their intervals overlap.";

    public static Section Orange(ResultPart part)
    {
        var table = Html.Table(
            ["Metric", "ORANGE %", "Average rank", "Lower", "Upper", "Tied with best"],
            OnLongestLists(part).Select(Cells)
        );
        return part.Section("ORANGE", HowOrangeIsRead, Charts.Grid(OrangeCharts(part)), table);

        Html[] Cells(StoredResult score) =>
            [
                part.Metric(score),
                Html.Number(Percent(score), 2),
                .. ResultPart.Cells(score, 2, "AverageRank", "AverageRankLower", "AverageRankUpper"),
                score.Is("TiedWithBest") ? "yes" : "no",
            ];
    }

    /// <summary>Each metric's ORANGE at the greatest list length, the best first.</summary>
    public static List<StoredResult> OnLongestLists(ResultPart part) =>
        [.. part.Results.GroupBy(Length).MaxBy(length => length.Key)!.OrderBy(Percent)];

    /// <summary>The metrics on the longest lists; and then, if there are several lengths, each metric's curve.</summary>
    public static IEnumerable<Chart> OrangeCharts(ResultPart part)
    {
        var longest = OnLongestLists(part);
        var rows = longest.ConvertAll(score => (part.Metric(score), Percent(score), InPercent(score.Interval("Orange"))));
        yield return Charts.Intervals($"By metric, lists of {longest[0]["ListLength"]}", "ORANGE %", rows);
        if (longest.Count == part.Results.Length)
            yield break;

        var curves = part
            .Results.GroupBy(part.Metric)
            .OrderBy(metric => Percent(metric.MaxBy(Length)!))
            .Select(metric => (metric.Key, metric.OrderBy(Length).Select(score => (Length(score), Percent(score)))));
        yield return Charts.Lines("By list length", ("List length", "ORANGE %"), curves);

        static Interval? InPercent(Interval? share) => share is null ? null : new Interval(100 * share.Lower, 100 * share.Upper);
    }

    public static Section Oracles(ResultPart part) =>
        part.Section(
            "Oracle ranks",
            "Where in its list the decoder put the candidate that the metric likes best.",
            OracleChart(part).ToHtml()
        );

    public static Chart OracleChart(ResultPart part) =>
        RankChart($"{part.Results.Length} lists", band => part.Results.Count(oracle => RankBand.Of(oracle.Required("Rank")) == band));

    public static Section Lists(ResultPart part)
    {
        var table = Html.Table(["Metric", "List length", "1-best", "Best of the top", "Oracle"], part.Results.Select(Cells));
        return part.Section(
            "N-best lists",
            "Where the oracles stand, and what choosing better within the lists could gain.",
            Charts.Grid(ListCharts(part)),
            table
        );

        Html[] Cells(StoredResult summary) =>
            [
                part.Metric(summary),
                summary["ListLength"],
                .. ResultPart.Cells(summary, summary.Decimals, "OneBestScore", "BestOfTopScore", "OracleScore"),
            ];
    }

    // A summary comes once for each corpus metric, with the same ranks.
    public static IEnumerable<Chart> ListCharts(ResultPart part) =>
        part
            .Results.DistinctBy(summary =>
                (Length(summary), summary["OracleMetric"], string.Join(' ', RankBand.All.Select(band => summary[band.Property])))
            )
            .Select(summary => RankChart($"Oracle ranks, lists of {summary["ListLength"]}", band => summary.Required(band.Property)));

    public static Section Features(ResultPart part)
    {
        const string Explanation =
            "The share of lists in which each weighted feature scores the oracle above the 1-best, below it, or the same.";
        var table = Html.Table(["Feature", "Oracle mean", "1-best mean", "Weight", "New weight"], part.Results.Select(Cells));
        return part.Section("Features for and against the oracle", Explanation, FeatureChart(part).ToHtml(), table);

        static Html[] Cells(StoredResult weight) =>
            [weight["Feature"], .. ResultPart.Cells(weight, 4, "OracleMean", "TopMean", "Weight", "NewWeight")];
    }

    public static Chart FeatureChart(ResultPart part)
    {
        var showsAll = part.Results.Length <= MostFeatures;
        StoredResult[] shown = showsAll
            ? [.. part.Results]
            : [.. part.Results.OrderBy(weight => weight.Required("FavoursNeither")).Take(MostFeatures)];
        return Charts.Bars(
            showsAll ? "Percent of lists" : $"Percent of lists, for the {MostFeatures} features that differ most often",
            "Percent of lists",
            Array.ConvertAll(shown, weight => weight["Feature"] ?? ""),
            ("oracle", Percents("FavoursOracle")),
            ("1-best", Percents("FavoursTop")),
            ("neither", Percents("FavoursNeither"))
        );

        double[] Percents(string name) => Array.ConvertAll(shown, weight => 100 * weight.Required(name));
    }

    private static double Percent(StoredResult score) => 100 * score.Required("Orange");

    private static double Length(StoredResult result) => result.Required("ListLength");

    private static Chart RankChart(string caption, Func<RankBand, double> lists) =>
        Charts.Bars(
            caption,
            "Lists whose oracle has the rank",
            [.. RankBand.All.Select(band => band.Label)],
            ("lists", [.. RankBand.All.Select(lists)])
        );
}
