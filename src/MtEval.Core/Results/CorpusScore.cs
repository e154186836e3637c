using MtEval.Core.Scoring;

namespace MtEval.Core;

/// <summary>One system's result under one metric.</summary>
public sealed class CorpusScore
{
    internal CorpusScore(Scored scored, IEnumerable<string> warnings)
    {
        Score = scored.Score;
        Signature = scored.Signature;
        SegmentScores = [.. Enumerable.Range(0, scored.Segments).Select(row => scored.ScoreOf(row))];
        Warnings = [.. warnings.Distinct()];
    }

    /// <summary>The score of the whole corpus, on the metric's own scale.</summary>
    public double Score { get; }

    /// <summary>The metric and all its options. <see cref="Metric.Parse"/> reads it back.</summary>
    public string Signature { get; }

    /// <summary>The score of each segment alone. For BLEU that is with effective order, unless the signature turns it off.</summary>
    public IReadOnlyList<double> SegmentScores { get; }

    /// <summary>What may make the score misleading, such as a tokenizer that cannot split the script.</summary>
    public IReadOnlyList<string> Warnings { get; }
}
