using System.Runtime.CompilerServices;
using MtEval.Core.Scoring;

namespace MtEval.Core.Statistics;

/// <summary>One system against the baseline under one metric.</summary>
internal sealed record Comparison(Scored Baseline, Scored System, double PValue, double AdjustedPValue)
{
    /// <summary>Two-sided under both tests, and not held up by the number of samples.</summary>
    public double TwoSidedPValue { get; init; }

    /// <summary>The ids of the segments that the system has broken.</summary>
    public ImmutableArray<string> Broken { get; init; } = [];

    public bool IsSignificant => AdjustedPValue < Resampling.Level;

    /// <summary>The verdict on a gain, which is positive where the system is better.</summary>
    public static string VerdictOn(double gain) =>
        gain > Numbers.Tie ? "Better"
        : gain < -Numbers.Tie ? "Worse"
        : "Tied";
}

/// <summary>sacreBLEU's paired tests, except that a tie counts against significance: a copy of the baseline has p = 1.</summary>
internal static class Significance
{
    /// <summary>This many segments can fall on the two sides in only 32 ways, so no two-sided p-value is below 1/16.</summary>
    public const int TooFewSegments = 5;

    private const int FewestForSpread = 30;

    /// <summary>What a test or an interval on so few segments must say of itself; null where there are enough.</summary>
    public static string? Caveat(int segments) =>
        segments <= TooFewSegments ? "Five segments or fewer cannot give a significant difference, nor a useful interval." : null;

    /// <summary>Systems against the baseline under one metric. Holm's adjustment runs over them.</summary>
    public static Comparison[] Compare(Scored baseline, IReadOnlyList<Scored> others, Resampling resampling, RunContext context)
    {
        var baselineSamples = resampling.Kind == PairedTest.Bootstrap ? Bootstrap.Scores(baseline, resampling, context) : null;
        var pValues = others
            .Select(
                (other, done) =>
                {
                    context.Progress(done, others.Count);
                    var (pValue, twoSided) = PValue(baseline, other, baselineSamples, resampling, context);
                    var least = other.Segments <= TooFewSegments ? Math.Min(1, Math.Pow(2, 1 - other.Segments)) : 0;
                    return (PValue: pValue, TwoSided: Math.Max(least, twoSided));
                }
            )
            .ToArray();
        var adjusted = Holm([.. pValues.Select(test => Math.Max(test.PValue, test.TwoSided))]);
        return
        [
            .. others.Select(
                (other, s) =>
                    new Comparison(baseline, other with { Resampling = resampling }, pValues[s].PValue, adjusted[s])
                    {
                        TwoSidedPValue = pValues[s].TwoSided,
                    }
            ),
        ];
    }

    public static double[] Holm(double[] pValues)
    {
        var adjusted = new double[pValues.Length];
        double highest = 0;
        foreach (var (rank, index) in Enumerable.Range(0, pValues.Length).OrderBy(i => pValues[i]).Index())
            adjusted[index] = highest = Math.Min(1, Math.Max(highest, pValues[index] * (pValues.Length - rank)));
        return adjusted;
    }

    /// <summary>sacreBLEU's bootstrap centres the gaps' sizes, which gives about half a two-sided p-value. Centring the gaps themselves gives the whole.</summary>
    private static (double PValue, double TwoSided) PValue(
        Scored baseline,
        Scored system,
        double[]? baselineSamples,
        Resampling resampling,
        RunContext context
    )
    {
        var observed = Math.Abs(system.Score - baseline.Score) - Numbers.Tie;
        if (baselineSamples is null)
        {
            var swap = SwapSums.Of(baseline.Rows!, system.Rows!);
            var swapped = context.Map(resampling.Samples, trial => SwappedDifference(baseline, system, swap(resampling.Stream(trial))));
            return (Share(swapped, observed), Tail(swapped, observed));
        }
        double[] gaps = [.. Bootstrap.Scores(system, resampling, context).Zip(baselineSamples, (a, b) => a - b)];
        return (Share(Centred([.. gaps.Select(Math.Abs)]), observed), Tail([.. Centred(gaps).Select(Math.Abs)], observed));
    }

    private static double[] Centred(double[] values)
    {
        var mean = values.Average();
        return Array.ConvertAll(values, value => value - mean);
    }

    private static double Share(double[] gaps, double observed) => (gaps.Count(gap => gap >= observed) + 1.0) / (gaps.Length + 1);

    // Past the last sample, a normal curve of the samples' spread says how far.
    private static double Tail(double[] gaps, double observed) =>
        gaps.Length < FewestForSpread || gaps.Max() >= observed
            ? Share(gaps, observed)
            : Math.Min(
                Share(gaps, observed),
                MathNet.Numerics.SpecialFunctions.Erfc(observed / Math.Sqrt(2 * gaps.Average(gap => gap * gap)))
            );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double SwappedDifference(Scored baseline, Scored system, double[] moved)
    {
        // Taking away all that was added can leave rounding noise where a count should be 0.
        var other = moved.Length <= 128 ? stackalloc double[moved.Length] : new double[moved.Length];
        for (var i = 0; i < moved.Length; i++)
            (moved[i], other[i]) = (Cleaned(baseline.Counts[i] + moved[i]), Cleaned(system.Counts[i] - moved[i]));
        return Math.Abs(baseline.Metric.Score(moved) - system.Metric.Score(other));

        static double Cleaned(double count) => Math.Abs(count) > Numbers.Tie ? count : 0;
    }
}
