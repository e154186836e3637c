using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using MtEval.Core.Scoring;

namespace MtEval.Core.Statistics;

/// <summary>The ranks that a system's significant wins and losses leave open, and its cluster, from 1.</summary>
internal sealed record RankRange(int Best, int Worst, int Cluster);

/// <summary>WMT24's ranking by human ratings. Each domain weighs the same, whatever its size.</summary>
internal static class Wmt24Protocol
{
    /// <summary>The best system first. The systems have a row for each segment, and <paramref name="domains"/> has each segment's domain.</summary>
    public static IEnumerable<RatedSystem> Rank(
        List<Scored> systems,
        ImmutableArray<string> domains,
        Resampling resampling,
        RunContext context
    )
    {
        var rowsByDomain = domains.Index().GroupBy(row => row.Item, row => row.Index).Select(rows => rows.ToList()).ToList();
        var ordered = systems.Select(WithMeanOfDomains).OrderByDescending(scored => scored.Metric.Sign * scored.Score).ToList();
        var differs = context.Map(ordered.Count, a =>
            ordered.ConvertAll(other => PValue(ordered[a], other, rowsByDomain) < Resampling.Level)
        );

        var cluster = 0;
        foreach (var (place, scored) in ordered.Index())
        {
            var losses = differs[place].Take(place).Count(isLost => isLost);
            var wins = differs[place].Skip(place + 1).Count(isWon => isWon);
            var beginsCluster = differs.Take(place).All(above => above.Skip(place).All(isApart => isApart));
            cluster += beginsCluster ? 1 : 0;
            yield return new RatedSystem(scored, losses + 1, []) { Range = new RankRange(losses + 1, ordered.Count - wins, cluster) };
        }

        Scored WithMeanOfDomains(Scored scored)
        {
            var scores = rowsByDomain.Select(rows => ScoresIn(scored, rows)).Where(own => own.Length > 0).ToList();
            var samples = context.Map(resampling.Samples, sample => ResampledMean(scores, resampling.Stream(sample)));
            return scored with
            {
                Counts = [1, scores.Average(own => own.Average())],
                Interval = scored.Segments < 2 ? null : Interval.Of(samples),
            };
        }
    }

    /// <summary>Wilcoxon's signed ranks, two-sided. Zeros are dropped, and the normal approximation is corrected for ties and not for continuity.</summary>
    public static double Wilcoxon(IEnumerable<double> differences)
    {
        var signed = differences.Where(difference => difference != 0).ToArray();
        if (signed.Length == 0)
            return 1;

        // Each rank counts or does not with equal chance. Tied ranks are averaged, which is what corrects the variance.
        var ranks = signed.Select(Math.Abs).Ranks(RankDefinition.Average);
        var surplus = signed.Zip(ranks, (difference, rank) => Math.Sign(difference) * rank).Sum();
        return 2 * Normal.CDF(0, 1, -Math.Abs(surplus) / Math.Sqrt(ranks.Sum(rank => rank * rank)));
    }

    /// <summary>The domains' p-values on the segments that both systems have, joined by Stouffer's method.</summary>
    private static double PValue(Scored a, Scored b, List<List<int>> rowsByDomain)
    {
        var shared = rowsByDomain
            .Select(rows => rows.FindAll(row => RatedScores.IsRated(a, row) && RatedScores.IsRated(b, row)))
            .Where(rows => rows.Count > 0)
            .ToList();
        if (shared.Sum(rows => rows.Count) <= Significance.TooFewSegments)
            return 1;

        var zScores = shared.Select(rows =>
            -Normal.InvCDF(0, 1, Math.Max(double.Epsilon, Wilcoxon(rows.Select(row => a.ScoreOf(row) - b.ScoreOf(row)))))
        );
        return Normal.CDF(0, 1, -zScores.Sum() / Math.Sqrt(shared.Count));
    }

    private static double[] ScoresIn(Scored scored, List<int> rows) =>
        [.. rows.Where(row => RatedScores.IsRated(scored, row)).Select(row => scored.ScoreOf(row))];

    private static double ResampledMean(List<double[]> scoresByDomain, SplitMix random)
    {
        var sum = 0.0;
        foreach (var scores in scoresByDomain)
        {
            for (var drawn = 0; drawn < scores.Length; drawn++)
                sum += scores[random.Below(scores.Length)] / scores.Length;
        }

        return sum / scoresByDomain.Count;
    }
}
