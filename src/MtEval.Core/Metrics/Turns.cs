using System.Runtime.CompilerServices;

namespace MtEval.Core.Metrics;

/// <summary>Writes the current candidate's score in each turn from <paramref name="first"/> on. Turn r has all references but r.</summary>
internal delegate void TurnScorer(int first, Span<double> scores);

/// <summary>Writes the current candidate's score against each reference alone.</summary>
internal delegate void ReferenceScorer(Span<double> scores);

/// <summary>Scoring with each reference held out in turn.</summary>
internal static class Turns
{
    public static TurnScorer Of(Metric metric, Workspace workspace) =>
        (metric.Settings.Figure is null ? metric.Scorer.PrepareTurns(workspace) : null) ?? ByCounts(metric, workspace);

    /// <summary>For a scorer whose best reference counts, so that no turn needs a comparison of its own.</summary>
    public static TurnScorer OfBest(Workspace workspace, bool higherIsBetter, ReferenceScorer score) =>
        new BestOfOthers(new double[workspace.AllReferences.Length], higherIsBetter ? 1 : -1, score).Write;

    private static TurnScorer ByCounts(Metric metric, Workspace workspace)
    {
        var count = metric.Scorer.Prepare(workspace);
        var counts = new double[metric.Scorer.Width];
        return (first, scores) =>
        {
            for (var turn = 0; turn < scores.Length; turn++)
            {
                count(workspace.ReferencesBut(first + turn), counts);
                scores[turn] = metric.Score(counts);
            }
        };
    }

    private sealed class BestOfOthers(double[] each, double sign, ReferenceScorer score)
    {
        private readonly double[] _before = new double[each.Length];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Write(int first, Span<double> scores)
        {
            score(each);
            // The best before each reference, and then the best after it; a branch on which is best could not be predicted.
            var best = double.MinValue;
            for (var r = 0; r < each.Length; r++)
                (_before[r], best) = (best, double.MaxNative(best, sign * each[r]));
            best = double.MinValue;
            for (var r = each.Length - 1; r >= first; best = double.MaxNative(best, sign * each[r--]))
            {
                if (r - first < scores.Length)
                    scores[r - first] = sign * double.MaxNative(_before[r], best);
            }
        }
    }
}
