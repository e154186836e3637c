using MtEval.Core.Metrics;
using MtEval.Core.Scoring;

namespace MtEval;

/// <summary>What every score has. All metrics share one set of figures, so that mixed results export to one table; a figure that a metric lacks is null.</summary>
public abstract class MetricResult
{
    private readonly Scored _scored;

    private protected MetricResult(Scored scored) => _scored = scored;

    public bool HigherIsBetter => _scored.Metric.HigherIsBetter;

    public int Segments => _scored.Segments;

    public string Signature => _scored.Signature;

    public double? Precision => Figures.Precision;

    public double? Recall => Figures.Recall;

    /// <summary>For BLEU, in percent, from unigrams up.</summary>
    public ResultList<double>? NgramPrecisions => Figures.NgramPrecisions.Count == 0 ? null : new([.. Figures.NgramPrecisions], "/");

    public double? BrevityPenalty => Figures.BrevityPenalty;

    public double? CandidateLength => Figures.CandidateLength;

    public double? ReferenceLength => Figures.ReferenceLength;

    public double? Edits => Figures.Edits;

    public double? Substitutions => Figures.Substitutions;

    public double? Insertions => Figures.Insertions;

    public double? Deletions => Figures.Deletions;

    public double? Shifts => Figures.Shifts;

    public double? Matches => Figures.Matches;

    public double? Chunks => Figures.Chunks;

    public double? Nkt => Figures.Nkt;

    public int? Unit => Figures.Unit;

    public int? Order => Figures.Order;

    /// <summary>What Merge-Score adds up, as text, so that it survives any export.</summary>
    public string Counts => Shard.Spell(_scored.Counts);

    private Figures Figures => field ??= _scored.Metric.Scorer.Describe(_scored.Counts);
}
