namespace MtEval.Core;

/// <summary>How oracles are found and filtered.</summary>
public sealed record OracleOptions
{
    /// <summary>Cuts the lists to this length first.</summary>
    public int? ListLength
    {
        get;
        init => field = CandidateList.CheckedLength(value);
    }

    /// <summary>An accepted oracle is ahead of the second cluster of scores by more than this. Without it, the average of the mean and the median over all lists.</summary>
    public double? DifferenceThreshold { get; init; }

    /// <summary>In an accepted list, more than this share of candidates is outside the two best clusters. Without it, the average of the mean and the median.</summary>
    public double? DiversityThreshold { get; init; }
}

/// <summary>How lists are surveyed.</summary>
public sealed record SurveyOptions
{
    /// <summary>Cuts the lists to each of these lengths, with results for each. With none, they stay whole.</summary>
    public ImmutableArray<int> ListLengths
    {
        get;
        init => field = [.. value.Select(length => CandidateList.CheckedLength(length)!.Value)];
    } = [];

    /// <summary>How many of each list's first candidates the best of the top is chosen from.</summary>
    public int Top
    {
        get;
        init => field = CandidateList.CheckedLength(value)!.Value;
    } = 5;

    /// <inheritdoc cref="OracleOptions.DifferenceThreshold"/>
    public double? DifferenceThreshold { get; init; }

    /// <inheritdoc cref="OracleOptions.DiversityThreshold"/>
    public double? DiversityThreshold { get; init; }
}

/// <summary>How the oracles of reordered lists are followed.</summary>
public sealed record MovementOptions
{
    /// <summary>Cuts the lists of both sides to this length first.</summary>
    public int? ListLength
    {
        get;
        init => field = CandidateList.CheckedLength(value);
    }

    /// <summary>The rank that oracles are counted into and out of.</summary>
    public int Top
    {
        get;
        init => field = CandidateList.CheckedLength(value)!.Value;
    } = 5;
}
