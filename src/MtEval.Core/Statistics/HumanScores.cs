using MtEval.Core.Metrics.Custom;
using MtEval.Core.Scoring;

namespace MtEval.Core.Statistics;

/// <summary>A system's standing by one column of ratings, which are all its own.</summary>
internal sealed record RatedSystem(Scored Scored, int Rank, ImmutableArray<Rating> Ratings)
{
    /// <summary>Null except under WMT's protocol.</summary>
    public RankRange? Range { get; init; }
}

/// <summary>Ranks systems by what people said of them. A system's score is the mean of its segments' means.</summary>
internal static class HumanScores
{
    /// <summary>By language, then by column, then by slice, the best system first. A column that cannot be ranked in a language is a fault.</summary>
    public static IEnumerable<RatedSystem> Rank(ImmutableArray<Ratings> columns, RatingOptions options, RunContext context)
    {
        var all = columns.SelectMany(column => column.All, (column, rating) => (Column: column, Rating: rating)).ToList();
        var showsSource = LanguagePair.HaveSeveralSources(all.Select(one => one.Rating.Key.Pair));
        var contests =
            from language in all.GroupBy(one => one.Rating.Key.Pair)
            from column in language.GroupBy(one => one.Column, one => one.Rating)
            let metric = JudgedScorer.Stored(column.Key.Name, "by:people", column.Key.HigherIsBetter ?? true)
            select (Pair: language.Key with { ShowsSource = showsSource }, Metric: metric, Ratings: column.ToList());

        return contests.SelectMany(contest =>
            InSlices(contest.Ratings, options.By)
                .Bind(slices => slices.Traverse(slice => Rank([.. slice], contest.Metric, contest.Pair, slice.Key, options, context)))
                .Map(slices => slices.SelectMany(systems => systems))
                .OrFault(context.In(contest.Pair).Fault)
            ?? []
        );
    }

    /// <summary>The ratings in one language. Those that name none are taken to be in it.</summary>
    public static FSharpResult<ImmutableArray<Ratings>, EvalError> InLanguage(ImmutableArray<Ratings> columns, LanguagePair wanted)
    {
        var picked = columns
            .Select(column => column with { All = [.. Picked(column)] })
            .Where(column => !column.All.IsEmpty)
            .ToImmutableArray();
        var stated = columns.SelectMany(column => column.All).Select(rating => rating.Key.Pair);
        return Result
            .Ok(picked)
            .Unless(_ => picked.IsEmpty && !columns.IsEmpty ? Wording.OtherLanguage(columns[0].Source, wanted, stated) : null);

        IEnumerable<Rating> Picked(Ratings column) =>
            from rating in column.All
            where rating.Key.Pair.IsPickedBy(wanted)
            select rating with
            {
                Key = rating.Key.In(rating.Key.Pair.Or(wanted)),
            };
    }

    private static FSharpResult<IEnumerable<IGrouping<string?, Rating>>, EvalError> InSlices(List<Rating> ratings, string? by)
    {
        if (by is null || ratings.Exists(rating => RatingLabels.Of(rating, by) is not null))
            return Result.Ok(ratings.GroupBy(rating => by is null ? null : RatingLabels.Of(rating, by) ?? Slices.None));

        var known = string.Join(
            ", ",
            ratings.SelectMany(RatingLabels.All).Select(label => label.Name).Distinct().DefaultIfEmpty("nothing")
        );
        return Result.Fail<IEnumerable<IGrouping<string?, Rating>>>(
            new Location(ratings[0].File).Error(
                ErrorKind.InvalidOption,
                $"The ratings have no '{by}' for -By. They have: {known}. -DocumentPath gives documents and domains."
            )
        );
    }

    private static FSharpResult<List<RatedSystem>, EvalError> Rank(
        List<Rating> ratings,
        Metric metric,
        LanguagePair pair,
        string? slice,
        RatingOptions options,
        RunContext context
    )
    {
        var segments = ratings.DistinctBy(SegmentOf).ToList();
        var bySystem = ratings.ToLookup(rating => rating.Key.System!);
        var systems = bySystem.Select(own => RatedScores.ToScored(own.Key, metric, pair, Means(own), own) with { Slice = slice }).ToList();
        var resampling = new Resampling(Resampling.DefaultSamples, options.Seed);
        var ranked =
            options.Protocol == RatingProtocol.Wmt24
                ? DomainsOf(segments).Map(domains => Wmt24Protocol.Rank(systems, domains, resampling, context))
                : Result.Ok(RankByMeans(systems, resampling, context));
        return ranked.Map(all => all.Select(system => system with { Ratings = [.. bySystem[system.Scored.System]] }).ToList());

        double[] Means(IEnumerable<Rating> own)
        {
            var bySegment = own.ToLookup(SegmentOf, rating => rating.Score);
            return [.. segments.Select(segment => bySegment[SegmentOf(segment)].DefaultIfEmpty(double.NaN).Average())];
        }
    }

    private static IEnumerable<RatedSystem> RankByMeans(List<Scored> systems, Resampling resampling, RunContext context)
    {
        Scored[] ordered = [.. systems.OrderByDescending(scored => scored.Metric.Sign * scored.Score)];
        return ordered.Zip(Ranks.Of(ordered, resampling.Seed, context), (scored, place) =>
            new RatedSystem(WithInterval(scored), place.Rank, [])
        );

        Scored WithInterval(Scored scored)
        {
            var rated = scored.Only([.. Enumerable.Range(0, scored.Rows!.Rows).Where(row => RatedScores.IsRated(scored, row))]);
            return scored.Segments < 2 ? scored : Bootstrap.WithInterval(rated, resampling, context);
        }
    }

    private static FSharpResult<ImmutableArray<string>, EvalError> DomainsOf(List<Rating> segments) =>
        segments.Traverse(rating =>
            RatingLabels
                .Of(rating, "Domain")
                .OrFail(
                    rating.At.Error(
                        ErrorKind.MissingInput,
                        "-Protocol Wmt24 needs this segment's domain. Give WMT's .docs file with -DocumentPath, or add a Domain column."
                    )
                )
        );

    // Where nothing says which segment a rating is of, each is of one of its own.
    private static (string? Document, object Id) SegmentOf(Rating rating) =>
        (rating.Key.Document, rating.Key.Id ?? (object?)rating.Key.Number ?? rating.Key.Source ?? (object)(rating.Key.System, rating.At));
}
