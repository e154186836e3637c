using MtEval.Core.Statistics;

namespace MtEval;

/// <summary>One system against the baseline under one metric.</summary>
public sealed class SystemComparison : IReportable
{
    private readonly Comparison _test;

    internal SystemComparison(Comparison test) => _test = test;

    public string System => _test.System.System;

    public string Baseline => _test.Baseline.System;

    public string Metric => _test.System.Metric.Name;

    public double Score => _test.System.Score;

    public double BaselineScore => _test.Baseline.Score;

    public double Delta => Score - BaselineScore;

    public double PValue => _test.PValue;

    public double AdjustedPValue => _test.AdjustedPValue;

    public bool Significant => _test.IsSignificant;

    public bool HigherIsBetter => _test.System.Metric.HigherIsBetter;

    public string Test => _test.System.Resampling!.Kind.ToString();

    public int Segments => _test.System.Segments;

    public string Signature => _test.System.Signature;

    object IReportable.Result => _test;
}
