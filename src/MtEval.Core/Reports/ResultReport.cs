using MtEval.Core.Reports.Figures;

namespace MtEval.Core.Reports;

/// <summary>Draws results that commands gave, fresh or read back from a file.</summary>
internal static class ResultReport
{
    private const int MostUnfolded = 40;

    public static bool CanDraw(StoredResult result) =>
        result.Kind
            is ResultKind.Score
                or ResultKind.Comparison
                or ResultKind.Issue
                or ResultKind.Orange
                or ResultKind.Correlation
                or ResultKind.Oracle
                or ResultKind.ListSummary
                or ResultKind.Weight;

    /// <summary>For each metric, the systems' latest scores with their intervals, the best first. A comparison gives its baseline's too.</summary>
    public static IEnumerable<Chart> ScoreCharts(ResultPart part, int fewestRows) =>
        from metric in part.Results.GroupBy(part.Metric)
        let latest = Trend.Latest(metric).SelectMany(WithBaseline).DistinctBy(ResultLabels.System).ToList()
        where latest.Count >= fewestRows
        let ordered = latest.OrderByDescending(result => result.Sign * result.Required("Score"))
        select Charts.Intervals(
            metric.Key,
            metric.Key,
            [.. ordered.Select(result => (ResultLabels.System(result), result.Required("Score"), result.Interval()))]
        );

    /// <summary>For each language, a section for each kind of result that there is.</summary>
    public static IEnumerable<Section?> Sections(IReadOnlyList<StoredResult> results) =>
        from language in results.GroupBy(result => result.Language)
        from kind in language.GroupBy(result => result.Kind).OrderBy(kind => kind.Key)
        from section in OfKind(kind.Key, new ResultPart([.. kind], ResultLabels.Metrics(kind)))
        select section;

    private static Section?[] OfKind(ResultKind kind, ResultPart part) =>
        kind switch
        {
            ResultKind.Score => [Trend.Section(part), Scores(part)],
            ResultKind.Comparison => [Trend.Section(part), Comparisons(part)],
            ResultKind.Issue => [IssueReport.Of(part)],
            ResultKind.Orange => [PaperFigures.Orange(part)],
            ResultKind.Correlation => [AgreementFigures.Section(part)],
            ResultKind.Oracle => [PaperFigures.Oracles(part)],
            ResultKind.ListSummary => [PaperFigures.Lists(part)],
            _ => [PaperFigures.Features(part)],
        };

    private static Section Scores(ResultPart part)
    {
        return part.Section(
            "Scores",
            "With 95% bootstrap intervals, where they were asked for.",
            Charts.Grid(ScoreCharts(part, fewestRows: 2)),
            NewestFirst(part, ["System", "Metric", "Score", "Lower", "Upper"], Cells, textColumns: 2)
        );

        Html[] Cells(StoredResult result) =>
            [Name(result), part.Metric(result), .. ResultPart.Cells(result, result.Decimals, "Score", "Lower", "Upper")];
    }

    private static StoredResult[] WithBaseline(StoredResult result) =>
        result.Kind == ResultKind.Comparison ? [result, result.OfBaseline()] : [result];

    private static Section Comparisons(ResultPart part)
    {
        return part.Section(
            "Significance",
            "Paired tests against the baseline. The p-values are adjusted by Holm's method, and below 0.05 a difference is significant.",
            NewestFirst(
                part,
                ["System", "Baseline", "Metric", "Score", "Baseline's score", "Adjusted p-value", "Verdict"],
                Cells,
                textColumns: 3
            )
        );

        Html[] Cells(StoredResult test) =>
            [
                Name(test),
                test["Baseline"],
                part.Metric(test),
                .. ResultPart.Cells(test, test.Decimals, "Score", "BaselineScore"),
                .. ResultPart.Cells(test, 4, "AdjustedPValue"),
                test.Verdict,
            ];
    }

    private static Html NewestFirst(ResultPart part, string[] headings, Func<StoredResult, Html[]> cells, int textColumns)
    {
        var table = Html.Table(headings, part.Results.OrderByDescending(result => result.Date).Select(cells), textColumns);
        var isLongHistory = part.Results.Length > MostUnfolded && part.Results.DistinctBy(result => result.Date).Count() > 1;
        return isLongHistory ? Html.Folded($"All {part.Results.Length} results", table) : table;
    }

    private static string Name(StoredResult result) => $"{ResultLabels.System(result)} {ResultLabels.Run(result)}".TrimEnd();
}

/// <summary>Results of one kind in one language, and what to call their metrics.</summary>
internal sealed record ResultPart(ImmutableArray<StoredResult> Results, Func<StoredResult, string> Metric)
{
    public static IEnumerable<Html> Cells(StoredResult result, int decimals, params string[] names) =>
        names.Select(name => Html.Number(result.Number(name), decimals));

    public Section Section(string title, string explanation, params IEnumerable<Html> content) =>
        new(title, Results[0].Language, explanation, Html.Join(content));
}
