namespace MtEval.Core.Reports;

/// <summary>The words behind the numbers: what the first system and each other one do differently.</summary>
internal static class Contrast
{
    private const int ShownNgrams = 10;
    private const int ShownSegments = 4;

    public static Section? Section(Standing standing, RunContext context)
    {
        if (standing.Systems is not [var best, _, ..] systems)
            return null;
        var matched = new MatchedNgrams(standing, context.Cancellation);
        var explanation =
            $"Each system beside {best.Name}: the n-grams that one gets right more often, and the segments where {best.Main.Metric.Name} differs most. "
            + "Words that the other system does not have at that place are marked: green if a reference has them, red and underlined if not.";
        return new(
            "Where the systems differ",
            standing.Language,
            explanation,
            Html.Join(Enumerable.Range(1, systems.Length - 1).Select(BesideBest))
        )
        {
            IsDetail = true,
        };

        Html BesideBest(int other) =>
            Html.Tag(
                other == 1 ? "details open" : "details",
                Html.Tag("summary", $"{best.Name} and {systems[other].Name}"),
                Html.Tag("div class=\"columns\"", Ngrams(0, other, matched, standing), Ngrams(other, 0, matched, standing)),
                Examples(best, systems[other], standing),
                Examples(systems[other], best, standing)
            );
    }

    private static Html Ngrams(int winner, int loser, MatchedNgrams matched, Standing standing)
    {
        var rows = matched
            .Ahead(winner, loser, ShownNgrams)
            .Select(entry =>
                (Html[])[Html.Text("span", standing.Pair.Target, entry.Ngram), Numbers.Format(entry.Won), Numbers.Format(entry.Lost)]
            );
        var winnerName = standing.Systems[winner].Name;
        var loserName = standing.Systems[loser].Name;
        return Html.Tag("div", Html.Tag("h3", $"Right more often in {winnerName}"), Html.Table(["N-gram", winnerName, loserName], rows));
    }

    private static Html Examples(ReportedSystem winner, ReportedSystem loser, Standing standing)
    {
        var examples = Enumerable
            .Range(0, standing.Segments.Length)
            .Select(row => (Row: row, Lead: winner.Main.Metric.Sign * (winner.ScoreOf(row) - loser.ScoreOf(row))))
            .Where(example => example.Lead > Numbers.Tie)
            .OrderByDescending(example => example.Lead * Example.Weight(standing.Segments[example.Row]))
            .Take(ShownSegments)
            .Select(example => SideBySide(example.Row, winner, loser, standing))
            .ToList();
        return examples.Count == 0 ? "" : Html.Join([Html.Tag("h3", $"Segments where {winner.Name} is furthest ahead"), .. examples]);
    }

    private static Html SideBySide(int row, ReportedSystem winner, ReportedSystem loser, Standing standing)
    {
        var segment = standing.Segments[row];
        var expected = segment.References.SelectMany(reference => standing.Text.Words(reference.Text)).ToHashSet();
        var references = segment.References.Select(
            (reference, r) => ((Html)(r == 0 ? $"Reference, segment {segment.Label}" : "Reference"), (Html)reference.Text)
        );
        var better = winner.Candidates.ElementAt(row);
        var worse = loser.Candidates.ElementAt(row);
        return Example.Of(segment, standing.Pair, [.. references, Side(winner, better, worse), Side(loser, worse, better)]);

        (Html, Html) Side(ReportedSystem own, string text, string other) =>
            (
                Html.Join(own.Name, " ", Html.Tag("b", Html.Number(own.ScoreOf(row), own.Main.Decimals))),
                WordMarks.Beside(text, other, standing.Text, TagOf)
            );

        // A run of characters is no word of the tokenizer's, and is looked for in the references as it stands.
        string TagOf(string word)
        {
            var isRun = word.Length > 1 && standing.Text.Tokenizer.Tag is null && word.All(Characters.IsUnspaced);
            var isRight = isRun
                ? segment.References.Any(reference => reference.Text.Contains(word, StringComparison.Ordinal))
                : expected.Contains(word);
            return isRight ? "mark class=\"right\"" : "mark class=\"wrong\"";
        }
    }
}
