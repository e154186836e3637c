using MtEval.Core.Scoring;

namespace MtEval.Core.Statistics;

internal static class Ranks
{
    /// <summary>For systems in order, the best first. Each shares the rank of those above it, unless it is significantly worse than the first of that rank.</summary>
    public static IEnumerable<(int Rank, double? AgainstFirst)> Of(Scored[] systems, int seed, RunContext context)
    {
        var trials = new Resampling(Resampling.DefaultTrials, seed, PairedTest.Randomization);
        var againstFirst = Significance.Compare(systems[0], systems[1..], trials, context);
        yield return (1, null);
        for (int s = 1, leader = 0; s < systems.Length; s++)
        {
            var pValue =
                leader == 0
                    ? againstFirst[s - 1].AdjustedPValue
                    : (systems.Length - 1 - leader) * Significance.Compare(systems[leader], [systems[s]], trials, context)[0].PValue;
            leader = pValue < Resampling.Level ? s : leader;
            yield return (leader + 1, againstFirst[s - 1].AdjustedPValue);
        }
    }
}
