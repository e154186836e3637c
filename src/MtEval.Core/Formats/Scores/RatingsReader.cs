using MtEval.Core.Formats.Decoding;

namespace MtEval.Core.Formats.Scores;

/// <summary>Reads the scores of human judges or of outside metrics, from any number of files in any of their formats.</summary>
internal static class RatingsReader
{
    /// <summary>Columns of one name in several files are one. Without <paramref name="chosen"/> columns, all that hold scores are read.</summary>
    public static FSharpResult<ImmutableArray<Ratings>, EvalError> Read(
        IEnumerable<InputFile> files,
        ImmutableArray<string> chosen,
        LanguagePair wanted = default
    ) =>
        from columns in ReadEach(files, chosen, wanted)
        from merged in NamedByVariant(columns).GroupBy(ratings => ratings.Name).Traverse(Merged)
        select merged;

    /// <summary>
    /// A column that has no name of its own goes by its file's. Columns of one name are one metric, unless they score the same system;
    /// then each also goes by its file's name.
    /// </summary>
    public static FSharpResult<ImmutableArray<Ratings>, EvalError> ReadMetrics(IEnumerable<InputFile> files, LanguagePair wanted) =>
        from columns in ReadEach(files, [], wanted)
        let namesakes = NamedByVariant(columns).Select(NamedAfterFile).GroupBy(ratings => ratings.Name)
        from metrics in namesakes.SelectMany(ApartIfOverlapping).Traverse(Merged)
        select metrics;

    private static FSharpResult<List<Ratings>, EvalError> ReadEach(
        IEnumerable<InputFile> files,
        ImmutableArray<string> chosen,
        LanguagePair wanted
    )
    {
        var given = files.ToList();
        var lack = wanted.Target is null ? "There are no scores." : $"There are no scores for {wanted}.";
        return given
            .Traverse(input => CodePages.Read(input, file => Result.Of(() => ColumnsOf(file, chosen, wanted))))
            .Map(all => all.SelectMany(columns => columns).ToList())
            .Unless(columns =>
                columns.Count == 0 && given.Count > 0
                    ? new Location(Wording.Origins(given.Select(file => file.Name))).Error(ErrorKind.InvalidTable, lack)
                    : null
            );
    }

    private static ImmutableArray<Ratings> ColumnsOf(InputFile file, ImmutableArray<string> chosen, LanguagePair wanted)
    {
        if (EsaRatings.Fits(file))
            return Chosen([EsaRatings.Read(file)]);
        return Wmt25Scores.Fits(file) ? Chosen(Wmt25Scores.Read(file, wanted)) : RatingTable.Read(file).Columns(chosen);

        ImmutableArray<Ratings> Chosen(ImmutableArray<Ratings> all) =>
            chosen.IsEmpty || all.IsEmpty ? all : [.. chosen.Select(name => Named(all, name, file))];
    }

    private static Ratings Named(ImmutableArray<Ratings> all, string name, InputFile file) =>
        all.FirstOrDefault(ratings => ratings.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw file.At(0)
            .Fault(ErrorKind.InvalidTable, $"There is no column '{name}'. There are: {string.Join(", ", all.Select(one => one.Name))}.");

    /// <summary>Stored results of two variants of a metric are two metrics. Between languages, a tokenizer may differ without that.</summary>
    private static IEnumerable<Ratings> NamedByVariant(List<Ratings> columns)
    {
        var variants = columns
            .SelectMany(column => column.All.Select(rating => (column.Name, rating.Key.Pair, Variant: VariantOf(rating))))
            .Where(one => one.Variant is not null)
            .Distinct()
            .ToLookup(one => (one.Name, one.Pair), one => one.Variant!);
        return from column in columns
               from variant in column.All.GroupBy(rating => NameOf(column.Name, rating))
               select column with
               {
                   Name = variant.Key,
                   All = [.. variant],
               };

        string NameOf(string name, Rating rating) =>
            VariantOf(rating) is { } own ? MetricNames.Among(name, own, variants[(name, rating.Key.Pair)]) : name;
    }

    // One segment may have more references than the next.
    private static string? VariantOf(Rating rating) =>
        rating.Signature is { } signature
            ? string.Join(
                '|',
                MetricNames.Variant(signature).Split('|').Where(part => !part.StartsWith("nrefs:", StringComparison.Ordinal))
            )
            : null;

    private static Ratings NamedAfterFile(Ratings ratings) =>
        ratings.Name.Equals(ScoreListing.PlainName, StringComparison.OrdinalIgnoreCase)
            ? ratings with
            {
                Name = ScoreListing.NameOf(ratings.Source),
            }
            : ratings;

    private static IEnumerable<IEnumerable<Ratings>> ApartIfOverlapping(IGrouping<string, Ratings> namesakes)
    {
        var systems = namesakes
            .SelectMany(ratings => ratings.All.Select(rating => (rating.Key.System, rating.Key.Pair)).Distinct())
            .ToList();
        if (systems.Distinct().Count() == systems.Count)
            return [namesakes];

        var files = SystemNames.For([.. namesakes.Select(ratings => ratings.Source)]);
        return namesakes.Zip(files, (ratings, file) => new[] { ratings with { Name = $"{ratings.Name} ({file})" } });
    }

    private static FSharpResult<Ratings, EvalError> Merged(IEnumerable<Ratings> parts)
    {
        var first = parts.First();
        var directions = parts.Select(part => part.HigherIsBetter).OfType<bool>().Distinct().ToList();
        if (directions.Count > 1)
        {
            return Result.Fail<Ratings>(
                new Location(first.Source).Error(ErrorKind.InvalidTable, $"The rows of {first.Name} disagree on HigherIsBetter.")
            );
        }

        var all = EsaRatings.Latest(parts.SelectMany(part => part.All));
        return Result.Ok(first with { All = all, HigherIsBetter = directions is [var stated] ? stated : null });
    }
}
