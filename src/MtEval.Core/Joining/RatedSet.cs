namespace MtEval.Core.Joining;

/// <summary>A test set of nothing but the systems and segments that a file of scores names.</summary>
internal static class RatedSet
{
    /// <summary><paramref name="given"/> has the language, and any sources and documents.</summary>
    public static TestSet Of(Ratings ratings, Panel given)
    {
        var languages = ratings
            .All.Select(rating => rating.Key)
            .Where(key => key.Pair.IsPickedBy(given.Pair))
            .GroupBy(key => key.Pair.Or(given.Pair))
            .ToList();
        var (showsSource, order, panels) = (
            LanguagePair.HaveSeveralSources(languages.Select(language => language.Key)),
            0,
            new List<Panel>()
        );
        foreach (var keys in languages)
        {
            var pair = keys.Key with { ShowsSource = showsSource };
            ImmutableArray<Segment> segments =
            [
                .. given.Count > 0
                    ? given.Segments()
                    : Rows(ratings, [.. keys]).Select((row, place) => row.ToSegment(place + 1) with { Pair = pair }),
            ];
            var systems = keys.Select(key => key.System!)
                .Distinct()
                .Select(name => new SystemOutput(name, () => new NoTexts(), _ => new Location(ratings.Source)) { Order = order++ });
            panels.Add(new Panel(pair, ratings.Source, segments.Length, () => segments, [.. systems]));
        }
        return new TestSet([.. panels], [], []);
    }

    private static IEnumerable<TestRow> Rows(Ratings ratings, List<TestRow> keys)
    {
        if (!ratings.HasSegments)
            return keys.Where(key => key.Document is not null).DistinctBy(key => key.Document);
        if (keys[0] is { Id: null, Number: null })
            return keys.GroupBy(key => key.System).MaxBy(system => system.Count())!;
        var distinct = keys.DistinctBy(key => (key.Document, key.Id, key.Number));
        return keys[0].Document is null && keys.TrueForAll(key => LineOf(key) > 0) ? distinct.OrderBy(LineOf) : distinct;

        static int LineOf(TestRow key) => key.Number ?? (Numbers.TryParseCount(key.Id, out var number) ? number : 0);
    }

    private sealed class NoTexts : ITextCursor
    {
        public ReadOnlySpan<char> Next() => [];

        public void Dispose() { }
    }
}
