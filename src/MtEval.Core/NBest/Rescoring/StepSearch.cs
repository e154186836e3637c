using MtEval.Core.Metrics;
using MtEval.Core.Metrics.Bleu;
using MtEval.Core.Metrics.Naming;

namespace MtEval.Core.NBest.Rescoring;

/// <summary>Chooses how far to move the weights, by what that does to the 1-bests of the lists learned from.</summary>
internal static class StepSearch
{
    private static readonly double[] Steps = [0, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1];

    /// <summary>The smallest of the steps with the best corpus score.</summary>
    public static double Best(
        IReadOnlyList<LearnedWeight> weights,
        IReadOnlyList<(CandidateList List, Segment Segment)> lists,
        RunContext context
    )
    {
        var metric = CorpusMetric(weights[0].Metric);
        var rescorers = Array.ConvertAll(Steps, step => new Rescorer(At(0), At(step)));
        var totals = Array.ConvertAll(Steps, _ => new double[metric.Scorer.Width]);
        foreach (var (list, segment) in lists)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            var prepared = new PreparedSegment([metric], segment, context.Cancellation);
            string[] tops = Array.ConvertAll(rescorers, rescorer => rescorer.Rescore(list).Candidates[0].Text);
            foreach (var (s, counts) in ListScoring.ForEachDistinct(tops, top => prepared.CountAll(top)[0]).Index())
                Numbers.AddTo(counts, totals[s]);
        }

        var merits = Array.ConvertAll(totals, total => metric.Sign * metric.Score(total));
        return Steps[Array.FindIndex(merits, merit => merit >= merits.Max() - Numbers.Tie)];

        FeatureWeights At(double step) =>
            new("the learned weights", [.. weights.Select(weight => (weight.Feature, weight.Scaled(step).NewWeight))]);
    }

    // sBLEU only stands in for BLEU on single sentences.
    private static Metric CorpusMetric(Metric metric) =>
        metric.Scorer is SummedBleuScorer && Catalogue.Create($"BLEU|{metric.Options}", new MetricDefaults()) is { IsOk: true } bleu
            ? bleu.ResultValue
            : metric;
}
