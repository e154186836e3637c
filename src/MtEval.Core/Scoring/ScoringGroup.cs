namespace MtEval.Core.Scoring;

/// <summary>Systems that are scored together, on the same segments with the same metrics.</summary>
internal sealed class ScoringGroup(ImmutableArray<Metric> metrics, string references, SystemTally[] tallies, RunContext context)
{
    public ImmutableArray<Metric> Metrics => metrics;

    /// <summary>What messages call the references.</summary>
    public string References => references;

    public SystemTally[] Tallies => tallies;

    public TextAdvisor Advisor { get; } = new(metrics, references, tallies.Length, context);

    /// <summary>Where each metric's counts start among one candidate's, and last their number.</summary>
    public int[] Starts { get; } = StartsOf(metrics);

    public bool Scrambles { get; } = metrics.Any(metric => metric.Scramble is not null);

    /// <summary>To be called once the driver has been drained.</summary>
    public SystemScores[] Finish()
    {
        var scores = Array.ConvertAll(tallies, tally => tally.Finish(context));
        if (scores.Any(system => !system.Scores.IsEmpty))
            Advisor.Conclude();
        return scores;
    }

    private static int[] StartsOf(ImmutableArray<Metric> metrics)
    {
        var starts = new int[metrics.Length + 1];
        for (var m = 0; m < metrics.Length; m++)
            starts[m + 1] = starts[m] + metrics[m].Scorer.Width;
        return starts;
    }
}
