namespace MtEval.Core.Reports;

/// <summary>The top of the report: the answer, the warnings, and all languages at a glance.</summary>
internal static class Summary
{
    public static Html Answer(IReadOnlyList<Standing> languages, IReadOnlyList<StoredResult> results, IReadOnlyList<string> warnings)
    {
        Html[] sentences =
        [
            .. languages.Select(language => Sentence(language.Language, Verdict(language))),
            .. Verdicts(results),
            .. Caveat(languages),
        ];
        return Html.Join(
            sentences.Length == 0 ? "" : Html.Tag("section class=\"answer\"", sentences),
            warnings.Count == 0
                ? ""
                : Html.Tag(
                    "section class=\"warnings\"",
                    Html.Tag("h2", "Warnings"),
                    Html.Tag("ul", warnings.Select(warning => Html.Tag("li", warning)))
                )
        );
    }

    public static Html Overview(IReadOnlyList<Standing> languages) =>
        languages.Count < 2
            ? ""
            : Html.Section(
                "All languages",
                "Each system's score and rank. Green is the first rank, which systems share if they cannot be told apart. Scores compare within a language, not across languages.",
                Html.Table(
                    ["System", .. languages.Select(language => $"{language.Language} {language.Main.Metric.Name}")],
                    languages
                        .SelectMany(language => language.Systems.Select(system => system.Name))
                        .Distinct()
                        .Select(name =>
                            (Html[])
                                [
                                    name,
                                    .. languages.Select(language =>
                                        language.Systems.FirstOrDefault(system => system.Name == name) is not { } own
                                            ? "\u2013"
                                            : Html.Tag(
                                                $"span class=\"rank {(own.Rank == 1 ? "first" : own.Rank == language.Systems[^1].Rank ? "last" : "middle")}\"",
                                                Html.Number(own.Main.Score, own.Main.Decimals),
                                                " ",
                                                Html.Tag("small", $"#{own.Rank}")
                                            )
                                    ),
                                ]
                        )
                )
            );

    public static string PValue(double value) => $"p = {Numbers.Format(value, "F4")}";

    private static Html[] Caveat(IReadOnlyList<Standing> languages) =>
        languages.Any(language => language.Systems.Length > 1)
        && languages.All(language =>
            language
                .Systems[0]
                .Scores.All(scored => scored.Metric.Scorer is not Metrics.Custom.JudgedScorer && scored.Metric.Name != "BERTScore")
        )
            ?
            [
                Html.Tag(
                    "p",
                    Html.Tag(
                        "small",
                        "These metrics count shared words and letters, so they miss a sound rewording and a changed meaning alike. Measure-Comet judges the meaning."
                    )
                ),
            ]
            : [];

    private static Html Sentence(string? language, Html text) =>
        Html.Tag("p", language is null ? "" : Html.Tag("span class=\"language\"", language), text);

    private static Html Verdict(Standing standing)
    {
        var (best, metric) = (standing.Systems[0], standing.Main.Metric.Name);
        var tied = standing.Systems.Where(system => system.Rank == 1).ToList();
        var dissent = best
            .Scores.Index()
            .Skip(1)
            .Select(other =>
                (
                    other.Item.Metric.Name,
                    Leader: standing.Systems.MaxBy(system => other.Item.Metric.Sign * system.Scores[other.Index].Score)!
                )
            )
            .Where(other => other.Leader.Rank > 1);
        return Html.Join(
            standing.Systems.Length == 1 ? Html.Join(Name(best), $" has a {metric} of {Shown(best)}.")
                : tied.Count == 1
                    ? Html.Join(
                        Name(best),
                        $" is best, with a {metric} of {Shown(best)} against {Shown(standing.Systems[1])} for ",
                        Name(standing.Systems[1]),
                        $". The lead is significant ({PValue(standing.Systems[1].PValue!.Value)})."
                    )
                : Html.Join(
                    Name(best),
                    $" has the best {metric}, {Shown(best)}, but on {standing.Extent} it cannot be told apart from ",
                    Html.Join(tied.Skip(1).Select((system, i) => Html.Join(i == 0 ? "" : ", ", Name(system)))),
                    "."
                ),
            Html.Join(dissent.Select(other => Html.Join($" By {other.Name}, ", Name(other.Leader), " leads."))),
            best.Issues.DistinctBy(issue => issue.Segment.Number).Count() is > 0 and var flagged
                ? $" The checks flag {flagged} of the first system's segments."
                : ""
        );

        static Html Name(ReportedSystem system) => Html.Tag("bdi", system.Name);
        static string Shown(ReportedSystem system) => Numbers.Format(system.Main.Score, $"F{system.Main.Decimals}");
    }

    // Of results with dates, only the latest are the answer.
    private static IEnumerable<Html> Verdicts(IReadOnlyList<StoredResult> results)
    {
        var label = ResultLabels.Metrics(results);
        foreach (
            var language in results
                .Where(result =>
                    result.Kind is ResultKind.Score or ResultKind.Comparison && (result["Document"] ?? result["Slice"]) is null
                )
                .GroupBy(result => result.Language)
        )
        {
            var latest = language.GroupBy(result => result.Date).MaxBy(run => run.Key)!.ToList();
            foreach (
                var pair in latest
                    .Where(result => result.Kind == ResultKind.Comparison)
                    .GroupBy(result => (result.System, Baseline: result["Baseline"]))
            )
            {
                yield return Sentence(
                    language.Key,
                    Html.Join(
                        Html.Tag("bdi", pair.Key.System),
                        " against ",
                        Html.Tag("bdi", pair.Key.Baseline ?? ""),
                        $": {string.Join(", ", pair.Select(test => $"{test.Verdict.ToLowerInvariant()} by {label(test)} ({PValue(test.Required("AdjustedPValue"))})"))}."
                    )
                );
            }
            if (
                latest.TrueForAll(result => result.Kind == ResultKind.Score)
                && latest.Where(result => label(result) == label(latest[0])).MaxBy(result => result.Sign * result.Required("Score"))
                    is { } best
            )
            {
                yield return Sentence(
                    language.Key,
                    Html.Join(
                        Html.Tag("bdi", best.System),
                        $" has the best {label(best)}, ",
                        Html.Number(best.Required("Score"), best.Decimals),
                        ". No test of significance was made."
                    )
                );
            }
        }
    }
}
