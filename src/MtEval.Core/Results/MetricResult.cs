using MtEval.Core.Metrics;
using MtEval.Core.Scoring;

namespace MtEval;

/// <summary>What every score has. All metrics share one set of figures, so that mixed results export to one table; a figure that a metric lacks is null.</summary>
public abstract class MetricResult : IInLanguage
{
    private readonly Scored _scored;

    private protected MetricResult(Scored scored) => _scored = scored;

    /// <summary>The target language, or null where it is unknown.</summary>
    public string? Language => _scored.Pair.Target;

    /// <summary>The source language, or null where it is unknown.</summary>
    public string? SourceLanguage => _scored.Pair.Source;

    LanguagePair IInLanguage.Pair => _scored.Pair;

    /// <summary>False for error rates.</summary>
    public bool HigherIsBetter => _scored.Metric.HigherIsBetter;

    /// <summary>The number of segments.</summary>
    public int Segments => _scored.Segments;

    /// <summary>The metric with all its settings.</summary>
    public string Signature => _scored.Signature;

    /// <summary>The precision, where the metric has one.</summary>
    public double? Precision => Figures.Precision;

    /// <summary>The recall, where the metric has one.</summary>
    public double? Recall => Figures.Recall;

    /// <summary>For BLEU, in percent, from unigrams up.</summary>
    public ResultList<double>? NgramPrecisions => Figures.NgramPrecisions.IsEmpty ? null : new([.. Figures.NgramPrecisions], "/");

    /// <summary>The factor by which short candidates lose.</summary>
    public double? BrevityPenalty => Figures.BrevityPenalty;

    /// <summary>The candidates' length in the metric's units.</summary>
    public double? CandidateLength => Figures.CandidateLength;

    /// <summary>The references' length in the metric's units.</summary>
    public double? ReferenceLength => Figures.ReferenceLength;

    /// <summary>All edits of an error rate.</summary>
    public double? Edits => Figures.Edits;

    /// <summary>Words that were replaced.</summary>
    public double? Substitutions => Figures.Substitutions;

    /// <summary>Words that the candidate has in surplus.</summary>
    public double? Insertions => Figures.Insertions;

    /// <summary>Words that the candidate lacks.</summary>
    public double? Deletions => Figures.Deletions;

    /// <summary>TER's moves of phrases.</summary>
    public double? Shifts => Figures.Shifts;

    /// <summary>The words that matched.</summary>
    public double? Matches => Figures.Matches;

    /// <summary>METEOR's runs of matched words.</summary>
    public double? Chunks => Figures.Chunks;

    /// <summary>RIBES's normalised Kendall's tau.</summary>
    public double? Nkt => Figures.Nkt;

    /// <summary>The rgbF unit, from 1, in a result for one unit.</summary>
    public int? Unit => Figures.Unit;

    /// <summary>The n-gram order, in a result for one order.</summary>
    public int? Order => Figures.Order;

    /// <summary>What Merge-Score adds up, as text, so that it survives any export.</summary>
    public string Counts => StoredScore.Spell(_scored.Counts);

    private Figures Figures => field ??= _scored.Figures;
}
