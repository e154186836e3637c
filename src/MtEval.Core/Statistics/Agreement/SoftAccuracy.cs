using System.Runtime.CompilerServices;
using MtEval.Core.Formats;
using MtEval.Core.Scoring;

namespace MtEval.Core.Statistics.Agreement;

/// <summary>Soft pairwise accuracy (Thompson et al. 2024): how nearly a metric is as sure as the judges that one system beats another.</summary>
internal static class SoftAccuracy
{
    /// <summary>For each metric. Two systems are compared on the segments that both have scores for. Null where there are no scores for segments.</summary>
    public static double?[] Of(Points all, int[] systems, Scored?[][] metrics, Scored?[] human, Resampling resampling, RunContext context)
    {
        if (BySegment(human) is not { } judged)
            return new double?[metrics.Length];

        // The judges' p-values depend only on which scores are missing.
        var known = new Dictionary<string, double?[]>();
        return Array.ConvertAll(metrics, metric =>
        {
            if (BySegment(metric) is not { } scores)
                return null;
            var present = judged.Zip(scores, (a, b) => a.Zip(b, (x, y) => !double.IsNaN(x + y)).ToArray()).ToArray();
            var pattern = Fingerprint.Of([.. present.SelectMany(own => own).Select(Convert.ToByte)]);
            var judges = known.TryGetValue(pattern, out var earlier)
                ? earlier
                : known[pattern] = PValues(judged, present, resampling, context);
            return 1
                - judges
                    .Zip(PValues(scores, present, resampling, context), (a, b) => a - b is { } gap ? Math.Abs(gap) : (double?)null)
                    .Average();
        });

        double[][]? BySegment(Scored?[] scored) =>
            systems.Any(system => scored[system]?.Rows is null) ? null : Array.ConvertAll(systems, system =>
                {
                    var scores = Enumerable.Repeat(double.NaN, all.Segments).ToArray();
                    foreach (var (row, segment) in all.SegmentOf[system].Index())
                        scores[segment] = Points.Value(scored[system]!, row);
                    return scores;
                });
    }

    /// <summary>For each pair of systems, the share of trials in which the segments that are swapped favour the first by nothing or less.</summary>
    private static double?[] PValues(double[][] scores, bool[][] present, Resampling resampling, RunContext context)
    {
        var pairs = (
            from a in Enumerable.Range(0, scores.Length)
            from b in Enumerable.Range(a + 1, scores.Length - a - 1)
            select (A: a, B: b)
        ).ToArray();

        // Where all systems lack the same segments, the sums of two systems give those of their difference.
        var isUniform = present.All(own => own.SequenceEqual(present[0]));
        var vectors = isUniform
            ? Array.ConvertAll(scores, own => own.Select((score, i) => present[0][i] ? score : 0).ToArray())
            : Array.ConvertAll(pairs, pair =>
                scores[pair.A].Select((score, i) => present[pair.A][i] && present[pair.B][i] ? score - scores[pair.B][i] : 0).ToArray()
            );
        var sums = context.Map(resampling.Samples, trial => SwappedSums(vectors, resampling.Stream(trial)));
        return
        [
            .. pairs.Select(
                (pair, p) =>
                    present[pair.A].Zip(present[pair.B]).Contains((true, true))
                        ? sums.Count(sum => (isUniform ? sum[pair.A] - sum[pair.B] : sum[p]) <= Numbers.Tie) / (double)sums.Length
                        : (double?)null
            ),
        ];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] SwappedSums(double[][] vectors, SplitMix random)
    {
        var sums = new double[vectors.Length];
        for (var first = 0; vectors.Length > 0 && first < vectors[0].Length; first += 64)
        {
            var swaps = random.Next() & (ulong.MaxValue >> Math.Max(0, first + 64 - vectors[0].Length));
            for (var v = 0; v < sums.Length; v++)
            {
                for (var left = swaps; left != 0; left &= left - 1)
                    sums[v] += vectors[v][first + System.Numerics.BitOperations.TrailingZeroCount(left)];
            }
        }
        return sums;
    }
}
