namespace MtEval.Core.Reports;

/// <summary>Draws results that commands gave, fresh or read back from a file.</summary>
internal static class ResultReport
{
    private const int MostUnfolded = 40;

    public static bool CanDraw(StoredResult result) =>
        result.Kind is not (ResultKind.Other or ResultKind.SegmentScore or ResultKind.SegmentComparison);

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
        var charts = part.Results.GroupBy(part.Metric).Select(metric => (metric.Key, Latest: Trend.Latest(metric).ToList()));
        return part.Section(
            "Scores",
            "With 95% bootstrap intervals, where they were asked for.",
            Charts.Grid(charts.Where(chart => chart.Latest.Count > 1).Select(chart => Chart(chart.Key, chart.Latest))),
            NewestFirst(part, ["System", "Metric", "Score", "Lower", "Upper"], Cells, textColumns: 2)
        );

        Html[] Cells(StoredResult result) =>
            [Name(result), part.Metric(result), .. ResultPart.Cells(result, result.Decimals, "Score", "Lower", "Upper")];
    }

    private static Html Chart(string metric, List<StoredResult> scores)
    {
        var ordered = scores.OrderByDescending(result => result.Sign * result.Required("Score"));
        return Charts.Intervals(
            metric,
            [.. ordered.Select(result => (ResultLabels.System(result), result.Required("Score"), result.Interval()))]
        );
    }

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
