using System.Globalization;
using MtEval.Core.Formats;
using MtEval.Core.Formats.TestSets;

namespace MtEval.Core.Joining;

/// <summary>Joins human and outside scores with the segments of a panel, by the rules that join texts.</summary>
internal sealed class RatingsJoin(Panel panel, RunContext context)
{
    private readonly RowStore _store = new();

    /// <summary>The segments, which are read once.</summary>
    public ImmutableArray<Segment> Segments { get; } = [.. panel.Segments().Select(segment => segment with { References = [] })];

    private Track Lead =>
        field ??= Keys(
            panel.Origin,
            Segments.Select(segment => new TestRow
            {
                Id = segment.Id,
                Document = segment.Document,
                Source = segment.Source,
            })
        );

    private Dictionary<int, int> PlaceOfNumber =>
        field ??= Segments
            .Index()
            .DistinctBy(segment => segment.Item.Number)
            .ToDictionary(segment => segment.Item.Number, segment => segment.Index);

    /// <summary>The mean of one system's scores for each segment; NaN where it has none.</summary>
    public FSharpResult<double[], EvalError> Means(Ratings ratings, Rating[] own, SystemOutput system) =>
        Places(ratings, own, system)
            .Map(places =>
            {
                WarnOfMisfits(places, own, system);
                var sums = new double[panel.Count];
                var counts = new int[panel.Count];

                // In order of size, so that the order of the rows cannot move the last digit.
                foreach (var (place, rating) in places.Zip(own).Where(pair => pair.First >= 0).OrderBy(pair => pair.Second.Score))
                    (sums[place], counts[place]) = (sums[place] + rating.Score, counts[place] + 1);
                return sums.Select((sum, place) => sum / counts[place]).ToArray();
            });

    /// <summary>What one system's ratings say of each segment beside their scores.</summary>
    public FSharpResult<ImmutableArray<string>[], EvalError> Labels(Ratings ratings, Rating[] own, SystemOutput system) =>
        Places(ratings, own, system)
            .Map(places =>
            {
                var labels = Array.ConvertAll(new int[panel.Count], _ => ImmutableArray<string>.Empty);
                foreach (var (place, rating) in places.Zip(own).Where(pair => pair.First >= 0))
                    labels[place] = rating.Labels;
                return labels;
            });

    /// <summary>Ids that are off by one still join. The texts and the documents beside them show it.</summary>
    private void WarnOfMisfits(ImmutableArray<int> places, Rating[] own, SystemOutput system)
    {
        var texts = own.Any(rating => rating.Translation is not null) ? system.Texts(panel.Count).ToArray() : [];
        var hasTexts = texts.Any(text => text != "");
        var documents = Segments.Select(segment => segment.Document).ToHashSet();
        var placed = places.Zip(own, (place, rating) => (Place: place, Rating: rating)).Where(one => one.Place >= 0).ToList();

        Warn("translation", one => hasTexts && one.Rating.Translation is [_, ..] rated && !IsSameText(rated, texts[one.Place]));
        Warn("document", one => one.Rating.Key.Document is { } named && documents.Contains(named) && named != Segments[one.Place].Document);

        void Warn(string what, Predicate<(int Place, Rating Rating)> misfits)
        {
            if (placed.FindAll(misfits) is not [var first, ..] all)
                return;

            context.Warn(
                $"{first.Rating.At}: The {what} in this row is not that of segment {Segments[first.Place].Label} of {system.Name}, which the row names. "
                    + $"That is so in {all.Count} of its {placed.Count} scores. Check that the ids and the files belong together."
            );
        }
    }

    // A rating tool may have changed spaces or quotation marks.
    private static bool IsSameText(string rated, string text) =>
        rated.Where(char.IsLetterOrDigit).SequenceEqual(text.Where(char.IsLetterOrDigit)) || Similarity.DiffersALittle(rated, text);

    private Track Keys(string origin, IEnumerable<TestRow> rows, string name = "")
    {
        var track = TrackBuilder.Of(_store, new Track(name, origin, Side.Sources, new StoredRows([])), rows);
        return track.Keys.Ids == IdState.Unique ? track : track with { Rows = track.Keys with { Ids = IdState.Absent } };
    }

    private FSharpResult<ImmutableArray<int>, EvalError> Places(Ratings ratings, Rating[] own, SystemOutput system)
    {
        // A line_id is an id where the segments are numbered in a way of their own too, and otherwise counts their lines.
        if (own.All(rating => rating.Key.Number is not null) && (own[0].Key.Id is null || !HasOwnNumbers))
            return ByNumber(own, system, key => key.Number!.Value);

        var (keys, rows) = DistinctKeys(own, system);
        var hasIds = own[0].Key.Id is not null;
        var restarts = hasIds && keys.Entries.DistinctBy(entry => entry.Id).Count() < keys.Count;
        var notALine = own.FirstOrDefault(rating => !Numbers.TryParseCount(rating.Key.Id, out _));
        FSharpResult<ImmutableArray<int>, EvalError>? byLine =
            !restarts && notALine is null ? ByNumber(own, system, key => int.Parse(key.Id!, CultureInfo.InvariantCulture)) : null;
        var lead = restarts && !Lead.HasIds && Segments[0].Document is not null ? NumberedWithinDocuments() : Lead;
        if (!hasIds || lead.HasIds || (keys.HasSources && lead.HasSources))
        {
            var matched = Matcher.Match(keys, lead, reusesSources: true);
            return matched.IsOk ? ByKey(matched) : Result.Fail<ImmutableArray<int>>(matched.Failure!.ToError(context.NamesParameters));
        }

        var cause = restarts
            ? "Its segments are numbered within documents, and the translations have none. Give them with -DocumentPath."
            : $"The segment {Location.Quote(notALine?.Key.Id)} is not a line number counted from 1, and the translations have no ids.";
        return byLine ?? Result.Fail<ImmutableArray<int>>(keys.At(0).Error(ErrorKind.IdMismatch, cause));

        FSharpResult<ImmutableArray<int>, EvalError> ByKey(Diagnosed<Matching> matched)
        {
            var matching = matched.Value;
            ImmutableArray<int> places = [.. rows.Select(row => matching.Places[row] ?? -1)];
            var rival = !matching.HasSources && MayCountLines(ratings, lead) ? byLine : null;
            if (!(system.IsPartial && matching.Paired > 0) && Matcher.Unmatched(keys, lead, matching) is { } unmatched)
                return rival ?? Result.Fail<ImmutableArray<int>>(unmatched.ToError(context.NamesParameters));

            matched.Report(context);
            if (rival is { IsOk: true } lines && !lines.ResultValue.SequenceEqual(places))
            {
                context.Warn(
                    $"The segments in {ratings.Source} could be ids or line numbers, which differ here. They are taken as ids; a column called Id says so."
                );
            }
            return Result.Ok(places);
        }
    }

    private bool HasOwnNumbers => Segments.Any(segment => Numbers.TryParseCount(segment.Id, out var id) && id != segment.Number);

    // A Segment column counts lines where it does not hold the ids.
    private static bool MayCountLines(Ratings ratings, Track lead) =>
        ratings.CountsLines
        || lead.Entries.DistinctBy(entry => entry.Id).Count() < lead.Count
        || !Numbers.TryParseCount(lead.Entries[0].Id, out _);

    /// <summary>Repeated scores of one segment are one row to join. <c>Rows</c> has each score's.</summary>
    private (Track Keys, int[] Rows) DistinctKeys(Rating[] own, SystemOutput system)
    {
        var distinct = new OrderedDictionary<(string?, string?, int), TestRow>();
        var rows = new int[own.Length];
        foreach (var (index, key) in own.Select(rating => rating.Key).Index())
            distinct.TryAdd((key.Document, key.Id, key.Id is null ? index : 0), key, out rows[index]);
        return (Keys(own[0].File, distinct.Values, system.Name), rows);
    }

    private Track NumberedWithinDocuments()
    {
        var counts = new Dictionary<string, int>();
        return Keys(
            panel.Origin,
            Segments.Select(segment => new TestRow
            {
                Id = Numbers.Format(counts[segment.Document ?? ""] = counts.GetValueOrDefault(segment.Document ?? "") + 1),
                Document = segment.Document,
                Source = segment.Source,
            })
        );
    }

    private FSharpResult<ImmutableArray<int>, EvalError> ByNumber(Rating[] own, SystemOutput system, Func<TestRow, int> numberOf) =>
        own.Traverse(rating => PlaceOf(numberOf(rating.Key), rating.At, system));

    private FSharpResult<int, EvalError> PlaceOf(int number, Location at, SystemOutput system)
    {
        if (PlaceOfNumber.TryGetValue(number, out var place))
            return Result.Ok(place);
        var mayBeLeftOut = number > 0 && (system.IsPartial || Segments[^1].Number != panel.Count);
        return mayBeLeftOut
            ? Result.Ok(-1)
            : Result.Fail<int>(
                at.Error(
                    ErrorKind.IdMismatch,
                    $"There is no segment {number}: {system.Name} has {panel.Count}{(number == 0 ? ", counted from 1" : "")}."
                )
            );
    }
}
