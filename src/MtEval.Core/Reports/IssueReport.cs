using MtEval.Core.Checks;

namespace MtEval.Core.Reports;

/// <summary>What the checks found: totals for each system, and the texts.</summary>
internal static class IssueReport
{
    private const int MostBesideSegments = 300;
    private const int LongestExcerpt = 400;

    /// <summary>For a test set that has sources and no references.</summary>
    public static IEnumerable<Section> Of(TestSet set, RunContext context) =>
        from panel in set.Panels
        let checker = Checker.OfQuickKinds(panel)
        from system in panel.Systems
        group (system.Name, Findings: IssueSearch.Find(panel, system, checker, context)) by panel.Pair into language
        select Section(
            language.Key,
            [.. language.Select(system => system.Name)],
            [.. language.SelectMany(system => system.Findings).Select(Entry.Of)]
        );

    /// <summary>The list of segments has every finding, so only the first are repeated here.</summary>
    public static Section Of(Standing standing)
    {
        List<Entry> all =
        [
            .. standing.Systems.SelectMany(
                system => system.Issues,
                (system, found) => Entry.Of(found) with { System = standing.NameOf(system) }
            ),
        ];
        return Section(standing.Pair, [.. standing.Systems.Select(standing.NameOf)], all, MostBesideSegments) with { IsDetail = true };
    }

    public static Section Of(ResultPart part) =>
        Section(part.Results[0].Pair, [.. part.Results.Select(issue => issue.System).Distinct()], [.. part.Results.Select(Entry.Of)]);

    private static Section Section(LanguagePair pair, List<string> systems, List<Entry> all, int mostListed = int.MaxValue)
    {
        const string Title = "Issues by kind";
        if (all.Count == 0)
        {
            return new(
                Title,
                pair.Label,
                "The checks for what scores hide, such as lost placeholders and changed numbers, found nothing.",
                ""
            );
        }
        var kinds = all.Select(issue => issue.Kind).Distinct().Order(StringComparer.Ordinal).ToList();
        var bySystem = all.ToLookup(issue => issue.System);
        var listed = Html.Folded(
            all.Count <= mostListed
                ? $"The {all.Count} findings, with their texts"
                : $"The first {mostListed} of the {all.Count} findings; Segments has them all",
            Html.Table(["System", "Segment", "Finding", "Source", "Translation"], all.Take(mostListed).Select(Texts), textColumns: 5)
        );
        var totals = Html.Table(["System", .. kinds, "Total"], systems.Select(Totals));
        return new(Title, pair.Label, "Segments that the checks for what scores hide have flagged.", Html.Join(totals, listed));

        Html[] Totals(string system) =>
            [
                system,
                .. kinds.Select(kind => Html.Number(bySystem[system].Count(issue => issue.Kind == kind), 0)),
                Html.Number(bySystem[system].Count(), 0),
            ];

        Html[] Texts(Entry issue) =>
            [
                issue.System,
                issue.Id,
                Html.Tag("div", $"{issue.Kind}: {issue.Message}"),
                Excerpt(issue.Source, pair.Source),
                Excerpt(issue.Candidate, pair.Target),
            ];
    }

    private static Html Excerpt(string? text, string? language) =>
        Html.Text(
            "div",
            language,
            text?.Length > LongestExcerpt ? string.Concat(text.EnumerateRunes().Take(LongestExcerpt)) + "\u2026" : text
        );

    private sealed record Entry(string System, string? Id, string Kind, string? Message, string? Source, string? Candidate)
    {
        public static Entry Of(Finding found) =>
            new(found.System, found.Segment.Label, found.Kind.ToString(), found.Message, found.Segment.Source, found.Candidate);

        public static Entry Of(StoredResult issue) =>
            new(issue.System, issue["Id"], issue["Kind"]!, issue["Message"], issue["Source"], issue["Candidate"]);
    }
}
