using MtEval.Core.Statistics.Agreement;

namespace MtEval;

/// <summary>How well one metric agrees with one column of human scores. An undefined correlation is null and its p-value 1, since a null would pass a filter such as -lt 0.05.</summary>
public sealed class MetricCorrelation : IInLanguage
{
    private readonly Agreement _agreement;

    internal MetricCorrelation(Agreement agreement) => _agreement = agreement;

    /// <summary>The metric's name.</summary>
    public string Metric => _agreement.Sample.Metric.Name;

    /// <summary>The column of human scores.</summary>
    public string HumanScore => _agreement.HumanScore;

    /// <summary>What a point is: a system, a document or a segment.</summary>
    public string Level => _agreement.Level.ToString();

    /// <summary>The number of points.</summary>
    public int Count => _agreement.HumanScores.Length;

    /// <summary>Pearson's r.</summary>
    public double? Pearson => _agreement.Coefficients?[0].Value;

    /// <summary>The lower end of the 95% interval of <see cref="Pearson"/>.</summary>
    public double? PearsonLower => _agreement.Coefficients?[0].Interval?.Lower;

    /// <summary>The upper end of the 95% interval of <see cref="Pearson"/>.</summary>
    public double? PearsonUpper => _agreement.Coefficients?[0].Interval?.Upper;

    /// <summary>The two-sided p-value of <see cref="Pearson"/>.</summary>
    public double PearsonPValue => _agreement.Coefficients?[0].PValue ?? 1;

    /// <summary>Spearman's rho.</summary>
    public double? Spearman => _agreement.Coefficients?[1].Value;

    /// <summary>The lower end of the 95% interval of <see cref="Spearman"/>.</summary>
    public double? SpearmanLower => _agreement.Coefficients?[1].Interval?.Lower;

    /// <summary>The upper end of the 95% interval of <see cref="Spearman"/>.</summary>
    public double? SpearmanUpper => _agreement.Coefficients?[1].Interval?.Upper;

    /// <summary>The two-sided p-value of <see cref="Spearman"/>.</summary>
    public double SpearmanPValue => _agreement.Coefficients?[1].PValue ?? 1;

    /// <summary>Kendall's tau-b.</summary>
    public double? Kendall => _agreement.Coefficients?[2].Value;

    /// <summary>The lower end of the 95% interval of <see cref="Kendall"/>.</summary>
    public double? KendallLower => _agreement.Coefficients?[2].Interval?.Lower;

    /// <summary>The upper end of the 95% interval of <see cref="Kendall"/>.</summary>
    public double? KendallUpper => _agreement.Coefficients?[2].Interval?.Upper;

    /// <summary>The two-sided p-value of <see cref="Kendall"/>.</summary>
    public double KendallPValue => _agreement.Coefficients?[2].PValue ?? 1;

    /// <summary>Of the pairs that the judges tell apart, the share that the metric orders alike.</summary>
    public double? PairwiseAccuracy => _agreement.PairwiseAccuracy;

    /// <summary>Williams' one-sided test against the best metric.</summary>
    public double WilliamsPValue => _agreement.WilliamsPValue;

    /// <summary>Whether it cannot be told from the best metric.</summary>
    public bool TiedWithBest => _agreement.TiedWithBest;

    /// <summary>Why a figure is missing or needs care.</summary>
    public string? Note => _agreement.Remark;

    /// <summary>The target language, or null where it is unknown.</summary>
    public string? Language => _agreement.Sample.Pair.Target;

    /// <summary>The source language, or null where it is unknown.</summary>
    public string? SourceLanguage => _agreement.Sample.Pair.Source;

    LanguagePair IInLanguage.Pair => _agreement.Sample.Pair;

    /// <summary>The metric with all its settings.</summary>
    public string Signature => _agreement.Signature;

    /// <summary>What the correlations were averaged over, or null where all points are pooled.</summary>
    public string? GroupBy => _agreement.GroupBy?.ToString();

    /// <summary>Its cluster among the metrics, from 1, by permutation tests of Pearson's r.</summary>
    public int? Rank => _agreement.Rank;

    /// <summary>At system level: 1 less the mean gap between the judges' and the metric's p-values over all pairs of systems.</summary>
    public double? SoftPairwiseAccuracy => _agreement.SoftPairwiseAccuracy;

    /// <summary>At segment level: the share of pairs within a segment that the metric orders or ties as the judges do.</summary>
    public double? TieAccuracy => _agreement.Ties?.Accuracy;

    /// <summary>The gap up to which the metric's scores tie, chosen to make <see cref="TieAccuracy"/> highest.</summary>
    public double? TieThreshold => _agreement.Ties?.Threshold;

    /// <summary>The accuracy of calling every pair a tie.</summary>
    public double? TieBaseline => _agreement.Ties?.Baseline;

    internal Agreement Agreement => _agreement;
}
