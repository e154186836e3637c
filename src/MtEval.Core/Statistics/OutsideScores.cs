using MtEval.Core.Scoring;

namespace MtEval.Core.Statistics;

/// <summary>Sets outside metrics' scores beside our own, so that they get the same tests.</summary>
internal static class OutsideScores
{
    // After any of a set's own.
    private const int FirstSlot = 1 << 20;

    /// <summary>The systems of one panel, each with a result for every outside metric in front of its own.</summary>
    public static List<ScoredSystem> Beside(List<ScoredSystem> systems, ImmutableArray<Ratings> outside, TestSet set, RunContext context)
    {
        var (rated, isMultilingual) = (new RatedScores(context), set.Panels.DistinctBy(panel => panel.Pair).Count() > 1);
        var columns = outside
            .Select(
                (ratings, index) =>
                    OnSharedSegments(
                        ratings,
                        [
                            .. rated
                                .Of(ratings, FirstSlot + index, systems.ConvertAll(system => (system.Panel, system.Output)), isMultilingual)
                                .Select(result => new[] { result.Unless(_ => Unfit(ratings)) }.Sound(context.Fault).FirstOrDefault()),
                        ],
                        context
                    )
            )
            .ToList();
        return
        [
            .. systems.Select(
                (system, s) =>
                    system with
                    {
                        Result = system.Result with
                        {
                            Scores = [.. columns.Select(column => column[s]).OfType<Scored>(), .. system.Result.Scores],
                        },
                    }
            ),
        ];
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
