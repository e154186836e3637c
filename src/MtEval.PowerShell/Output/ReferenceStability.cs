using MtEval.Core.Statistics;

namespace MtEval;

/// <summary>How far one metric's scores move when each reference is used alone.</summary>
public sealed class ReferenceStability
{
    private readonly Spread _spread;

    internal ReferenceStability(Spread spread) => _spread = spread;

    public string Metric => _spread.Sample.Metric.Name;

    public string? System => _spread.System;

    public double MeanScore => _spread.Mean;

    public double StandardDeviation => _spread.Deviation;

    public double? PrecisionDeviation => _spread.PrecisionDeviation;

    public double? RecallDeviation => _spread.RecallDeviation;

    public int Systems => _spread.Systems;

    public int References => _spread.References;

    public string Signature => _spread.Sample.Signature;
}
