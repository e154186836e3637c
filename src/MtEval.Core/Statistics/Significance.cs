using System.Runtime.CompilerServices;
using MtEval.Core.Scoring;

namespace MtEval.Core.Statistics;

/// <summary>One system against the baseline under one metric.</summary>
internal sealed record Comparison(Scored Baseline, Scored System, double PValue, double AdjustedPValue)
{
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
    /// <summary>Systems against the baseline under one metric. Holm's adjustment runs over them.</summary>
    public static Comparison[] Compare(Scored baseline, IReadOnlyList<Scored> others, Resampling resampling, RunContext context)
    {
        var baselineSamples = resampling.Kind == PairedTest.Bootstrap ? Bootstrap.Scores(baseline, resampling, context) : null;
        var pValues = others
            .Select(
                (other, done) =>
                {
                    context.Progress(done, others.Count);
                    return PValue(baseline, other, baselineSamples, resampling, context);
                }
            )
            .ToArray();
        var adjusted = Holm(pValues);
        return [.. others.Select((other, s) => new Comparison(baseline, other with { Resampling = resampling }, pValues[s], adjusted[s]))];
    }

    public static double[] Holm(double[] pValues)
    {
        var adjusted = new double[pValues.Length];
        double highest = 0;
        foreach (var (rank, index) in Enumerable.Range(0, pValues.Length).OrderBy(i => pValues[i]).Index())
            adjusted[index] = highest = Math.Min(1, Math.Max(highest, pValues[index] * (pValues.Length - rank)));
        return adjusted;
    }

    private static double PValue(Scored baseline, Scored system, double[]? baselineSamples, Resampling resampling, RunContext context)
    {
        double[] differences;
        if (baselineSamples is null)
        {
            var swap = SwapSums.Of(baseline.Rows!, system.Rows!);
            differences = context.Map(resampling.Samples, trial => SwappedDifference(baseline, system, swap(resampling.Stream(trial))));
        }
        else
        {
            differences = [.. Bootstrap.Scores(system, resampling, context).Zip(baselineSamples, (a, b) => Math.Abs(a - b))];
            var mean = differences.Average();
            differences = Array.ConvertAll(differences, difference => difference - mean);
        }
        var observed = Math.Abs(system.Score - baseline.Score) - Numbers.Tie;
        return (differences.Count(difference => difference >= observed) + 1.0) / (resampling.Samples + 1);
    }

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
