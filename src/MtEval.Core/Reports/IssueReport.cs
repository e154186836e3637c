using MtEval.Core.Checks;

namespace MtEval.Core.Reports;

/// <summary>What the checks found: totals for each system, and the texts.</summary>
internal static class IssueReport
{
    private const int MostListed = 1000;

    /// <summary>The whole report of a test set that has sources and no references.</summary>
    public static Html WithoutScores(TestSet set, RunContext context) =>
        Html.Join(
            Html.Tag(
                "section class=\"answer\"",
                Html.Tag(
                    "p",
                    "There are no references, so the translations are checked against their sources and not scored. -Metric CometKiwi scores without references."
                )
            ),
            Html.Join(
                set.Systems.GroupBy(entry => entry.Panel.Pair)
                    .Select(language =>
                        Section(
                            language.Key.Label is { } label ? $"Issues by kind: {label}" : "Issues by kind",
                            FindingsOf([.. language], context)
                        )
                    )
            )
        );

    public static Html Section(string title, List<(string Name, ImmutableArray<Finding> Issues)> systems)
    {
        var all = systems.SelectMany(system => system.Issues).ToList();
        if (all.Count == 0)
        {
            return Html.Section(
                title,
                "The checks for what scores hide, such as lost placeholders and changed numbers, found nothing.",
                ""
            );
        }
        IssueKind[] kinds = [.. all.Select(issue => issue.Kind).Distinct().Order()];
        return Html.Section(
            title,
            "Segments that the checks for what scores hide have flagged.",
            Html.Table(["System", .. kinds.Select(kind => kind.ToString()), "Total"], systems.Select(Totals)),
            Html.Tag(
                "details",
                Html.Tag("summary", $"{Math.Min(MostListed, all.Count)} of the {all.Count} findings, with their texts"),
                Html.Table(["System", "Segment", "Finding", "Source", "Translation"], all.Take(MostListed).Select(Texts), textColumns: 5)
            )
        );

        Html[] Totals((string Name, ImmutableArray<Finding> Issues) system) =>
            [
                system.Name,
                .. kinds.Select(kind => (Html)Numbers.Format(system.Issues.Count(issue => issue.Kind == kind))),
                Numbers.Format(system.Issues.Length),
            ];
    }

    private static List<(string Name, ImmutableArray<Finding> Issues)> FindingsOf(
        List<(Panel Panel, SystemOutput System)> systems,
        RunContext context
    )
    {
        var checkers = systems.Select(entry => entry.Panel).Distinct().ToDictionary(panel => panel, Checker.OfQuickKinds);
        return systems.ConvertAll(entry =>
            (entry.System.Name, IssueSearch.Find(entry.Panel, entry.System, checkers[entry.Panel], context).ToImmutableArray())
        );
    }

    private static Html[] Texts(Finding issue) =>
        [
            issue.System,
            issue.Segment.Label,
            $"{issue.Kind}: {issue.Message}",
            Excerpt(issue.Segment.Source ?? ""),
            Excerpt(issue.Candidate),
        ];

    private static Html Excerpt(string text) =>
        Html.Tag("bdi", text.Length <= 400 ? text : string.Concat(text.EnumerateRunes().Take(400)) + "\u2026");
}
