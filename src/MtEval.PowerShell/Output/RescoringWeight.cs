using MtEval.Core.NBest.Rescoring;

namespace MtEval;

/// <summary>One feature's old and new weight. The shares are of the lists learned from, from 0 to 1.</summary>
public sealed class RescoringWeight : IReportable
{
    private readonly LearnedWeight _weight;
    private readonly Metric _metric;

    internal RescoringWeight(LearnedWeight weight, Metric metric) => (_weight, _metric) = (weight, metric);

    public string Feature => _weight.Feature;

    public double OracleMean => _weight.OracleMean;

    public double TopMean => _weight.TopMean;

    public double Weight => _weight.Weight;

    public double NewWeight => _weight.NewWeight;

    public double FavoursOracle => _weight.FavoursOracle;

    public double FavoursTop => _weight.FavoursTop;

    public double FavoursNeither => _weight.FavoursNeither;

    public int Lists => _weight.Lists;

    /// <summary>Where the old weights were recovered: the share of the totals' variation that they explain.</summary>
    public double? Fit => _weight.Fit;

    public string Signature => Core.Metrics.Naming.Signature.Of(_metric, _weight.References);

    object IReportable.Result => _weight;
}
