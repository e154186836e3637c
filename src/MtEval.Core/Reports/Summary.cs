using MtEval.Core.Metrics.Custom;

namespace MtEval.Core.Reports;

/// <summary>The sentences at the top of the report, which answer its question.</summary>
internal static class Summary
{
    private const int MostNamed = 4;

    private const string Unscored =
        "There are no references, so the translations are checked against their sources and not scored. -Metric CometKiwi scores without references.";

    private const string WordOverlap =
        "These metrics count shared words and letters, so they miss a sound rewording and a changed meaning alike. Measure-Comet judges the meaning.";

    public static Html Answer(Report report)
    {
        var sentences = new List<Html>();
        if (!report.Checked.IsEmpty)
            sentences.Add(Html.Tag("p", Unscored));
        sentences.AddRange(report.Scored.Select(language => Html.Tag("p", Badge(language.Language), Verdict(language))));
        sentences.AddRange(ResultSummary.Sentences(report.Results));
        if (report.Scored.Any(language => language.Systems.Length > 1) && report.Scored.All(CountsWordsOnly))
            sentences.Add(Html.Tag("p", Html.Tag("small", WordOverlap)));
        return sentences.Count == 0 ? "" : Html.Tag("section class=\"answer\"", sentences);
    }

    public static Html Badge(string? language) => language is null ? "" : Html.Tag("span class=\"language\"", language);

    public static Html Name(string name) => Html.Tag("bdi", name);

    public static Html Names(List<string> names) =>
        Html.Join(
            Html.Join(names.Take(MostNamed).Select((name, i) => Html.Join(i == 0 ? "" : ", ", Name(name)))),
            names.Count > MostNamed ? $" and {names.Count - MostNamed} more" : ""
        );

    public static Html Disagrees(string metric, string leader) => Html.Join($" {metric} disagrees: by it, ", Name(leader), " leads.");

    public static string PValue(double value) => $"p = {Numbers.Format(value, "F4")}";

    private static bool CountsWordsOnly(Standing language) =>
        language.Systems[0].Scores.All(scored => scored.Metric.Scorer is not JudgedScorer && scored.Metric.Name != "BERTScore");

    private static Html Verdict(Standing standing)
    {
        var flagged = standing.Systems[0].Issues.DistinctBy(issue => issue.Segment.Number).Count();
        return Html.Join(
            Lead(standing),
            Html.Join(Dissent(standing)),
            SliceReport.OtherLeaders(standing),
            EditReport.Untouched(standing),
            flagged > 0 ? $" The checks flag {flagged} of the segments of {standing.NameOf(standing.Systems[0])}." : "",
            Statistics.Significance.Caveat(standing.Main.Segments) is { } caveat ? $" {caveat}" : ""
        );
    }

    private static Html Lead(Standing standing)
    {
        var best = standing.Systems[0];
        var metric = standing.MetricName(standing.Main);
        if (standing.Systems is not [_, var second, ..])
            return Html.Join(Name(standing.NameOf(best)), $" has a {metric} of {Shown(best)}.");
        if (second.Rank > 1)
        {
            var significance = $". The lead is significant ({PValue(second.PValue!.Value)}).";
            return Html.Join(
                Name(best.Name),
                $" is best, with a {metric} of {Shown(best)} against {Shown(second)} for ",
                Name(second.Name),
                significance
            );
        }
        var tied = Names([.. standing.Systems.Skip(1).Where(system => system.Rank == 1).Select(system => system.Name)]);
        return Html.Join(
            Name(best.Name),
            $" has the best {metric}, {Shown(best)}, but on {standing.Extent} it cannot be told apart from ",
            tied,
            "."
        );

        static string Shown(ReportedSystem system) => Numbers.Format(system.Main.Score, $"F{system.Main.Decimals}");
    }

    private static IEnumerable<Html> Dissent(Standing standing) =>
        from other in standing.Systems[0].Scores.Index().Skip(1)
        let leader = standing.Systems.MaxBy(system => other.Item.Metric.Sign * system.Scores[other.Index].Score)!
        where Math.Abs(leader.Scores[other.Index].Score - other.Item.Score) > Numbers.Tie
        select Disagrees(standing.MetricName(other.Item), leader.Name);
}
