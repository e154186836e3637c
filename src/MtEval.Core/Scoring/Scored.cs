using MtEval.Core.Metrics;
using MtEval.Core.Metrics.Naming;
using MtEval.Core.Scrambling;
using MtEval.Core.Statistics;

namespace MtEval.Core.Scoring;

/// <summary>One metric's counts for a system, a document or a segment. <c>References</c> is the signature's <c>nrefs</c>.</summary>
internal sealed record Scored(string System, Metric Metric, double[] Counts, int Segments, string References)
{
    public string? Document { get; init; }

    /// <summary>The counts of each segment, where they were kept.</summary>
    public CountTable? Rows { get; init; }

    public Interval? Interval { get; init; }

    public Resampling? Resampling { get; init; }

    public double Score => Metric.Scorer.Score(Counts);

    public int Decimals => Catalogue.Decimals(Metric.Name);

    public string Signature => Metrics.Naming.Signature.Of(Metric, References, Resampling?.ToString() ?? "");

    public static string CombineReferences(string? a, string b) => a is null || a == b ? b : Metrics.Naming.Signature.VaryingReferences;
}

internal sealed record ScoredSegment(Scored Scored, Segment Segment, string Candidate, ChosenOrder? Order)
{
    /// <summary>Worked out on demand, for the metrics that have one.</summary>
    public string? Alignment() => (Scored.Metric.Scorer as IAligningScorer)?.Align(Order?.Segment ?? Segment, Candidate);
}

/// <summary>A system's result under each metric, and each segment's document where counts were kept.</summary>
internal sealed record SystemScores(IReadOnlyList<Scored> Scores, IReadOnlyList<string?> Documents)
{
    public string System => Scores[0].System;

    public IEnumerable<Scored> ByDocument() =>
        from row in Enumerable.Range(0, Documents.Count)
        group row by Documents[row] into document
        from whole in Scores
        select whole with
        {
            Document = document.Key,
            Counts = whole.Rows!.Sum(document),
            Segments = document.Count(),
            Rows = whole.Rows!.Only(document),
        };
}
