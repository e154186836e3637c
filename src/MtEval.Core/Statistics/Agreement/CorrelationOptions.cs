using MtEval.Core.Scoring;

namespace MtEval.Core;

/// <summary>What is scored as one point of a correlation.</summary>
public enum CorrelationLevel
{
    /// <summary>Each system's whole translation.</summary>
    System,

    /// <summary>Each system's translation of each segment.</summary>
    Segment,

    /// <summary>Each system's translation of each document.</summary>
    Document,
}

/// <summary>How metrics are compared with human scores.</summary>
public sealed record CorrelationOptions
{
    /// <summary>The columns of human scores. With none, every numeric column that is not an id.</summary>
    public ImmutableArray<string> HumanScoreColumns { get; init; } = [];

    /// <summary>Files of outside metrics' scores. With these alone, the test set needs no translations.</summary>
    public ImmutableArray<InputFile> MetricScores { get; init; } = [];

    /// <summary>The names of outside scores that fall as quality rises. TER, WER, CER and MetricX count so unasked, unless they are already negated.</summary>
    public ImmutableArray<string> LowerIsBetter { get; init; } = [];

    /// <summary>What one point is.</summary>
    public CorrelationLevel Level { get; init; }

    /// <summary>What the intervals draw: systems, segments or documents. Without it, what <see cref="Level"/> says.</summary>
    public CorrelationLevel? Resample { get; init; }

    /// <summary>Averages the correlations within each system, or within each unit of <see cref="Level"/>. Without it, all points are pooled.</summary>
    public CorrelationLevel? GroupBy { get; init; }

    /// <summary>The number of bootstrap samples and of permutations.</summary>
    public int Samples
    {
        get;
        init => field = Resampling.Checked(value);
    } = Resampling.DefaultSamples;

    /// <summary>The seed of all that is drawn.</summary>
    public int Seed { get; init; } = Resampling.DefaultSeed;
}
