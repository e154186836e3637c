using MtEval.Core.Checks;

namespace MtEval.Core.Reports;

/// <summary>What the checks found: the totals, and each finding with its texts.</summary>
internal static class IssueReport
{
    private const int MostOpen = 50;
    private const int MostListed = 300;
    private const int LongestExcerpt = 300;

    private static readonly IssueSeverity[] Severities = [IssueSeverity.Error, IssueSeverity.Warning, IssueSeverity.Note];

    /// <summary>For a test set that has sources and no references.</summary>
    public static IEnumerable<Section> Of(TestSet set, string? folder, RunContext context)
    {
        var languages = set.Systems.GroupBy(own => own.Panel.Pair).Select(Check).ToList();
        var all = languages.SelectMany(language => language.Issues).ToList();
        var rows = languages.Select(language =>
            (Html[])[language.Pair.Label ?? "All", .. Counts(language.Issues), $"{language.Translated}%"]
        );
        var overview = Html.Table(["Language", .. Severities.Select(severity => $"{severity}s"), "Translated"], rows);
        return languages
            .Where(language => language.Issues.Count > 0)
            .Select(language => Section(language.Pair, language.Systems, language.Issues, isOpen: all.Count <= MostOpen))
            .Prepend(new Section("Findings", null, Totals(all), overview));

        CheckedLanguage Check(IGrouping<LanguagePair, (Panel Panel, SystemOutput System)> systems)
        {
            var issues = systems
                .SelectMany(own => IssueSearch.Find(own.Panel, own.System, Checker.OfQuickKinds(own.Panel), context))
                .ToList();
            var due = systems.Sum(own => own.Panel.Count) - issues.Count(issue => issue.Kind == IssueKind.Obsolete);
            var done = due - issues.Count(issue => issue.Kind is IssueKind.Missing or IssueKind.Empty);
            var listed = issues.Select(issue => ListedIssue.Of(issue).RelativeTo(folder));
            return new(
                systems.Key,
                [.. systems.Select(own => own.System.Name).Distinct()],
                [.. listed],
                (int)(100L * done / Math.Max(1, due))
            );
        }
    }

    /// <summary>The list of segments has every finding too.</summary>
    public static Section Of(Standing standing)
    {
        var all = standing.Systems.SelectMany(
            system => system.Issues,
            (system, found) => ListedIssue.Of(found) with { System = standing.NameOf(system) }
        );
        return Section(standing.Pair, [.. standing.Systems.Select(standing.NameOf)], [.. all.Select(WithFileName)], isOpen: false) with
        {
            IsDetail = true,
        };
    }

    public static Section Of(ResultPart part)
    {
        ImmutableList<ListedIssue> all = [.. part.Results.Select(ListedIssue.Of)];
        var folder = Joining.PathText.SharedFolder(all.Select(issue => Joining.PathText.Slashed(Path.GetDirectoryName(issue.Path) ?? "")));
        var listed = all.ConvertAll(issue => issue.RelativeTo(folder == "" ? null : folder));
        return Section(part.Results[0].Pair, [.. all.Select(issue => issue.System).Distinct()], listed, isOpen: all.Count <= MostOpen);
    }

    // A report is sent to others, who have no use for this machine's folders.
    private static ListedIssue WithFileName(ListedIssue issue) => issue with { Path = Path.GetFileName(issue.Path) };

    private static string Totals(IReadOnlyCollection<ListedIssue> all) =>
        all.Count == 0
            ? "The checks for what scores hide, such as lost placeholders and changed numbers, found nothing."
            : $"The checks found {string.Join(", ", Severities.Select(level => Wording.Count(all.Count(issue => issue.Severity == level), $"{level}".ToLowerInvariant())))}.";

    private static IEnumerable<Html> Counts(IEnumerable<ListedIssue> issues) =>
        Severities.Select(severity => Html.Number(issues.Count(issue => issue.Severity == severity), 0));

    private static Section Section(LanguagePair pair, ImmutableList<string> systems, ImmutableList<ListedIssue> all, bool isOpen)
    {
        const string Title = "Issues by kind";
        if (all.IsEmpty)
            return new(Title, pair.Label, Totals(all), "");

        // Kinds are rows, so that no column lies off a phone's screen.
        var rows = all.GroupBy(issue => (System: systems.Count > 1 ? $"{issue.System}: " : "", issue.Kind))
            .OrderBy(same => systems.IndexOf(same.First().System))
            .ThenBy(same => same.Key.Kind, StringComparer.Ordinal)
            .Select(same => (Html[])[Html.Tag("div", same.Key.System + same.Key.Kind), .. Counts(same)]);
        var cards = all.OrderByDescending(issue => issue.Severity)
            .ThenBy(issue => issue.Kind is "Missing" or "Empty")
            .Take(MostListed)
            .Select(Card);
        var summary =
            all.Count <= MostListed
                ? $"The {Wording.Count(all.Count, "finding")}, with their texts"
                : $"The first {MostListed} of the {all.Count} findings, the gravest first";
        var totals = Html.Table(["Kind", .. Severities.Select(severity => $"{severity}s")], rows);
        return new(Title, pair.Label, Totals(all), Html.Join(totals, isOpen ? Html.Join(cards) : Html.Folded(summary, cards)));
    }

    private static Html Card(ListedIssue issue) =>
        Html.Tag(
            "div class=\"finding\"",
            Html.Tag(
                "h3",
                $"{new Location(issue.Path ?? issue.System, issue.Path is null ? 0 : issue.Line ?? 0)}: {Excerpt(issue.Id, "")}"
            ),
            Html.Tag("p class=\"issue\"", $"{issue.Severity}. {issue.Kind}: {issue.Message}"),
            Html.Tag(
                "dl",
                Html.Tag("dt", "Source"),
                Html.Text("dd", issue.Pair.Source, Excerpt(issue.Source ?? "", issue.Message)),
                Html.Tag("dt", "Translation"),
                Html.Text("dd", issue.Pair.Target, Excerpt(issue.Candidate ?? "", issue.Message))
            )
        );

    /// <summary>Of a long text, the part around what the message names.</summary>
    private static string Excerpt(string text, string message)
    {
        var named = message.Split(' ').Select(word => word.Trim('\'', '.', ',')).Where(word => !word.All(char.IsAsciiLetter));
        var at = named.Select(word => text.IndexOf(word, StringComparison.Ordinal)).FirstOrDefault(index => index >= 0);
        var start = Math.Clamp(at - LongestExcerpt / 2, 0, Math.Max(0, text.Length - LongestExcerpt));
        var end = Math.Min(text.Length, start + LongestExcerpt);
        return $"{(start > 0 ? "\u2026" : "")}{text[start..end]}{(end < text.Length ? "\u2026" : "")}";
    }

    private sealed record CheckedLanguage(
        LanguagePair Pair,
        ImmutableList<string> Systems,
        ImmutableList<ListedIssue> Issues,
        int Translated
    );
}
