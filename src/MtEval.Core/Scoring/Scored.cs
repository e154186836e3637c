using MtEval.Core.Metrics;
using MtEval.Core.Metrics.Custom;
using MtEval.Core.Metrics.Naming;
using MtEval.Core.Scrambling;

namespace MtEval.Core.Scoring;

/// <summary>One metric's counts for a system, a document or a segment. <c>References</c> is the signature's <c>nrefs</c>.</summary>
internal sealed record Scored(string System, Metric Metric, ImmutableArray<double> Counts, int Segments, string References)
{
    public LanguagePair Pair { get; init; }

    public string? Document { get; init; }

    public string? Slice { get; init; }

    /// <summary>The counts of each segment, where they were kept.</summary>
    public CountTable? Rows { get; init; }

    public Interval? Interval { get; init; }

    public Resampling? Resampling { get; init; }

    public double Score => Metric.Score(Counts.AsSpan());

    public Figures Figures => Metric.Scorer.Describe(Counts.AsSpan());

    public int Decimals => Catalogue.Decimals(Metric.Name);

    public string Signature => Metrics.Naming.Signature.Of(Metric, References, Resampling?.ToString() ?? "");

    public static string CombineReferences(string? a, string b) => a is null || a == b ? b : Metrics.Naming.Signature.VaryingReferences;

    public double ScoreOf(int row) => Metric.ForSegments.Score(Rows![row]);

    public double ScoreOf(IEnumerable<int> rows) => Metric.Score(Rows!.Sum(rows));

    /// <summary>The result for only these segments.</summary>
    public Scored Only(IReadOnlyCollection<int> rows) =>
        this with
        {
            Counts = [.. Rows!.Sum(rows)],
            Segments = rows.Count,
            Rows = Rows.Only(rows),
        };

    /// <summary>The result for these segments and another result's.</summary>
    public Scored Plus(Scored other) =>
        this with
        {
            Counts = [.. Counts.Zip(other.Counts, (a, b) => a + b)],
            Segments = Segments + other.Segments,
            References = CombineReferences(References, other.References),
            Rows = other.Rows is null ? null : Rows?.Concat(other.Rows),
        };
}

internal sealed record ScoredSegment(Scored Scored, Segment Segment, string Candidate, ChosenOrder? Order)
{
    public ImmutableList<TranslationError>? Errors { get; } = JudgedScorer.ErrorsIn(Scored.Metric, Segment, Candidate);

    /// <summary>Worked out on demand, for the metrics that have one.</summary>
    public string? Alignment() => (Scored.Metric.Scorer as IAligningScorer)?.Align(Order?.Segment ?? Segment, Candidate);
}

/// <summary>A system's result under each metric that could score it, and each segment's document where counts were kept.</summary>
internal sealed record SystemScores(ImmutableArray<Scored> Scores, ImmutableArray<string?> Documents)
{
    /// <summary>The result under the metric with this place in its set, if there is one.</summary>
    public Scored? Under(int slot) => Scores.FirstOrDefault(scored => scored.Metric.Settings.Slot == slot);

    public IEnumerable<Scored> ByDocument() =>
        from row in Enumerable.Range(0, Documents.Length)
        group row by Documents[row] into document
        from whole in Scores
        select whole.Only([.. document]) with
        {
            Document = document.Key,
        };
}
