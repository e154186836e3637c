using MtEval.Core.Metrics;

namespace MtEval.Core.NBest.Oracles;

/// <summary>The candidate of one list that a metric likes best, with the list's 1-best beside it. It holds nothing else of the list.</summary>
internal sealed record Oracle(
    Metric Metric,
    int Id,
    int Rank,
    double Score,
    ListEntry Candidate,
    ListEntry Top,
    double TopScore,
    int ListLength,
    double Difference,
    double Diversity
)
{
    public int References { get; init; }

    public LanguagePair Pair { get; init; }

    public static Oracle Of(CandidateList list, Segment segment, Metric metric, CancellationToken cancellation)
    {
        var prepared = new PreparedSegment([metric], segment, cancellation);
        return Among(list, Scores(list, prepared), metric) with { References = segment.References.Length, Pair = segment.Pair };
    }

    /// <summary>Each candidate's score under the first of the prepared metrics.</summary>
    public static double[] Scores(CandidateList list, PreparedSegment prepared) => ListScoring.ForEachDistinct(list.Texts, text =>
        {
            prepared.Load(text);
            return prepared.Score(0, prepared.AllReferences);
        });

    /// <summary>The list may be cut shorter than the scores.</summary>
    public static Oracle Among(CandidateList list, double[] scores, Metric metric)
    {
        double[] merits = [.. scores.Take(list.Candidates.Length).Select(score => metric.Sign * score)];
        var best = EarliestBest(list, merits);
        double[] others = [.. merits.Where(merit => merit < merits[best] - Numbers.Tie)];
        var second = others.Length == 0 ? merits[best] : others.Max();
        var diversity = (double)others.Count(merit => merit < second - Numbers.Tie) / merits.Length;
        return new Oracle(
            metric,
            list.Id,
            best + 1,
            scores[best],
            list.Candidates[best],
            list.Candidates[0],
            scores[0],
            merits.Length,
            merits[best] - second,
            diversity
        );
    }

    /// <summary>The earliest candidate with the highest merit. An empty one never wins a tie.</summary>
    public static int EarliestBest(CandidateList list, double[] merits)
    {
        var highest = merits.Max();
        var tied = Enumerable.Range(0, merits.Length).Where(i => merits[i] >= highest - Numbers.Tie);
        return tied.FirstOrDefault(i => !Characters.IsBlank(list.Candidates[i].Text), tied.First());
    }
}
