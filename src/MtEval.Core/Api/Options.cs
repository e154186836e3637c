using MtEval.Core.Scoring;

namespace MtEval.Core;

/// <summary>How systems are scored.</summary>
public sealed record ScoreOptions
{
    /// <summary>Takes a result for each segment, in order and on the calling thread, in place of those for whole systems.</summary>
    public Action<SegmentScore>? OnSegment { get; init; }

    /// <summary>Gives a result for each document, in place of one for each system.</summary>
    public bool PerDocument { get; init; }

    /// <summary>Gives a result for each value of another column or property of the rows, or for each Domain, Document or Length.</summary>
    public string? By { get; init; }

    /// <summary>Gives rgbF a result for each unit.</summary>
    public bool PerUnit { get; init; }

    /// <summary>Gives rgbF a result for each unit and n-gram order.</summary>
    public bool PerNgram { get; init; }

    /// <summary>Adds a 95% bootstrap interval.</summary>
    public bool Confidence { get; init; }

    /// <summary>The number of bootstrap samples.</summary>
    public int Samples
    {
        get;
        init => field = Resampling.Checked(value);
    } = Resampling.DefaultSamples;

    /// <summary>The seed of the bootstrap.</summary>
    public int Seed { get; init; } = Resampling.DefaultSeed;
}

/// <summary>How systems are compared with a baseline.</summary>
public sealed record CompareOptions
{
    /// <summary>The baseline's name. Without it, the test set's <see cref="TestSetInput.Baselines"/>.</summary>
    public string? Baseline { get; init; }

    /// <summary>Files of outside metrics' scores for each segment. With these alone, the test set needs no translations.</summary>
    public ImmutableArray<InputFile> MetricScores { get; init; } = [];

    /// <summary>The names of outside scores that fall as quality rises. TER, WER, CER and MetricX count so unasked, unless they are already negated.</summary>
    public ImmutableArray<string> LowerIsBetter { get; init; } = [];

    /// <summary>Takes a result for each segment, in order and on the calling thread, in place of the tests.</summary>
    public Action<SegmentComparison>? OnSegment { get; init; }

    /// <inheritdoc cref="ScoreOptions.By"/>
    public string? By { get; init; }

    /// <summary>The paired test.</summary>
    public PairedTest Test { get; init; }

    /// <summary>The number of trials or samples. Without it, 10,000 for randomization and 1,000 for the bootstrap.</summary>
    public int? Samples
    {
        get;
        init => field = value is { } samples ? Resampling.Checked(samples) : null;
    }

    /// <summary>The seed of the test.</summary>
    public int Seed { get; init; } = Resampling.DefaultSeed;
}

/// <summary>How ORANGE is worked out.</summary>
public sealed record OrangeOptions
{
    /// <summary>Cuts the lists to each of these lengths, with results for each. With none, they stay whole.</summary>
    public ImmutableArray<int> ListLengths
    {
        get;
        init => field = [.. value.Select(length => CandidateList.CheckedLength(length)!.Value)];
    } = [];

    /// <summary>Leaves out lists that are shorter than the length under study, as the paper does. For whole lists that is the longest.</summary>
    public bool FullListsOnly { get; init; }

    /// <summary>Keeps, at every list length, only the segments whose lists have the greatest, as the paper's Figure 1 does.</summary>
    public bool SameSegments { get; init; }

    /// <summary>Takes each segment's rank, in order and on the calling thread, in place of the results for all.</summary>
    public Action<OrangeRank>? OnSegment { get; init; }

    /// <summary>The number of bootstrap samples.</summary>
    public int Samples
    {
        get;
        init => field = Resampling.Checked(value);
    } = Resampling.DefaultSamples;

    /// <summary>The seed of the bootstrap.</summary>
    public int Seed { get; init; } = Resampling.DefaultSeed;
}
