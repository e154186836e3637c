using MathNet.Numerics.Statistics;
using MtEval.Core.Metrics;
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
    /// <summary>For each metric, each system's spread and then their mean. The panels are those of one language.</summary>
    public static FSharpResult<IEnumerable<Spread>, EvalError> Measure(IEnumerable<Panel> panels, MetricRun run, RunContext context) =>
        panels
            .Traverse(panel => Alone(panel, context.In(panel.Pair)))
            .Map(all => WithMeans(all.SelectMany(translators => OfSystems(translators, run, context))));

    private static IEnumerable<(int Order, Spread Spread)> OfSystems(List<Panel> translators, MetricRun run, RunContext context)
    {
        var runs = translators.ConvertAll(alone => CorpusScoring.Run([alone], run, new ScoringPlan(), context));
        return from system in runs[0].Index()
               from first in system.Item.Result.Scores
               let scores = runs.ConvertAll(one => one[system.Index].Result.Under(first.Metric.Settings.Slot))
               where !scores.Contains(null)
               select (system.Item.Output.Order, Of([.. scores!]));
    }

    private static IEnumerable<Spread> WithMeans(IEnumerable<(int Order, Spread Spread)> spreads) =>
        spreads
            .OrderBy(entry => entry.Order)
            .GroupBy(entry => entry.Spread.Sample.Metric.Settings.Slot, entry => entry.Spread)
            .OrderBy(metric => metric.Key)
            .SelectMany(own => own.Append(Mean([.. own])));

    private static Spread Mean(Spread[] spreads) =>
        spreads[0] with
        {
            System = null,
            Systems = spreads.Length,
            Mean = spreads.Average(spread => spread.Mean),
            Deviation = spreads.Average(spread => spread.Deviation),
            PrecisionDeviation = spreads.Average(spread => spread.PrecisionDeviation),
            RecallDeviation = spreads.Average(spread => spread.RecallDeviation),
        };

    /// <summary>The panel under each translator alone. Only segments that have every reference count, or a missing one would be scored as empty.</summary>
    private static FSharpResult<List<Panel>, EvalError> Alone(Panel panel, RunContext context)
    {
        List<int> translators =
        [
            .. panel
                .Segments()
                .Where(segment => !segment.IsBlank)
                .SelectMany(segment => segment.References)
                .Select(reference => reference.Translator)
                .Distinct()
                .Order(),
        ];
        ImmutableArray<int> complete =
        [
            .. panel
                .Segments()
                .Index()
                .Where(segment => segment.Item.References.Length == translators.Count)
                .Select(segment => segment.Index),
        ];
        if (translators.Count < 2 || complete.IsEmpty)
        {
            return Result.Fail<List<Panel>>(
                ErrorKind.TooFewReferences,
                "Stability compares the scores under each reference alone, so it needs at least two references, and segments that have them all."
            );
        }
        if (complete.Length < panel.Count)
        {
            context.Warn(
                $"{panel.Count - complete.Length} of the {panel.Count} segments lack some of the {translators.Count} references, and are left out."
            );
        }

        var kept = complete.Length < panel.Count ? panel.Only(complete) : panel;
        return Result.Ok(
            translators.ConvertAll(translator =>
                kept with
                {
                    Segments = () =>
                        kept.Segments()
                            .Select(segment =>
                                segment with
                                {
                                    References = segment.References.RemoveAll(reference => reference.Translator != translator),
                                }
                            ),
                }
            )
        );
    }

    private static Spread Of(Scored[] scores)
    {
        var figures = Array.ConvertAll(scores, scored => scored.Figures);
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
