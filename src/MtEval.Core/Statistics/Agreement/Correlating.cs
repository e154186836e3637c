using MtEval.Core.Metrics;
using MtEval.Core.Scoring;

namespace MtEval.Core.Statistics.Agreement;

/// <summary>Brings our metrics' scores, outside ones and human ones together, language by language.</summary>
internal static class Correlating
{
    public static IEnumerable<Agreement> Run(
        TestSet set,
        MetricRun run,
        ImmutableArray<Ratings> human,
        ImmutableArray<Ratings> outside,
        CorrelationOptions options,
        RunContext context
    )
    {
        var scored = CorpusScoring
            .Run(set.Panels, run, new ScoringPlan(KeepsRows: true), context)
            .GroupBy(system => system.Panel.Pair)
            .ToList();
        var rated = new RatedScores(context);
        foreach (var language in scored)
        {
            // Sorted, so that the order in which systems are given changes no interval.
            var own = context.In(scored.Count > 1 ? language.Key : default);
            var systems = language.OrderBy(system => system.Name, StringComparer.Ordinal).ToList();
            if (Obstacle(systems, options, rated) is { } obstacle)
            {
                own.Fault(obstacle);
                continue;
            }

            var points = new Points(systems.ConvertAll(system => rated.SegmentsOf(system.Panel)), options.Level);
            Scored?[][] metrics =
            [
                .. systems
                    .SelectMany(system => system.Result.Scores)
                    .Select(score => score.Metric.Settings.Slot)
                    .Distinct()
                    .Order()
                    .Select(slot => systems.Select(system => system.Result.Under(slot)).ToArray()),
                .. RatedScores.InLanguage(outside, language.Key).Select(Column).Where(column => column.Any(score => score is not null)),
            ];
            foreach (var column in metrics.Length == 0 ? [] : human.Select(Column).Where(column => column.Any(score => score is not null)))
            {
                foreach (var agreement in MetricAgreement.Measure(points, metrics, column, options, own))
                    yield return agreement;
            }

            Scored?[] Column(Ratings ratings) =>
                [
                    .. rated
                        .Of(ratings, 0, systems.ConvertAll(system => (system.Panel, system.Output)), scored.Count > 1)
                        .Select(result => result.Unless(score => Unfit(ratings, score, options.Level)).OrFault(own.Fault)),
                ];
        }
    }

    private static EvalError? Obstacle(List<ScoredSystem> systems, CorrelationOptions options, RatedScores rated)
    {
        var level = options.Level;
        var group = options.GroupBy;
        if (group == CorrelationLevel.System && level == CorrelationLevel.System)
            return new EvalError(ErrorKind.InvalidOption, "-GroupBy System needs -Level Segment or Document.");
        if (group is not (null or CorrelationLevel.System) && group != level)
            return new EvalError(ErrorKind.InvalidOption, $"-GroupBy {group} needs -Level {group}.");
        if (systems.CountBy(system => system.Name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
            return new EvalError(ErrorKind.InvalidInput, $"The system {repeated} is given twice.");

        var needsDocuments = level == CorrelationLevel.Document || options.Resample == CorrelationLevel.Document;
        return needsDocuments && systems.Exists(system => rated.SegmentsOf(system.Panel).Any(segment => segment.Document is null))
            ? new EvalError(
                ErrorKind.MissingInput,
                "Correlating or drawing documents needs a document for every segment. Give -DocumentPath, or files or objects that have documents."
            )
            : null;
    }

    private static EvalError? Unfit(Ratings ratings, Scored scored, CorrelationLevel level) =>
        level == CorrelationLevel.System || ratings.HasSegments || (level == CorrelationLevel.Document && scored.Rows is not null)
            ? null
            : new Location(ratings.Source).Error(
                ErrorKind.InvalidTable,
                $"It has no Segment{(level == CorrelationLevel.Document ? " or Document" : "")} column, so it serves only -Level System."
            );
}
