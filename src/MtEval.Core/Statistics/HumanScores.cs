using MtEval.Core.Metrics.Custom;
using MtEval.Core.Scoring;

namespace MtEval.Core.Statistics;

/// <summary>A system's standing by one column of ratings, which are all its own.</summary>
internal sealed record RatedSystem(Scored Scored, int Rank, ImmutableArray<Rating> Ratings);

/// <summary>Ranks systems by what people said of them. A system's score is the mean of its segments' means.</summary>
internal static class HumanScores
{
    /// <summary>By language, then by column, the best system first. Columns of one name in several files are one.</summary>
    public static IEnumerable<RatedSystem> Rank(IEnumerable<Ratings> columns, Resampling resampling, RunContext context)
    {
        var all = columns.SelectMany(column => column.All, (column, rating) => (column.Name, Rating: rating)).ToList();
        var showsSource = LanguagePair.HaveSeveralSources(all.Select(one => one.Rating.Key.Pair));
        return from language in all.GroupBy(one => one.Rating.Key.Pair)
               from column in language.GroupBy(one => one.Name, one => one.Rating)
               from system in Rank([.. column], column.Key, language.Key with { ShowsSource = showsSource }, resampling, context)
               select system;
    }

    private static IEnumerable<RatedSystem> Rank(
        List<Rating> ratings,
        string name,
        LanguagePair pair,
        Resampling resampling,
        RunContext context
    )
    {
        var (metric, segments) = (JudgedScorer.Stored(name, "by:people"), ratings.Select(SegmentOf).Distinct().ToList());
        var bySystem = ratings.ToLookup(rating => rating.Key.System!);
        Scored[] systems =
        [
            .. bySystem
                .Select(own => RatedScores.ToScored(own.Key, metric, pair, Means(own), own))
                .OrderByDescending(scored => scored.Score),
        ];
        return systems.Zip(Ranks.Of(systems, resampling.Seed, context), (scored, place) =>
            new RatedSystem(WithInterval(scored), place.Rank, [.. bySystem[scored.System]])
        );

        double[] Means(IEnumerable<Rating> own)
        {
            var bySegment = own.ToLookup(SegmentOf, rating => rating.Score);
            return [.. segments.Select(segment => bySegment[segment].DefaultIfEmpty(double.NaN).Average())];
        }

        Scored WithInterval(Scored scored) =>
            scored.Segments < 2
                ? scored
                : Bootstrap.WithInterval(
                    scored.Only([.. Enumerable.Range(0, segments.Count).Where(row => RatedScores.IsRated(scored, row))]),
                    resampling,
                    context
                );
    }

    // Where nothing says which segment a rating is of, each is of one of its own.
    private static (string? Document, object Id) SegmentOf(Rating rating) =>
        (
            rating.Key.Document,
            rating.Key.Id ?? (object?)rating.Key.Number ?? rating.Key.Source ?? (object)(rating.Key.System, rating.Key.Line)
        );
}
