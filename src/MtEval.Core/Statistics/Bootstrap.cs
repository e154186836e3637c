using System.Runtime.CompilerServices;
using MtEval.Core.Scoring;

namespace MtEval.Core.Statistics;

internal static class Bootstrap
{
    public static Scored WithInterval(Scored scored, Resampling resampling, RunContext context)
    {
        if (scored.Segments < 2)
            context.Warn("An interval from a single segment has no width and says nothing.");
        return scored with { Interval = Interval.Of(Scores(scored, resampling, context)), Resampling = resampling };
    }

    /// <summary>The score of each resampled corpus. The same seed picks the same segments for every system, which pairs them.</summary>
    public static double[] Scores(Scored scored, Resampling resampling, RunContext context) =>
        context.Map(resampling.Samples, sample => scored.Metric.Score(Draw(scored.Rows!, resampling.Stream(sample))));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Draw(CountTable rows, SplitMix random)
    {
        var total = new double[rows.Width];
        for (var i = 0; i < rows.Rows; i++)
            rows[random.Below(rows.Rows)].AddTo(total);
        return total;
    }
}
