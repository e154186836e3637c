namespace MtEval.Core.Checks;

/// <summary>The segments that a system has broken and the baseline had not. No test of a mean can see a few of them.</summary>
internal static class Breakage
{
    private const int SegmentsPerBatch = 2048;

    /// <summary>Each system's ids of them, among the segments that both have. All share one pass over the references and the baseline.</summary>
    public static List<string>[] Changed(Panel panel, SystemOutput baseline, SystemOutput[] systems, RunContext context)
    {
        var checker = Checker.OfBreakage(panel);
        var cursors = new List<ITextCursor>();
        var found = Array.ConvertAll(systems, _ => new List<string>());
        try
        {
            foreach (var system in systems)
                cursors.Add(system.Open());
            var lines = panel.Segments().Zip(baseline.Texts(panel.Count)).Select((line, place) => new Line(place, line.First, line.Second));
            foreach (var batch in lines.Chunk(SegmentsPerBatch))
            {
                foreach (var (s, broken) in context.Map(systems.Length, s => Array.FindAll(batch, line => Breaks(s, line))).Index())
                    found[s].AddRange(broken.Select(line => Label(line.Segment)));
            }
            return found;
        }
        finally
        {
            cursors.ForEach(cursor => cursor.Dispose());
        }

        bool Breaks(int system, Line line)
        {
            var text = cursors[system].Next();
            var row = systems[system].Row?.Invoke(line.Place);
            var isUnchanged = text.SequenceEqual(line.Baseline) && (row is null || row.Codes.SequenceEqual(RowBefore(line)?.Codes ?? []));
            return !isUnchanged
                && IsBroken(checker, line.Segment, text.ToString(), row)
                && !IsBroken(checker, line.Segment, line.Baseline, RowBefore(line));
        }

        TestRow? RowBefore(Line line) => baseline.Row?.Invoke(line.Place);
    }

    /// <summary>The ids of the baseline's sound segments at these places, which a system lacks.</summary>
    public static List<string> Lost(Panel panel, SystemOutput baseline, HashSet<int> places)
    {
        var checker = Checker.OfBreakage(panel);
        return
        [
            .. from line in places.Count == 0 ? [] : panel.Segments().Zip(baseline.Texts(panel.Count)).Index()
            where places.Contains(line.Index) && !IsBroken(checker, line.Item.First, line.Item.Second, baseline.Row?.Invoke(line.Index))
            select Label(line.Item.First),
        ];
    }

    // A few words are too few to call untranslated, unless a reference shows that they have a translation.
    private static bool IsBroken(Checker checker, Segment segment, string text, TestRow? row)
    {
        var subject = new CheckedText(segment, text, row, checker.Facts);
        return checker.Check(subject).Count > 0
            || (
                subject.Source == text
                && !Copies.IsVariant(segment.Pair)
                && subject.References.Any()
                && !subject.References.Any(Copies.IsCopy)
            );
    }

    private static string Label(Segment segment) => segment.Label.ReplaceLineEndings(" ");

    private sealed record Line(int Place, Segment Segment, string Baseline);
}
