using MtEval.Core.Formats;
using MtEval.Core.Joining;
using MtEval.Core.Metrics.Custom;
using MtEval.Core.Scoring;

namespace MtEval.Core.Statistics;

/// <summary>Gives human and outside scores the shape of our own: counts for each segment, whose score is their mean. So every analysis works on them.</summary>
internal sealed class RatedScores(RunContext context)
{
    private readonly Dictionary<Panel, RatingsJoin> _joins = new(ReferenceEqualityComparer.Instance);

    public ImmutableArray<Segment> SegmentsOf(Panel panel) => JoinOf(panel).Segments;

    /// <summary>Each system's scores in one column, for the systems of one language. A segment without a score has counts of 0; a file without segments gives no rows.</summary>
    public List<FSharpResult<Scored, EvalError>> Of(
        Ratings ratings,
        int slot,
        IReadOnlyList<(Panel Panel, SystemOutput System)> systems,
        bool isOneOfSeveralLanguages
    )
    {
        var metric = MetricOf(ratings, slot);
        return
        [
            .. BySystem(ratings, systems, isOneOfSeveralLanguages)
                .Zip(systems, (own, entry) => own.Bind(all => ScoresOf(all, entry.Panel, entry.System))),
        ];

        FSharpResult<Scored, EvalError> ScoresOf(Rating[] own, Panel panel, SystemOutput system) =>
            Means(ratings, own, panel, system)
                .Unless(means => means?.All(double.IsNaN) == true ? NoneRated(ratings, system) : null)
                .Map(means => ToScored(system.Name, metric, panel.Pair, means, own));
    }

    /// <summary>For each system, the other columns of each segment's row; nothing where its scores could not be joined.</summary>
    public List<ImmutableArray<string>[]> LabelsOf(
        Ratings ratings,
        IReadOnlyList<(Panel Panel, SystemOutput System)> systems,
        bool isOneOfSeveralLanguages
    ) =>
        [
            .. BySystem(ratings, systems, isOneOfSeveralLanguages)
                .Zip(systems, (own, entry) =>
                    ratings.HasSegments
                        ? own.Bind(all => JoinOf(entry.Panel).Labels(ratings, all, entry.System))
                        : Result.Ok<ImmutableArray<string>[]>([])
                )
                .Select(labels => labels.IsOk ? labels.ResultValue : []),
        ];

    /// <summary>Without the metrics that a file has only for other languages, as WMT25's have.</summary>
    public static ImmutableArray<Ratings> InLanguage(ImmutableArray<Ratings> columns, LanguagePair pair)
    {
        var fitting = columns.RemoveAll(column =>
            column.IsNamedByRows && Stated(column) is [_, ..] stated && Fitting(stated, pair).Length == 0
        );
        return fitting.IsEmpty ? columns : fitting;
    }

    private static LanguagePair[] Stated(Ratings ratings) =>
        [.. ratings.All.Select(rating => rating.Key.Pair).Where(one => one.Target is not null).Distinct()];

    /// <summary>Each system's own ratings in its language.</summary>
    private List<FSharpResult<Rating[], EvalError>> BySystem(
        Ratings ratings,
        IReadOnlyList<(Panel Panel, SystemOutput System)> systems,
        bool isOneOfSeveralLanguages
    )
    {
        var pair = systems[0].Panel.Pair;
        var stated = Stated(ratings);
        var fitting = Fitting(stated, pair);
        var own = ratings
            .All.Where(rating => rating.Key.Language is null || fitting.Contains(rating.Key.Pair))
            .ToLookup(rating => rating.Key.System!);
        var at = new Location(ratings.Source);
        var obstacle = Obstacle(stated, fitting, pair, isOneOfSeveralLanguages, own.Count > 0);
        if (obstacle is not null)
            return [.. systems.Select(_ => Result.Fail<Rating[]>(at.Error(ErrorKind.InvalidTable, obstacle)))];

        var names = systems.Select(entry => entry.System.Name).Distinct().ToList();
        var nameOf = names.ToDictionary(
            name => name,
            name => own.Contains(name) ? name : OtherName(name, names, own.Select(rated => rated.Key))
        );
        var unscored = string.Join(", ", names.Where(name => nameOf[name] is null));
        var unknown = string.Join(", ", own.Select(rated => rated.Key).Except(nameOf.Values));
        if (unscored == "" && unknown != "")
            context.Warn($"{ratings.Source} has scores for {unknown}, which are not among the systems given.");

        var advice = unknown == "" ? "Leave those systems out." : $"It names {unknown}, which match no system; make the names agree.";
        var lack = at.Error(ErrorKind.IdMismatch, $"It has no {ratings.Name} for {unscored}. {advice}");
        return
        [
            .. systems.Select(entry =>
                nameOf[entry.System.Name] is { } name ? Result.Ok(own[name].ToArray()) : Result.Fail<Rating[]>(lack)
            ),
        ];
    }

    public static bool IsRated(Scored scored, int row) => scored.Metric.Scorer is not JudgedScorer || scored.Rows![row][0] > 0;

    private static Metric MetricOf(Ratings ratings, int slot)
    {
        var stored = JudgedScorer.Stored(ratings.Name, $"file:{Path.GetFileName(ratings.Source)}", ratings.HigherIsBetter ?? true);
        return new Metric(stored.Scorer, stored.Settings with { Slot = slot });
    }

    private static EvalError NoneRated(Ratings ratings, SystemOutput system) =>
        new Location(ratings.Source).Error(ErrorKind.TooLittleData, $"It has no {ratings.Name} for any segment that {system.Name} has.");

    // Tools call a system by its file, with more or less of the path. Such a name must fit no other system.
    private static string? OtherName(string name, List<string> names, IEnumerable<string> rated) =>
        rated.Where(one => SystemNames.AreAlike(one, name)).Except(names).ToList() is [var only]
        && names.Count(one => SystemNames.AreAlike(only, one)) == 1
            ? only
            : null;

    private static LanguagePair[] Fitting(LanguagePair[] stated, LanguagePair pair)
    {
        var fromSource = Array.FindAll(stated, pair.MayShareSource);
        var targets = pair.Target is null ? null : Languages.Matching(fromSource.Select(one => one.Target!), pair.Target);
        return Array.FindAll(fromSource, one => targets?.Contains(one.Target) != false);
    }

    private static string? Obstacle(LanguagePair[] stated, LanguagePair[] fitting, LanguagePair pair, bool isOneOfSeveral, bool hasScores)
    {
        var listed = Wording.Pairs(stated, pair.ShowsSource || LanguagePair.HaveSeveralSources(stated));
        if (isOneOfSeveral && stated.Length == 0)
            return "The translations are in several languages, and it has no Language column. Add one, or choose with -Language.";
        if (fitting.Any(one => !one.MayShareSource(fitting[0]) || !Languages.Agree(one.Target!, fitting[0].Target!)))
            return $"It has scores for {listed}, and the translations do not say which language they are in. Choose with -Language.";
        return hasScores ? null : $"It has no scores for {pair.Label}, only for {listed}.";
    }

    private RatingsJoin JoinOf(Panel panel) =>
        _joins.TryGetValue(panel, out var join) ? join : _joins[panel] = new RatingsJoin(panel, context);

    private FSharpResult<double[]?, EvalError> Means(Ratings ratings, Rating[] own, Panel panel, SystemOutput system)
    {
        if (ratings.HasSegments)
            return JoinOf(panel).Means(ratings, own, system)!;
        if (own[0].Key.Document is null || SegmentsOf(panel) is not [{ Document: not null }, ..] segments)
            return Result.Ok<double[]?>(null);

        // A document's score stands at its first segment.
        var byDocument = own.ToLookup(rating => rating.Key.Document, rating => rating.Score);
        var seen = new HashSet<string?>();
        return Result
            .Ok<double[]?>([
                .. segments.Select(segment =>
                    seen.Add(segment.Document) && byDocument.Contains(segment.Document)
                        ? byDocument[segment.Document].Order().Average()
                        : double.NaN
                ),
            ])
            .Unless(_ =>
                Array.Find(own, rating => !seen.Contains(rating.Key.Document)) is { } stray && !system.IsPartial
                    ? stray.At.Error(ErrorKind.IdMismatch, $"{system.Name} has no document '{stray.Key.Document}'.")
                    : null
            );
    }

    public static Scored ToScored(string system, Metric metric, LanguagePair pair, double[]? means, IEnumerable<Rating> own)
    {
        if (means is null)
            return new Scored(system, metric, [1, own.Select(rating => rating.Score).Order().Average()], 0, "0") { Pair = pair };
        var rows = new CountTable.Builder(2);
        foreach (var mean in means)
            rows.Add(double.IsNaN(mean) ? [0, 0] : [1, mean]);
        var table = rows.Build();
        return new Scored(system, metric, [.. table.Sum(Enumerable.Range(0, means.Length))], means.Count(double.IsFinite), "0")
        {
            Pair = pair,
            Rows = table,
        };
    }
}
