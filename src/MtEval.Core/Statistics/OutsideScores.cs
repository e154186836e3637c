using System.Text.RegularExpressions;
using MtEval.Core.Scoring;

namespace MtEval.Core.Statistics;

/// <summary>Sets outside metrics' scores beside our own, so that they get the same tests.</summary>
internal static class OutsideScores
{
    // After any of a set's own.
    private const int FirstSlot = 1 << 20;

    private static readonly Regex ErrorMetric = new(
        "^(h?ter|wer|cer|per)( |[^a-z_ -]|$)|^(h?ter|wer|cer)[_-]|metric.?x",
        RegexOptions.IgnoreCase
    );

    /// <summary>With those marked that fall as quality rises.</summary>
    public static FSharpResult<ImmutableArray<Ratings>, EvalError> Directed(ImmutableArray<Ratings> outside, ImmutableArray<string> named)
    {
        if (named.Except(outside.Select(ratings => ratings.Name), StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown)
        {
            return Result.Fail<ImmutableArray<Ratings>>(
                ErrorKind.InvalidOption,
                $"-LowerIsBetter names '{unknown}', which is none of the scores of -MetricScorePath ({string.Join(", ", outside.Select(ratings => ratings.Name))})."
            );
        }
        return Result.Ok<ImmutableArray<Ratings>>([.. outside.Select(ratings => ratings with { HigherIsBetter = !Falls(ratings) })]);

        bool Falls(Ratings ratings)
        {
            if (named.Contains(ratings.Name, StringComparer.OrdinalIgnoreCase))
                return true;
            return !ratings.HigherIsBetter ?? (ErrorMetric.IsMatch(ratings.Name) && ratings.All.Sum(rating => rating.Score) > 0);
        }
    }

    /// <summary>The system's scores, with the baseline's where both have the same text. A difference there is the outside tool's noise.</summary>
    public static Scored WithoutNoise(Scored scored, Scored baseline, IEnumerable<(string Own, string Baseline)> texts)
    {
        if (scored.Metric.Settings.Slot < FirstSlot)
            return scored;
        var rows = new CountTable.Builder(2);
        foreach (var (row, (own, other)) in texts.Index())
            rows.Add(own == other && own != "" ? baseline.Rows![row] : scored.Rows![row]);
        var table = rows.Build();
        return scored with { Rows = table, Counts = [.. table.Sum(Enumerable.Range(0, table.Rows))] };
    }

    /// <summary>The systems of one panel, each with a result for every outside metric in front of its own.</summary>
    public static List<ScoredSystem> Beside(List<ScoredSystem> systems, ImmutableArray<Ratings> outside, TestSet set, RunContext context)
    {
        var rated = new RatedScores(context);
        var isMultilingual = set.Panels.DistinctBy(panel => panel.Pair).Count() > 1;
        var outputs = systems.ConvertAll(system => (system.Panel, system.Output));
        var columns = RatedScores.InLanguage(outside, systems[0].Panel.Pair);
        var scores = columns.Select(ScoresOf).ToList();
        var labels = new Lazy<List<List<ImmutableArray<string>[]>>>(() =>
            [.. columns.Select(column => rated.LabelsOf(column, outputs, isMultilingual))]
        );
        return outside.IsEmpty ? systems : [.. systems.Select(WithOutside)];

        Scored?[] ScoresOf(Ratings ratings, int index)
        {
            var results = rated.Of(ratings, FirstSlot + index, outputs, isMultilingual);
            return OnSharedSegments(
                ratings,
                [.. results.Select(result => result.Unless(_ => Unfit(ratings)).OrFault(context.Fault))],
                context
            );
        }

        ScoredSystem WithOutside(ScoredSystem system, int s) =>
            system with
            {
                Result = system.Result with { Scores = [.. scores.Select(column => column[s]).OfType<Scored>(), .. system.Result.Scores] },
                OutsideLabels = place => labels.Value.SelectMany(column => column[s].Length > 0 ? column[s][place] : []),
            };
    }

    private static EvalError? Unfit(Ratings ratings) =>
        ratings.HasSegments
            ? null
            : new Location(ratings.Source).Error(
                ErrorKind.InvalidTable,
                "Tests and intervals need a score for each segment, and it has no Segment column."
            );

    // Means over different segments could not be compared.
    private static Scored?[] OnSharedSegments(Ratings ratings, Scored?[] column, RunContext context)
    {
        if (column.OfType<Scored>().ToList() is not [var first, ..] present)
            return column;
        var all = Enumerable.Range(0, first.Rows!.Rows).ToList();
        var shared = all.Where(row => present.TrueForAll(scored => RatedScores.IsRated(scored, row))).ToHashSet();
        if (shared.Count == all.Count)
            return column;
        if (shared.Count == 0)
        {
            context.Fault(
                new Location(ratings.Source).Error(ErrorKind.TooLittleData, $"No segment has a {ratings.Name} for every system.")
            );
            return new Scored?[column.Length];
        }

        context.Warn(
            $"{ratings.Source}: only {shared.Count} of the {all.Count} segments have a {ratings.Name} for every system, so it is taken on those."
        );
        return Array.ConvertAll(column, scored =>
        {
            var rows = new CountTable.Builder(2);
            foreach (var row in scored is null ? [] : all)
                rows.Add(shared.Contains(row) ? scored!.Rows![row] : [0, 0]);
            return scored is null ? null : scored.Only([.. shared.Order()]) with { Rows = rows.Build() };
        });
    }
}
