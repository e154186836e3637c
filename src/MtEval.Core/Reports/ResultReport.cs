namespace MtEval.Core.Reports;

/// <summary>Draws results that commands gave, fresh or read back from a file.</summary>
internal static class ResultReport
{
    public static bool CanDraw(StoredResult result) =>
        result.Kind is not (ResultKind.Other or ResultKind.SegmentScore or ResultKind.SegmentComparison);

    /// <summary>For each language, a section for each kind of result that there is.</summary>
    public static IEnumerable<Html> Sections(IReadOnlyList<StoredResult> results) =>
        from language in results.GroupBy(result => result.Language)
        from kind in language.GroupBy(result => result.Kind).OrderBy(kind => kind.Key)
        let part = new ResultPart([.. kind], ResultLabels.Metrics(kind))
        select kind.Key switch
        {
            ResultKind.Score => Html.Join(Trend(part), Scores(part)),
            ResultKind.Comparison => Html.Join(Trend(part), Comparisons(part)),
            ResultKind.Issue => Issues(part),
            ResultKind.Orange => PaperFigures.Orange(part),
            ResultKind.Correlation => AgreementFigures.Section(part),
            ResultKind.Oracle => PaperFigures.Oracles(part),
            ResultKind.ListSummary => PaperFigures.Lists(part),
            _ => PaperFigures.Features(part),
        };

    private static Html Trend(ResultPart part)
    {
        var dates = part.Results.Select(result => result.Date).OfType<DateTime>().Distinct().Order().ToList();
        var format = dates.DistinctBy(date => date.Date).Count() < dates.Count ? "MM-dd HH:mm" : "yyyy-MM-dd";
        return dates.Count < 2
            ? ""
            : part.Section(
                "Trend",
                $"Each run in order of its date, for up to {Charts.MostLines} systems.",
                Charts.Grid(
                    part.Results.Where(result => result.Date is not null)
                        .GroupBy(part.Metric)
                        .Select(metric =>
                            Charts.Lines(
                                metric.Key,
                                "Run",
                                metric
                                    .GroupBy(ResultLabels.System)
                                    .Select(system =>
                                        (
                                            system.Key,
                                            system
                                                .OrderBy(result => result.Date)
                                                .Select(result => ((double)dates.IndexOf(result.Date!.Value), result.Required("Score")))
                                        )
                                    ),
                                [.. dates.Select(date => date.ToString(format, System.Globalization.CultureInfo.InvariantCulture))]
                            )
                        )
                )
            );
    }

    private static Html Scores(ResultPart part) =>
        part.Section(
            "Scores",
            "With 95% bootstrap intervals, where they were asked for.",
            Charts.Grid(
                part.Results.GroupBy(part.Metric)
                    .Select(metric =>
                        Charts.Intervals(
                            metric.Key,
                            [
                                .. metric
                                    .GroupBy(result => result.Date)
                                    .MaxBy(run => run.Key)!
                                    .OrderByDescending(result => result.Sign * result.Required("Score"))
                                    .Select(result => (Name(result), result.Required("Score"), result.Interval())),
                            ]
                        )
                    )
            ),
            Html.Table(
                ["System", "Metric", "Score", "Lower", "Upper"],
                part.Results.Select(result =>
                    (Html[])[Name(result), part.Metric(result), .. ResultPart.Cells(result, result.Decimals, "Score", "Lower", "Upper")]
                ),
                textColumns: 2
            )
        );

    private static Html Comparisons(ResultPart part) =>
        part.Section(
            "Significance",
            "Paired tests against the baseline. The p-values are adjusted by Holm's method, and below 0.05 a difference is significant.",
            Html.Table(
                ["System", "Baseline", "Metric", "Score", "Baseline's score", "Adjusted p-value", "Verdict"],
                part.Results.Select(test =>
                    (Html[])
                        [
                            Name(test),
                            test["Baseline"],
                            part.Metric(test),
                            .. ResultPart.Cells(test, test.Decimals, "Score", "BaselineScore"),
                            .. ResultPart.Cells(test, 4, "AdjustedPValue"),
                            test.Verdict,
                        ]
                ),
                textColumns: 3
            )
        );

    private static Html Issues(ResultPart part) =>
        part.Section(
            "Issues",
            "What the checks found.",
            Html.Table(
                ["System", "Segment", "Kind", "Finding"],
                part.Results.Select(issue => (Html[])[issue.System, issue["Id"], issue["Kind"], issue["Message"]]),
                textColumns: 4
            )
        );

    private static string Name(StoredResult result) =>
        FormattableString.Invariant($"{ResultLabels.System(result)} {result.Date:yyyy-MM-dd}").TrimEnd();
}

/// <summary>Results of one kind in one language, and what to call their metrics.</summary>
internal sealed record ResultPart(ImmutableArray<StoredResult> Results, Func<StoredResult, string> Metric)
{
    public static IEnumerable<Html> Cells(StoredResult result, int decimals, params string[] names) =>
        names.Select(name => Html.Number(result.Number(name), decimals));

    public Html Section(string title, string explanation, params IEnumerable<Html> content) =>
        Html.Section(Results[0].Language is { } language ? $"{title}: {language}" : title, explanation, content);
}
