using MtEval.Core.Reports.Figures;
using MtEval.Core.Scoring;

namespace MtEval.Core.Reports;

/// <summary>One language's ranking, and the reasons for it.</summary>
internal static class SystemReport
{
    private const string HowRanked =
        "A system shares the rank above it unless it is significantly worse than that rank's first system. The p-value is the chance of so large "
        + "a gap between equal systems, by paired randomization, adjusted for the number of systems; below 0.05 is significant.";

    public static IEnumerable<Section?> Sections(Standing standing, RunContext context)
    {
        yield return standing.Systems is [var only] ? Scores(only, standing) : Ranking(standing);
        yield return SliceReport.AskedFor(standing);
        yield return JudgedErrors(standing);
        yield return EditReport.Section(standing);
        yield return SliceReport.ByLength(standing);
        yield return SliceReport.ByDocument(standing);
        if (standing is { HasTexts: true, HasReferences: true })
        {
            yield return WordFrequency.Section(standing, context);
            yield return Contrast.Section(standing, context);
        }
        if (standing is { HasTexts: true, HasSources: true })
            yield return IssueReport.Of(standing);
    }

    private static Section? JudgedErrors(Standing standing)
    {
        string[] severities = ["critical", "major", "minor"];
        var rows =
            from system in standing.Systems
            from category in system
                .Errors.SelectMany(errors => errors)
                .GroupBy(error => error.Category)
                .OrderByDescending(same => same.Count())
            let counts = severities.Select(severity => Html.Number(category.Count(error => error.Severity == severity), 0))
            select (Html[])[Html.Tag("div", $"{standing.NameOf(system)}: {category.Key}"), .. counts];
        const string Explanation = "What the language model found, by MQM's categories. The list of segments marks each error in its text.";
        return standing.Systems[0].Errors.IsEmpty
            ? null
            : new("Errors by category", standing.Language, Explanation, Html.Table(["Category", "Critical", "Major", "Minor"], rows));
    }

    private static Section Scores(ReportedSystem system, Standing standing) =>
        new(
            "Scores",
            standing.Language,
            $"On {standing.Extent}, with 95% bootstrap intervals.",
            Html.Table(
                ["System", .. system.Scores.Select(scored => Heading(scored, standing))],
                [
                    [standing.NameOf(system), .. system.Scores.Select(WithInterval)],
                ]
            )
        );

    private static Section Ranking(Standing standing)
    {
        string[] metrics = [.. standing.Systems[0].Scores.Select(scored => Heading(scored, standing))];
        var charts = metrics.Select(
            (heading, m) =>
                Charts.Intervals(
                    heading,
                    heading,
                    [.. standing.Systems.Select(system => (system.Name, system.Scores[m].Score, system.Scores[m].Interval))]
                )
        );
        var table = Html.Table(
            ["Rank", "System", metrics[0], "Against the first", .. metrics[1..]],
            standing.Systems.Select(Cells),
            textColumns: 2
        );
        return new(
            "Ranking",
            standing.Language,
            $"Systems by {standing.MetricName(standing.Main)} on {standing.Extent}, with 95% bootstrap intervals. {HowRanked}",
            Html.Join(table, Html.Tag("div class=\"detail\"", Charts.Grid(charts)))
        );
    }

    private static Html[] Cells(ReportedSystem system) =>
        [
            Numbers.Format(system.Rank),
            system.Name,
            WithInterval(system.Main),
            system.PValue is { } p ? Html.Join(p < Resampling.Level ? "worse " : "tied ", Html.Tag("small", Summary.PValue(p))) : "",
            .. system.Scores.Skip(1).Select(WithInterval),
        ];

    private static string Heading(Scored scored, Standing standing) =>
        standing.MetricName(scored).Replace(" figure:", " ") + (scored.Metric.HigherIsBetter ? "" : " (lower is better)");

    private static Html WithInterval(Scored scored)
    {
        var lower = Html.Number(scored.Interval!.Lower, scored.Decimals - 1);
        var upper = Html.Number(scored.Interval.Upper, scored.Decimals - 1);
        return Html.Join(Html.Number(scored.Score, scored.Decimals), " ", Html.Tag("small", lower, "\u2013", upper));
    }
}
