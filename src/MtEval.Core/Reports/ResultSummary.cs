namespace MtEval.Core.Reports;

/// <summary>The answer that piped results give. Of results with dates, the latest are the answer.</summary>
internal static class ResultSummary
{
    public static IEnumerable<Html> Sentences(IReadOnlyList<StoredResult> results)
    {
        var label = ResultLabels.Metrics(results);
        return from result in results
               where result.Kind is ResultKind.Score or ResultKind.Comparison && ResultLabels.Part(result) is null
               group result by result.Language into language
               from sentence in InLanguage(new ResultPart([.. language], label))
               select Html.Tag("p", Summary.Badge(language.Key), sentence);
    }

    private static List<Html> InLanguage(ResultPart part)
    {
        var latest = part.Results.GroupBy(result => result.Date).MaxBy(run => run.Key)!.ToList();
        if (latest.FindAll(result => result.Kind == ResultKind.Comparison) is [_, ..] tests)
            return [.. tests.GroupBy(test => (test.System, test["Baseline"])).Select(pair => Tested([.. pair], part))];
        var changes = Trend.LatestChanges(part);
        return changes.Count > 0 ? changes : [Best(latest.FindAll(result => part.Metric(result) == part.Metric(latest[0])), part)];
    }

    private static Html Tested(List<StoredResult> tests, ResultPart part)
    {
        var verdicts = tests.Select(test =>
            $"{test.Verdict.ToLowerInvariant()} by {part.Metric(test)} ({Summary.PValue(test.Required("AdjustedPValue"))})"
        );
        return Html.Join(
            Summary.Name(tests[0].System),
            " against ",
            Summary.Name(tests[0]["Baseline"] ?? ""),
            $": {string.Join(", ", verdicts)}."
        );
    }

    // Human ratings come with their ranks.
    private static Html Best(List<StoredResult> scores, ResultPart part)
    {
        var best = scores.MaxBy(result => result.Sign * result.Required("Score"))!;
        var tied = scores.Where(other => other != best && other["Rank"] == best["Rank"]).Select(other => other.System).ToList();
        var certainty = (best["Rank"], tied) switch
        {
            (null, _) => ". No test of significance was made.",
            (_, []) => scores.Count > 1 ? ". The lead is significant." : ".",
            _ => Html.Join(", but it cannot be told apart from ", Summary.Names(tied), "."),
        };
        return Html.Join(
            Summary.Name(best.System),
            $" has the best {part.Metric(best)}, ",
            Html.Number(best.Required("Score"), best.Decimals),
            certainty
        );
    }
}
