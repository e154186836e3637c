using MtEval.Core.Formats;
using MtEval.Core.Formats.TestSets;

namespace MtEval.Core.Joining;

/// <summary>Joins human and outside scores with the segments of a panel, by the rules that join texts.</summary>
internal sealed class RatingsJoin(Panel panel, RunContext context)
{
    private readonly RowStore _store = new();

    /// <summary>The segments, which are read once.</summary>
    public ImmutableArray<Segment> Segments { get; } = [.. panel.Segments().Select(segment => segment with { References = [] })];

    private Track Spine =>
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

    /// <summary>A test set of nothing but the systems and segments that a file of scores names. <paramref name="given"/> has the language, and any sources and documents.</summary>
    public static TestSet SetOf(Ratings ratings, Panel given)
    {
        var order = 0;
        var languages = ratings
            .All.Where(rating => rating.Key.Pair.IsPickedBy(given.Pair))
            .GroupBy(rating => rating.Key.Pair.Or(given.Pair))
            .ToList();
        var showsSource = LanguagePair.HaveSeveralSources(languages.Select(language => language.Key));
        return new TestSet([.. languages.Select(own => PanelOf(own.Key with { ShowsSource = showsSource }, own))], [], []);

        Panel PanelOf(LanguagePair pair, IEnumerable<Rating> own)
        {
            var keys = own.Select(rating => rating.Key).ToArray();
            var lines = keys.Select(key => key.Number ?? (Numbers.TryParseCount(key.Id, out var number) ? number : 0)).ToArray();
            TestRow[] rows =
                !ratings.HasSegments ? [.. keys.Where(key => key.Document is not null).DistinctBy(key => key.Document)]
                : keys[0] is { Id: null, Number: null } ? [.. keys.GroupBy(key => key.System).MaxBy(system => system.Count())!]
                :
                [
                    .. keys.Index()
                        .DistinctBy(key => (key.Item.Document, key.Item.Id, key.Item.Number))
                        .OrderBy(key => lines.Contains(0) || keys[0].Document is not null ? 0 : lines[key.Index])
                        .Select(key => key.Item),
                ];
            ImmutableArray<Segment> segments =
                given.Count > 0 ? [.. given.Segments()] : [.. rows.Select((row, place) => row.ToSegment(place + 1) with { Pair = pair })];
            return new Panel(
                pair,
                ratings.Source,
                segments.Length,
                () => segments,
                [
                    .. keys.Select(key => key.System!)
                        .Distinct()
                        .Select(name => new SystemOutput(name, () => new NoTexts(), _ => new Location(ratings.Source)) { Order = order++ }),
                ]
            );
        }
    }

    /// <summary>The mean of one system's scores for each segment; NaN where it has none.</summary>
    public FSharpResult<double[], EvalError> Means(Ratings ratings, Rating[] own, SystemOutput system) =>
        Places(ratings, own, system)
            .Map(places =>
            {
                var (sums, counts) = (new double[panel.Count], new int[panel.Count]);

                // In order of size, so that the order of the rows cannot move the last digit.
                foreach (var (place, rating) in places.Zip(own).Where(pair => pair.First >= 0).OrderBy(pair => pair.Second.Score))
                    (sums[place], counts[place]) = (sums[place] + rating.Score, counts[place] + 1);
                return sums.Select((sum, place) => sum / counts[place]).ToArray();
            });

    private Track Keys(string origin, IEnumerable<TestRow> rows, string name = "")
    {
        var track = TrackBuilder.Of(_store, new Track(name, origin, Side.Sources, 0), rows);
        return track.Ids == IdState.Unique ? track : track with { Ids = IdState.Absent };
    }

    private FSharpResult<ImmutableArray<int>, EvalError> Places(Ratings ratings, Rating[] own, SystemOutput system)
    {
        // A line_id is an id where the segments are numbered in a way of their own too, and otherwise counts their lines.
        if (
            own.All(rating => rating.Key.Number is not null)
            && (own[0].Key.Id is null || !Segments.Any(segment => Numbers.TryParseCount(segment.Id, out var id) && id != segment.Number))
        )
        {
            return ByNumber(ratings, own, system, key => key.Number!.Value);
        }

        // Repeated scores of one segment are one row to join.
        var hasIds = own[0].Key.Id is not null;
        var rowOf = new OrderedDictionary<(string?, string?, int), TestRow>();
        var rows = own.Select(
                (rating, index) =>
                    rowOf.TryAdd((rating.Key.Document, rating.Key.Id, hasIds ? 0 : index), rating.Key, out var row) ? row : row
            )
            .ToArray();
        var keys = Keys(ratings.Source, rowOf.Values, system.Name);

        var restarts = hasIds && keys.Entries.DistinctBy(entry => entry.Id).Count() < keys.Count;
        var areLines = hasIds && !restarts && own.All(rating => Numbers.TryParseCount(rating.Key.Id, out _));
        var byNumber = areLines
            ? ByNumber(ratings, own, system, key => int.Parse(key.Id!, System.Globalization.CultureInfo.InvariantCulture))
            : default;
        var spine = restarts && !Spine.HasIds && Segments[0].Document is not null ? NumberedWithinDocuments() : Spine;
        if (hasIds && !spine.HasIds && !(keys.HasSources && spine.HasSources))
        {
            return areLines
                ? byNumber
                : Result.Fail<ImmutableArray<int>>(
                    keys.At(0)
                        .Error(
                            ErrorKind.IdMismatch,
                            restarts
                                ? "Its segments are numbered within documents, and the translations have none. Give them with -DocumentPath."
                                : $"The segment {Location.Quote(own.First(rating => !Numbers.TryParseCount(rating.Key.Id, out _)).Key.Id)} is not a line number counted from 1, and the translations have no ids."
                        )
                );
        }

        return Matcher
            .Match(keys, spine, reusesSources: true)
            .Bind(matching =>
            {
                ImmutableArray<int> places = [.. rows.Select(row => matching.Places[row])];
                var unmatched = system.IsPartial && places.Any(place => place >= 0) ? null : Matcher.Unmatched(keys, spine, matching);

                // A Segment column counts lines where it does not hold the ids.
                var mayCountLines =
                    areLines
                    && !matching.HasSources
                    && (
                        ratings.CountsLines
                        || spine.Entries.DistinctBy(entry => entry.Id).Count() < spine.Count
                        || !Numbers.TryParseCount(spine.Entries[0].Id, out _)
                    );
                if (unmatched is not null)
                    return mayCountLines ? byNumber : Result.Fail<ImmutableArray<int>>(unmatched);
                matching.Voiced(context);
                if (mayCountLines && byNumber.IsOk && !byNumber.ResultValue.SequenceEqual(places))
                {
                    context.Warn(
                        $"The segments in {ratings.Source} could be ids or line numbers, which differ here. They are taken as ids; a column called Id says so."
                    );
                }

                return Result.Ok(places);
            });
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

    private FSharpResult<ImmutableArray<int>, EvalError> ByNumber(
        Ratings ratings,
        Rating[] own,
        SystemOutput system,
        Func<TestRow, int> numberOf
    ) =>
        own.Traverse(rating =>
            PlaceOfNumber.TryGetValue(numberOf(rating.Key), out var place) ? Result.Ok(place)
            : numberOf(rating.Key) > 0 && (system.IsPartial || Segments[^1].Number != panel.Count) ? Result.Ok(-1)
            : Result.Fail<int>(
                new Location(ratings.Source, rating.Key.Line).Error(
                    ErrorKind.IdMismatch,
                    $"There is no segment {numberOf(rating.Key)}: {system.Name} has {panel.Count}"
                        + (numberOf(rating.Key) == 0 ? ", counted from 1." : ".")
                )
            )
        );

    private sealed class NoTexts : ITextCursor
    {
        public ReadOnlySpan<char> Next() => [];

        public void Dispose() { }
    }
}
