using MtEval.Core.Reports.Figures;
using MtEval.Core.Scoring;

namespace MtEval.Core.Reports;

/// <summary>The first metric on parts of the test set: by the column that was asked for, by length and by document.</summary>
internal static class SliceReport
{
    private const int MostAcross = 8;
    private const int MostUnfolded = 15;
    private const int MostDocuments = 200;

    public static Section? AskedFor(Standing standing)
    {
        if (standing.Slices is not var (by, slices))
            return null;
        var explanation = $"{standing.Main.Metric.Name} for each value of {by}, with the best score in bold.";
        return new($"By {by}", standing.Language, explanation, Table(by, Scores(standing, slices), standing));
    }

    /// <summary>Names the slices in which a system other than the first has the best score.</summary>
    public static Html OtherLeaders(Standing standing)
    {
        if (standing.Slices is not var (_, slices))
            return "";
        var leaders = Scores(standing, slices)
            .Where(part => part.Best != part.Scores[0])
            .GroupBy(part => standing.Systems[part.Scores.IndexOf(part.Best)].Name, part => part.Name)
            .OrderByDescending(leader => leader.Count());
        return Html.Join(
            leaders.Take(3).Select(leader => Html.Join(" ", Summary.Name(leader.Key), $" scores best on {Wording.Firsts(leader)}."))
        );
    }

    public static Section? ByLength(Standing standing)
    {
        if (!standing.HasTexts || standing.IsSlicedBy("Length"))
            return null;
        var name = standing.Main.Metric.Name;
        var side = standing.HasSources ? "source" : "reference";
        var bands = Scores(standing, Slices.ByLength(standing.Segments));
        var lines = standing.Systems.Select(
            (system, s) => (standing.NameOf(system), bands.Select((band, x) => ((double)x, band.Scores[s] ?? double.NaN)))
        );
        var caption = standing.Systems.Length > Charts.MostLines ? $"{name} of the first {Charts.MostLines} systems" : name;
        var chart =
            bands.Count < 2
                ? ""
                : Charts.Lines(caption, ($"Words in the {side}", name), lines, [.. bands.Select(band => band.Name)]).ToHtml();
        var explanation = $"{name} of the segments in each band of {side} length, in words.";
        return new("By sentence length", standing.Language, explanation, Html.Join(chart, Table("Words", bands, standing)))
        {
            IsDetail = true,
        };
    }

    public static Section? ByDocument(Standing standing)
    {
        var documents = standing.Segments.Index().ToLookup(entry => entry.Item.Document ?? "", entry => entry.Index);
        if (documents.Count < 2 || standing.IsSlicedBy("Document"))
            return null;
        var hardest = Scores(standing, documents)
            .OrderBy(part => standing.Main.Metric.Sign * part.Scores.Average())
            .Take(MostDocuments)
            .ToList();
        var table = Table("Document", hardest, standing);
        var explanation = $"{standing.Main.Metric.Name} of each document, the hardest first, with the best score in bold.";
        var content = documents.Count <= MostUnfolded ? table : Html.Folded($"{hardest.Count} of the {documents.Count} documents", table);
        return new("By document", standing.Language, explanation, content) { IsDetail = true };
    }

    private static List<Part> Scores(Standing standing, ILookup<string, int> slices) =>
        [
            .. from slice in slices
            let scores = standing.Systems.Select(system => system.ScoreOf(slice)).ToImmutableArray()
            select new Part(slice.Key, slice.Count(), scores, scores.MaxBy(score => standing.Main.Metric.Sign * score)),
        ];

    // Whichever there are more of goes down the page.
    private static Html Table(string heading, List<Part> parts, Standing standing)
    {
        if (parts.Count > Math.Max(MostAcross, standing.Systems.Length))
        {
            var byPart = parts.Select(part =>
                (Html[])[part.Name, Numbers.Format(part.Segments), .. part.Scores.Select(score => Cell(part, score))]
            );
            return Html.Table([heading, "Segments", .. standing.Systems.Select(standing.NameOf)], byPart);
        }
        var bySystem = standing.Systems.Select(
            (system, s) => parts.Select(part => Cell(part, part.Scores[s])).Prepend(standing.NameOf(system))
        );
        var sizes = parts.Select(part => Numbers.Format(part.Segments)).Prepend("segments").Select(size => Html.Tag("small", size));
        return Html.Table(["System", .. parts.Select(part => part.Name)], bySystem.Append(sizes));

        Html Cell(Part part, double? score) =>
            Html.Tag(score == part.Best && standing.Systems.Length > 1 ? "b" : "span", Html.Number(score, standing.Main.Decimals));
    }

    private sealed record Part(string Name, int Segments, ImmutableArray<double?> Scores, double? Best);
}
