namespace MtEval.Core.Checks;

/// <summary>The segments that a system has broken and the baseline had not. No test of a mean can see a few of them.</summary>
internal static class Breakage
{
    /// <summary>Their ids, among the segments that both have. Only those that changed are looked at.</summary>
    public static List<string> Changed(Panel panel, SystemOutput baseline, SystemOutput system)
    {
        var checker = Checker.OfBreakage(panel);
        return
        [
            .. from line in panel.Segments().Zip(baseline.Texts(panel.Count), system.Texts(panel.Count)).Index()
            let segment = line.Item.First
            where
                line.Item.Second != line.Item.Third
                || system.Row is not null && !Codes(system, line.Index).SequenceEqual(Codes(baseline, line.Index))
            where IsBroken(checker, segment, line.Item.Third, system.Row?.Invoke(line.Index))
            where !IsBroken(checker, segment, line.Item.Second, baseline.Row?.Invoke(line.Index))
            select Label(segment),
        ];

        static ImmutableArray<string> Codes(SystemOutput output, int place) => output.Row?.Invoke(place)?.Codes ?? [];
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
        var subject = new CheckedText(segment, text, row);
        return checker.Check(subject).Count > 0
            || (
                subject.Source == text
                && !Copies.IsVariant(segment.Pair)
                && subject.References.Any()
                && !subject.References.Any(Copies.IsCopy)
            );
    }

    private static string Label(Segment segment) => segment.Label.ReplaceLineEndings(" ");
}
