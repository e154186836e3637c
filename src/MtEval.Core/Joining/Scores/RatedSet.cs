namespace MtEval.Core.Joining;

/// <summary>A test set of nothing but the systems and segments that a file of scores names.</summary>
internal static class RatedSet
{
    /// <summary><paramref name="given"/> has the language, and any sources and documents.</summary>
    public static FSharpResult<TestSet, EvalError> Of(ImmutableArray<Ratings> columns, Panel given)
    {
        // The first column that has a language says which systems and segments that language has.
        var languages = columns
            .SelectMany(
                column =>
                    column.All.Where(rating => rating.Key.Pair.IsPickedBy(given.Pair)).GroupBy(rating => rating.Key.Pair.Or(given.Pair)),
                (column, own) => (Column: column, Ratings: own)
            )
            .Where(language => language.Column == columns[0] || (language.Column.IsNamedByRows && language.Ratings.Key.Target is not null))
            .DistinctBy(language => language.Ratings.Key)
            .ToList();
        if (languages.Count == 0)
        {
            return Result.Fail<TestSet>(
                Wording.OtherLanguage(columns[0].Source, given.Pair, columns[0].All.Select(rating => rating.Key.Pair))
            );
        }

        var showsSource = LanguagePair.HaveSeveralSources(languages.Select(language => language.Ratings.Key));
        var panels = new List<Panel>();
        foreach (var (column, ratings) in languages)
        {
            var pair = ratings.Key with { ShowsSource = showsSource };
            var firstOrder = panels.Sum(panel => panel.Systems.Length);
            var rows = Rows(column, [.. ratings.Select(rating => rating.Key)]);
            var segments = (
                given.Count > 0 ? given.Segments() : rows.Select((row, place) => row.ToSegment(place + 1) with { Pair = pair })
            ).ToImmutableArray();
            var systems = ratings
                .DistinctBy(rating => rating.Key.System)
                .Select(
                    (first, s) =>
                        new SystemOutput(first.Key.System!, () => new NoTexts(), _ => new Location(first.File)) { Order = firstOrder + s }
                );
            panels.Add(new Panel(pair, column.Source, segments.Length, () => segments, [.. systems]));
        }

        return Result.Ok(new TestSet([.. panels], [], []));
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
