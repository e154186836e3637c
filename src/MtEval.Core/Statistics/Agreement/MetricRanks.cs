using System.Runtime.CompilerServices;
using MtEval.Core.Scoring;

namespace MtEval.Core.Statistics.Agreement;

/// <summary>Clusters metrics by Pearson's r, with the permutation test PERM-BOTH (Deutsch et al. 2021).</summary>
internal static class MetricRanks
{
    /// <summary>From 1; null for a metric whose correlation is undefined. A cluster ends before a metric that one of its own beats.</summary>
    public static int?[] Of(Agreement[] agreements, int[][] groups, Resampling resampling, RunContext context)
    {
        var ranks = new int?[agreements.Length];
        var cluster = new List<double[]>();
        var rank = 1;
        var human = agreements[0].HumanScores.ToArray();
        var varied = Array.FindAll(groups, group => group.Max(i => human[i]) - group.Min(i => human[i]) > Numbers.Tie);
        foreach (var group in varied)
        {
            foreach (var (point, score) in group.Zip(Standardised([.. group.Select(i => human[i])])))
                human[point] = score / Math.Sqrt(group.Length);
        }

        foreach (
            var (m, agreement) in agreements
                .Index()
                .Where(entry => entry.Item.Coefficients is not null)
                .OrderByDescending(entry => entry.Item.Coefficients!.Value[0].Value)
        )
        {
            var own = Standardised(agreement.MetricScores);
            if (cluster.Exists(better => Beats(better, own)))
                (cluster, rank) = ([], rank + 1);
            cluster.Add(own);
            ranks[m] = rank;
        }
        return ranks;

        bool Beats(double[] better, double[] worse)
        {
            var gap = Gap(better, worse, human, varied, null) - Numbers.Tie;
            var asLarge = context
                .Map(resampling.Samples, trial => Gap(better, worse, human, varied, resampling.Stream(trial)) >= gap)
                .Count(isAsLarge => isAsLarge);
            return asLarge <= Resampling.Level * resampling.Samples;
        }
    }

    private static double[] Standardised(ImmutableArray<double> scores)
    {
        var mean = scores.Average();
        var deviation = Math.Sqrt(scores.Average(score => (score - mean) * (score - mean)));
        return [.. scores.Select(score => (score - mean) / deviation)];
    }

    /// <summary>One metric's mean correlation less the other's, after random swaps. Within each group the human scores have mean 0 and length 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Gap(double[] first, double[] second, double[] human, int[][] groups, SplitMix? swaps)
    {
        var random = swaps ?? default;
        var bits = 0UL;
        var left = 0;
        double firstSum = 0,
            firstCount = 0,
            secondSum = 0,
            secondCount = 0;
        foreach (var group in groups)
        {
            double a = 0,
                aa = 0,
                ah = 0,
                b = 0,
                bb = 0,
                bh = 0;
            foreach (var i in group)
            {
                (bits, left) = left > 0 || swaps is null ? (bits >> 1, left - 1) : (random.Next(), 63);
                var moved = (long)(bits & 1) * (second[i] - first[i]);
                var x = first[i] + moved;
                var y = second[i] - moved;
                a = a + x;
                aa = aa + x * x;
                ah = ah + x * human[i];
                b = b + y;
                bb = bb + y * y;
                bh = bh + y * human[i];
            }
            if (aa - a * a / group.Length is > 1e-12 and var firstSpread)
                (firstSum, firstCount) = (firstSum + ah / Math.Sqrt(firstSpread), firstCount + 1);
            if (bb - b * b / group.Length is > 1e-12 and var secondSpread)
                (secondSum, secondCount) = (secondSum + bh / Math.Sqrt(secondSpread), secondCount + 1);
        }
        return Numbers.Ratio(firstSum, firstCount) - Numbers.Ratio(secondSum, secondCount);
    }
}
