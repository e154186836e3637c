namespace MtEval.Core.Reports;

/// <summary>One system against one reference, which is what post-editing leaves.</summary>
internal static class EditReport
{
    private const int MostShown = 10;

    public static string Untouched(Standing standing)
    {
        if (!standing.MayBePostEdited)
            return "";
        var untouched = standing.Segments.Length - Edited(standing).Count();
        var share = Numbers.Format(100.0 * untouched / standing.Segments.Length, "F0");
        return $" The reference leaves {untouched} of {standing.Extent} untouched ({share}%).";
    }

    public static Section? Section(Standing standing)
    {
        if (!standing.MayBePostEdited || Edited(standing).ToList() is not [_, ..] edited)
            return null;
        var system = standing.Systems[0];
        var sign = standing.Main.Metric.Sign;
        var best = Enumerable.Range(0, standing.Segments.Length).Max(row => sign * system.ScoreOf(row));
        var most = edited
            .OrderByDescending(row => (best - sign * system.ScoreOf(row)) * Example.Weight(standing.Segments[row]))
            .Take(MostShown)
            .ToList();
        var explanation =
            $"The {most.Count} most changed of the {edited.Count} segments that differ from the reference. "
            + "Words that it takes out are red and struck through, and those that it puts in are green and underlined.";
        return new("Edits", standing.Language, explanation, Html.Join(most.Select(row => Marked(standing, row)))) { IsDetail = true };
    }

    private static IEnumerable<int> Edited(Standing standing) =>
        from candidate in standing.Systems[0].Candidates.Index()
        where !Characters.Trim(candidate.Item).SequenceEqual(Characters.Trim(standing.Segments[candidate.Index].References[0].Text))
        select candidate.Index;

    private static Html Marked(Standing standing, int row)
    {
        var segment = standing.Segments[row];
        var system = standing.Systems[0];
        var options = standing.Text with { LowerCase = false };
        var before = system.Candidates.ElementAt(row);
        var after = segment.References[0].Text;
        return Example.Of(
            segment,
            standing.Pair,
            [
                ($"{standing.NameOf(system)}, segment {segment.Label}", WordMarks.Beside(before, after, options, _ => "del")),
                ("Reference", WordMarks.Beside(after, before, options, _ => "ins")),
            ]
        );
    }
}
