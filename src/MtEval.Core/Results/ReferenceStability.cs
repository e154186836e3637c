using MtEval.Core.Statistics;

namespace MtEval;

/// <summary>How far one metric's scores move when each reference is used alone.</summary>
public sealed class ReferenceStability : IInLanguage
{
    private readonly Spread _spread;

    internal ReferenceStability(Spread spread) => _spread = spread;

    /// <summary>The metric's name.</summary>
    public string Metric => _spread.Sample.Metric.Name;

    /// <summary>The system's name.</summary>
    public string? System => _spread.System;

    /// <summary>The mean over single references.</summary>
    public double MeanScore => _spread.Mean;

    /// <summary>The score's deviation over single references.</summary>
    public double StandardDeviation => _spread.Deviation;

    /// <summary>The precision's deviation over single references.</summary>
    public double? PrecisionDeviation => _spread.PrecisionDeviation;

    /// <summary>The recall's deviation over single references.</summary>
    public double? RecallDeviation => _spread.RecallDeviation;

    /// <summary>The number of systems.</summary>
    public int Systems => _spread.Systems;

    /// <summary>The number of references.</summary>
    public int References => _spread.References;

    /// <summary>The target language, or null where it is unknown.</summary>
    public string? Language => _spread.Sample.Pair.Target;

    /// <summary>The source language, or null where it is unknown.</summary>
    public string? SourceLanguage => _spread.Sample.Pair.Source;

    LanguagePair IInLanguage.Pair => _spread.Sample.Pair;

    /// <summary>The metric with all its settings.</summary>
    public string Signature => _spread.Sample.Signature;
}
