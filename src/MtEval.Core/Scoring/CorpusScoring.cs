using MtEval.Core.Joining;
using MtEval.Core.Metrics;

namespace MtEval.Core.Scoring;

/// <summary>A system of a test set with its scores.</summary>
internal sealed record ScoredSystem(Panel Panel, SystemOutput Output, SystemScores Result)
{
    public string Name => Output.Name;

    /// <summary>What tables of outside scores say of the segment at a place: each column's name, and then its value.</summary>
    public Func<int, IEnumerable<string>> OutsideLabels { get; init; } = _ => [];
}

/// <summary>Feeds a test set to the driver.</summary>
internal static class CorpusScoring
{
    /// <summary>Each system of a pass may hold a file open.</summary>
    public const int SystemsPerPass = 64;

    /// <summary>The systems in the test set's order. Those of a panel share one pass over its references.</summary>
    public static List<ScoredSystem> Run(IEnumerable<Panel> panels, MetricRun run, ScoringPlan plan, RunContext context)
    {
        using var driver = new ScoringDriver(run, context);

        // Segment results come system by system, so there each system has its own pass.
        var passes = panels
            .Where(panel => !panel.Systems.IsEmpty)
            .Select(panel => (Panel: panel, Metrics: plan.Refine is null ? run.For(panel) : [.. run.For(panel).SelectMany(plan.Refine)]))
            .SelectMany(entry =>
                entry
                    .Panel.Systems.Chunk(plan.OnSegment is null ? SystemsPerPass : 1)
                    .Select(systems => new Pass(entry.Panel, systems, entry.Metrics, plan, context))
            )
            .OrderBy(pass => pass.Systems[0].Order)
            .ToList();
        foreach (var pass in passes.Where(pass => !pass.Group.Metrics.IsEmpty))
            pass.Feed(driver, context);
        driver.Drain();
        return
        [
            .. passes
                .SelectMany(pass => pass.Systems.Zip(pass.Group.Finish(), (system, scores) => new ScoredSystem(pass.Panel, system, scores)))
                .OrderBy(system => system.Output.Order),
        ];
    }

    private sealed class Pass(Panel panel, SystemOutput[] systems, ImmutableArray<Metric> metrics, ScoringPlan plan, RunContext context)
    {
        public Panel Panel => panel;

        public SystemOutput[] Systems => systems;

        public ScoringGroup Group { get; } =
            new(
                metrics,
                panel.Origin,
                Array.ConvertAll(systems, system => new SystemTally(system.Name, panel.Pair, system.At, metrics, plan, panel.Count)),
                context.In(panel.Pair)
            );

        public void Feed(ScoringDriver driver, RunContext outside)
        {
            var cursors = new List<ITextCursor>();
            try
            {
                foreach (var system in systems)
                    cursors.Add(system.Open());
                var place = 0;
                var watch = FitWatch.Applies(panel) ? new FitWatch(panel, systems) : null;
                foreach (var segment in panel.Segments())
                {
                    driver.Add(Group, segment, place++);
                    var sampler = watch?.Add(segment) == true ? watch : null;
                    for (var s = 0; s < cursors.Count; s++)
                    {
                        var candidate = cursors[s].Next();
                        sampler?.Add(s, candidate);
                        driver.Add(candidate);
                    }
                    outside.Progress(place, panel.Count);
                }
                watch?.Conclude(context.In(panel.Pair));
            }
            finally
            {
                cursors.ForEach(cursor => cursor.Dispose());
            }
        }
    }
}
