namespace MtEval.Core;

/// <summary>How a feature's new weight follows from the oracles' and the 1-bests' mean values of it.</summary>
public enum RescoringMethod
{
    /// <summary>Adds their difference.</summary>
    Sum,

    /// <summary>Multiplies by their ratio.</summary>
    Product,
}

/// <summary>How new weights are learned.</summary>
public sealed record RescoringOptions
{
    /// <summary>The formula.</summary>
    public RescoringMethod Method { get; init; }

    /// <summary>The decoder's weights. Without them, they are recovered from the lists' totals.</summary>
    public FeatureWeights? Weights { get; init; }

    /// <summary>Cuts the lists to this length before anything else.</summary>
    public int? ListLength
    {
        get;
        init => field = CandidateList.CheckedLength(value);
    }

    /// <summary>Scales each change of weight; 1 is the paper's. With null, the step is chosen that gives the lists the best 1-best, for which they are held in memory.</summary>
    public double? StepSize
    {
        get;
        init =>
            field =
                value is null || (value >= 0 && double.IsFinite(value.Value))
                    ? value
                    : throw new ArgumentOutOfRangeException(nameof(value));
    } = 1;

    /// <summary>Learns from every list, not only from those that pass the filters.</summary>
    public bool NoFilter { get; init; }

    /// <inheritdoc cref="OracleOptions.DifferenceThreshold"/>
    public double? DifferenceThreshold { get; init; }

    /// <inheritdoc cref="OracleOptions.DiversityThreshold"/>
    public double? DiversityThreshold { get; init; }
}
