namespace MtEval.Core.Reports;

/// <summary>The answer that piped results give. Of results with dates, the latest are the answer.</summary>
internal static class ResultSummary
{
    public static IEnumerable<Html> Sentences(IReadOnlyList<StoredResult> results)
    {
        var label = ResultLabels.Metrics(results);
        foreach (var language in results.Where(result => ResultLabels.Part(result) is null).GroupBy(result => result.Language))
        {
            var scores = new ResultPart([.. language.Where(result => result.Kind is ResultKind.Score or ResultKind.Comparison)], label);
            var orange = new ResultPart([.. language.Where(result => result.Kind == ResultKind.Orange)], label);
            List<Html> sentences =
            [
                .. scores.Results.IsEmpty ? [] : InLanguage(scores),
                .. orange.Results.IsEmpty ? [] : new[] { BestMetric(orange) },
            ];
            foreach (var sentence in sentences)
                yield return Html.Tag("p", Summary.Badge(language.Key), sentence);
        }
    }

    private static Html BestMetric(ResultPart part)
    {
        var metrics = PaperFigures.OnLongestLists(part);
        var tied = metrics.Skip(1).Where(metric => metric.Is("TiedWithBest")).Select(part.Metric).ToList();
        var share = Html.Number(100 * metrics[0].Required("Orange"), 1);
        var standing = Html.Join(share, $"% of the way down lists of {metrics[0]["ListLength"]}");
        if (metrics.Count == 1)
            return Html.Join(Summary.Name(part.Metric(metrics[0])), " puts the references ", standing, ".");

        var certainty =
            tied.Count == 0 ? ". The lead is significant." : Html.Join(", but it cannot be told apart from ", Summary.Names(tied), ".");
        return Html.Join(Summary.Name(part.Metric(metrics[0])), " is the best metric. It puts the references ", standing, certainty);
    }

    private static List<Html> InLanguage(ResultPart part)
    {
        var latest = Trend.LastRun(part);
        if (latest.FindAll(result => result.Kind == ResultKind.Comparison) is [_, ..] tests)
            return [.. tests.GroupBy(test => (test.System, test["Baseline"])).Select(pair => Tested([.. pair], part))];
        var changes = Trend.LatestChanges(part);
        if (changes.Count > 0)
            return changes;

        var metrics = latest.GroupBy(part.Metric).Select(scores => scores.ToList()).ToList();
        return [Html.Join(Best(metrics[0], part), Html.Join(metrics.Skip(1).Select(other => Dissent(other, Leader(metrics[0]), part))))];
    }

    private static StoredResult Leader(List<StoredResult> scores) => scores.MaxBy(result => result.Sign * result.Required("Score"))!;

    private static Html Dissent(List<StoredResult> scores, StoredResult first, ResultPart part)
    {
        var leader = Leader(scores);
        var isBeaten = scores.Exists(own =>
            own.System == first.System && Math.Abs(own.Required("Score") - leader.Required("Score")) > Numbers.Tie
        );
        return isBeaten ? Summary.Disagrees(part.Metric(leader), leader.System) : "";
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
        var best = Leader(scores);
        var tied = scores.Where(other => other != best && other["Rank"] == best["Rank"]).Select(other => other.System).ToList();
        var certainty = (best["Rank"], tied) switch
        {
            (null, _) => ". No test of significance was made.",
            (_, []) when scores.Count > 1 && (best["WorstRank"] ?? "1") == "1" => ". The lead is significant.",
            (_, []) => ".",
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
