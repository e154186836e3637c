using MathNet.Numerics.Statistics;
using MtEval.Core.Runtime;
using MtEval.Core.Scoring;

namespace MtEval.Core.Statistics;

/// <summary>How far scores move when each reference is used alone: for one system, or with no <c>System</c> the mean over all.</summary>
internal sealed record Spread(
    Scored Sample,
    string? System,
    int Systems,
    int References,
    double Mean,
    double Deviation,
    double? PrecisionDeviation,
    double? RecallDeviation
);

internal static class Stability
{
    /// <summary>For each metric, each system's spread and then their mean.</summary>
    public static IEnumerable<Spread> Measure(IReadOnlyList<SystemOutput> systems, IReadOnlyList<Metric> metrics, RunContext context)
    {
        int[] translators =
        [
            .. systems
                .DistinctBy(system => system.References)
                .SelectMany(system => system.References.Segments().Take(system.Count))
                .Where(segment => !segment.IsBlank)
                .SelectMany(segment => segment.References)
                .Select(reference => reference.Translator)
                .Distinct(),
        ];
        if (translators.Length < 2)
        {
            throw new EvalException(
                ErrorKind.TooFewReferences,
                "Stability compares the scores under each reference alone, so it needs at least two references."
            );
        }

        var runs = Array.ConvertAll(
            translators,
            translator =>
            {
                var alone = systems.Select(system => system.References).Distinct().ToDictionary(set => set, set => set.Only(translator));
                return CorpusScoring
                    .Run(
                        [.. systems.Select(system => system with { References = alone[system.References] })],
                        new ScoringPlan(metrics),
                        context
                    )
                    .OrThrow()
                    .ToArray();
            }
        );
        return Enumerable
            .Range(0, metrics.Count)
            .SelectMany(m =>
            {
                Spread[] spreads = [.. Enumerable.Range(0, systems.Count).Select(s => Of(Array.ConvertAll(runs, run => run[s].Scores[m])))];
                return spreads.Append(
                    new Spread(
                        spreads[0].Sample,
                        null,
                        spreads.Length,
                        translators.Length,
                        spreads.Average(spread => spread.Mean),
                        spreads.Average(spread => spread.Deviation),
                        spreads.Average(spread => spread.PrecisionDeviation),
                        spreads.Average(spread => spread.RecallDeviation)
                    )
                );
            });
    }

    private static Spread Of(Scored[] scores)
    {
        var figures = Array.ConvertAll(scores, scored => scored.Metric.Scorer.Describe(scored.Counts));
        return new Spread(
            scores[0],
            scores[0].System,
            1,
            scores.Length,
            scores.Average(scored => scored.Score),
            scores.Select(scored => scored.Score).StandardDeviation(),
            figures[0].Precision is null ? null : figures.Select(figure => figure.Precision).StandardDeviation(),
            figures[0].Recall is null ? null : figures.Select(figure => figure.Recall).StandardDeviation()
        );
    }
}
