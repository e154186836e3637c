using MtEval.Core.Statistics;

namespace MtEval;

/// <summary>One system against the baseline under one metric.</summary>
public sealed class SystemComparison : IReportable
{
    private readonly Comparison _test;

    internal SystemComparison(Comparison test) => _test = test;

    /// <summary>The system's name.</summary>
    public string System => _test.System.System;

    /// <summary>The baseline's name.</summary>
    public string Baseline => _test.Baseline.System;

    /// <summary>The metric's name.</summary>
    public string Metric => _test.System.Metric.Name;

    /// <summary>The score, on the metric's own scale.</summary>
    public double Score => _test.System.Score;

    /// <summary>The baseline's score.</summary>
    public double BaselineScore => _test.Baseline.Score;

    /// <summary>The score less the baseline's.</summary>
    public double Delta => Score - BaselineScore;

    /// <summary>The two-sided p-value of the paired test.</summary>
    public double PValue => _test.PValue;

    /// <summary>The p-value after Holm's adjustment over the systems.</summary>
    public double AdjustedPValue => _test.AdjustedPValue;

    /// <summary>Whether the adjusted p-value is below 0.05.</summary>
    public bool Significant => _test.IsSignificant;

    /// <summary>False for error rates.</summary>
    public bool HigherIsBetter => _test.System.Metric.HigherIsBetter;

    /// <summary>The paired test that was used.</summary>
    public string Test => _test.System.Resampling!.Kind.ToString();

    /// <summary>The number of segments.</summary>
    public int Segments => _test.System.Segments;

    /// <summary>The target language, or null where it is unknown.</summary>
    public string? Language => _test.System.Language;

    /// <summary>The metric with all its settings.</summary>
    public string Signature => _test.System.Signature;

    object IReportable.Result => _test;
}
