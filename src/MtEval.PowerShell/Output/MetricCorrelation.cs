using MtEval.Core.Statistics.Agreement;

namespace MtEval;

/// <summary>How well one metric agrees with one column of human scores. An undefined correlation is null and its p-value 1, since a null would pass a filter such as -lt 0.05.</summary>
public sealed class MetricCorrelation : IReportable
{
    private readonly Agreement _agreement;

    internal MetricCorrelation(Agreement agreement) => _agreement = agreement;

    public string Metric => _agreement.Metric.Metric;

    public string HumanScore => _agreement.HumanScore;

    public string Level => _agreement.PerSegment ? "Segment" : "System";

    public int Count => _agreement.HumanScores.Length;

    public double? Pearson => _agreement.Coefficients?[0].Value;

    public double? PearsonLower => _agreement.Coefficients?[0].Interval?.Lower;

    public double? PearsonUpper => _agreement.Coefficients?[0].Interval?.Upper;

    public double PearsonPValue => _agreement.Coefficients?[0].PValue ?? 1;

    public double? Spearman => _agreement.Coefficients?[1].Value;

    public double? SpearmanLower => _agreement.Coefficients?[1].Interval?.Lower;

    public double? SpearmanUpper => _agreement.Coefficients?[1].Interval?.Upper;

    public double SpearmanPValue => _agreement.Coefficients?[1].PValue ?? 1;

    public double? Kendall => _agreement.Coefficients?[2].Value;

    public double? KendallLower => _agreement.Coefficients?[2].Interval?.Lower;

    public double? KendallUpper => _agreement.Coefficients?[2].Interval?.Upper;

    public double KendallPValue => _agreement.Coefficients?[2].PValue ?? 1;

    public double? PairwiseAccuracy => _agreement.PairwiseAccuracy;

    public double WilliamsPValue => _agreement.WilliamsPValue;

    public bool TiedWithBest => _agreement.TiedWithBest;

    public string? Note => _agreement.Note;

    public string Signature => _agreement.Metric.Signature;

    object IReportable.Result => _agreement;
}
