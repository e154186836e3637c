using MtEval.Core.NBest.Rescoring;

namespace MtEval;

/// <summary>One feature's old and new weight. The shares are of the lists learned from, from 0 to 1.</summary>
public sealed class RescoringWeight : IInLanguage
{
    private readonly LearnedWeight _weight;

    internal RescoringWeight(LearnedWeight weight) => _weight = weight;

    /// <summary>The feature's name.</summary>
    public string Feature => _weight.Feature;

    /// <summary>Its mean value in the oracles.</summary>
    public double OracleMean => _weight.OracleMean;

    /// <summary>Its mean value in the decoder's first choices.</summary>
    public double TopMean => _weight.TopMean;

    /// <summary>The decoder's weight.</summary>
    public double Weight => _weight.Weight;

    /// <summary>The weight to rescore with.</summary>
    public double NewWeight => _weight.NewWeight;

    /// <summary>The share of lists in which it favours the oracle.</summary>
    public double FavoursOracle => _weight.FavoursOracle;

    /// <summary>The share of lists in which it favours the first choice.</summary>
    public double FavoursTop => _weight.FavoursTop;

    /// <summary>The share of lists in which it favours neither.</summary>
    public double FavoursNeither => _weight.FavoursNeither;

    /// <summary>The share of the paper's change of weight that was taken.</summary>
    public double StepSize => _weight.Step;

    /// <summary>The number of lists.</summary>
    public int Lists => _weight.Lists;

    /// <summary>Where the old weights were recovered: the share of the totals' variation that they explain.</summary>
    public double? Fit => _weight.Fit;

    /// <summary>The target language, or null where it is unknown.</summary>
    public string? Language => _weight.Pair.Target;

    /// <summary>The source language, or null where it is unknown.</summary>
    public string? SourceLanguage => _weight.Pair.Source;

    LanguagePair IInLanguage.Pair => _weight.Pair;

    /// <summary>The metric with all its settings.</summary>
    public string Signature => Core.Metrics.Naming.Signature.Of(_weight.Metric, _weight.References);
}
