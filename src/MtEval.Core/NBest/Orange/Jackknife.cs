using System.Runtime.CompilerServices;
using MtEval.Core.Metrics;
using MtEval.Core.Runtime;
using MtEval.Core.Scoring;

namespace MtEval.Core.NBest.Orange;

/// <summary>Each metric's score for the references and for every candidate of one list, averaged over holding out each reference in turn.</summary>
internal sealed record Jackknife(NBestList List, IReadOnlyList<Metric> Metrics, int References, double[] Oracle, double[][] Candidates)
{
    public static Jackknife Of(NBestList list, Segment segment, IReadOnlyList<Metric> metrics, CancellationToken cancellation)
    {
        var prepared = new PreparedSegment(metrics, segment, cancellation);
        var turns = Array.ConvertAll(prepared.AllReferences, heldOut => Array.FindAll(prepared.AllReferences, other => other != heldOut));
        var oracle = new double[metrics.Count];
        foreach (var (heldOut, others) in turns.Index())
        {
            prepared.Load(segment.References[heldOut].Text);
            AddTurn(prepared, others, turns.Length, oracle);
        }

        return new Jackknife(
            list,
            metrics,
            turns.Length,
            oracle,
            ListScoring.ForEachDistinct(
                list.Texts,
                text =>
                {
                    var scores = new double[metrics.Count];
                    prepared.Load(text);
                    foreach (var others in turns)
                        AddTurn(prepared, others, turns.Length, scores);
                    return scores;
                }
            )
        );
    }

    /// <summary>How far a candidate is ahead of the references.</summary>
    public double Lead(int metric, int candidate) => Metrics[metric].Sign * (Candidates[candidate][metric] - Oracle[metric]);

    /// <summary>The references' rank among the first candidates, for each metric and each number of them: 1, plus those ahead, plus half of those that tie.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Dictionary<int, double[]> Ranks(int[] lengths)
    {
        var (byLength, ranks, counted) = (new Dictionary<int, double[]>(), Enumerable.Repeat(1.0, Oracle.Length).ToArray(), 0);
        int[] signs = [.. Metrics.Select(metric => metric.Sign)];
        foreach (var length in lengths.Order())
        {
            for (; counted < length; counted++)
            {
                for (var m = 0; m < ranks.Length; m++)
                {
                    var lead = signs[m] * (Candidates[counted][m] - Oracle[m]);
                    ranks[m] += ((lead > Numbers.Tie ? 1 : 0) + (lead >= -Numbers.Tie ? 1 : 0)) / 2.0;
                }
            }
            byLength[length] = [.. ranks];
        }
        return byLength;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddTurn(PreparedSegment prepared, int[] references, int turns, double[] means)
    {
        for (var m = 0; m < means.Length; m++)
            means[m] += prepared.Score(m, references) / turns;
    }
}
