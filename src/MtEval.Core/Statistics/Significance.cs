using System.Numerics;
using System.Runtime.CompilerServices;
using MtEval.Core.Scoring;

namespace MtEval.Core.Statistics;

/// <summary>One system against the baseline under one metric.</summary>
internal sealed record Comparison(Scored Baseline, Scored System, double PValue, double AdjustedPValue)
{
    public bool IsSignificant => AdjustedPValue < Resampling.Level;

    /// <summary>The verdict on a gain, which is positive where the system is better.</summary>
    public static string VerdictOn(double gain) => gain > Numbers.Tie ? "Better" : gain < -Numbers.Tie ? "Worse" : "Tied";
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
            var swaps = new SwapSums(baseline.Rows!, system.Rows!);
            differences = context.Map(
                resampling.Samples,
                trial => SwappedDifference(baseline, system, swaps.Draw(resampling.Stream(trial)))
            );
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

    private static double SwappedDifference(Scored baseline, Scored system, double[] moved)
    {
        return Math.Abs(Shifted(baseline, 1) - Shifted(system, -1));

        double Shifted(Scored scored, int sign)
        {
            // Taking away all that was added can leave rounding noise where a count should be 0.
            var counts = new double[scored.Counts.Length];
            for (var i = 0; i < counts.Length; i++)
                counts[i] = scored.Counts[i] + sign * moved[i] is var count && Math.Abs(count) > Numbers.Tie ? count : 0;
            return scored.Metric.Score(counts);
        }
    }

    /// <summary>What swapping segments moves from one system to the other, added up beforehand for every subset of each few segments.</summary>
    private sealed class SwapSums
    {
        private readonly double[] _sums;
        private readonly int _bits;
        private readonly int _blocks;
        private readonly int _stride;

        public SwapSums(CountTable baseline, CountTable system)
        {
            // The tables cost four times the counts' memory, which pays only while they fit in a cache.
            _bits = baseline.Rows <= 20_000 ? 4 : 1;
            _blocks = (baseline.Rows + _bits - 1) / _bits;
            _stride = (baseline.Width + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;
            _sums = new double[(_blocks << _bits) * _stride];
            for (var row = 0; row < baseline.Rows; row++)
            {
                for (var subset = 0; subset < 1 << _bits; subset++)
                {
                    for (var i = 0; (subset >> (row % _bits) & 1) != 0 && i < baseline.Width; i++)
                        _sums[(((row / _bits) << _bits) + subset) * _stride + i] += system[row][i] - baseline[row][i];
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public double[] Draw(SplitMix stream)
        {
            var (moved, sums, bits, stride) = (new double[_stride], _sums, _bits, _stride);
            for (var column = 0; column < stride; column += Vector<double>.Count)
            {
                var (random, sum) = (stream, Vector<double>.Zero);
                ulong choices = 0;
                for (var block = 0; block < _blocks; block++, choices >>= bits)
                {
                    if (block * bits % 64 == 0)
                        choices = random.Next();
                    sum += new Vector<double>(sums, ((block << bits) + ((int)choices & ((1 << bits) - 1))) * stride + column);
                }
                sum.CopyTo(moved, column);
            }
            return moved;
        }
    }
}
