namespace MtEval.Core.Metrics;

/// <summary>The figures that people quote beside a score. Each metric fills in its own.</summary>
internal sealed record Figures
{
    public double? Precision { get; init; }

    public double? Recall { get; init; }

    public ImmutableArray<double> NgramPrecisions { get; init; } = [];

    public double? BrevityPenalty { get; init; }

    public double? CandidateLength { get; init; }

    public double? ReferenceLength { get; init; }

    public double? Edits { get; init; }

    public double? Substitutions { get; init; }

    public double? Insertions { get; init; }

    public double? Deletions { get; init; }

    public double? Shifts { get; init; }

    public double? Matches { get; init; }

    public double? Chunks { get; init; }

    public double? Nkt { get; init; }

    public int? Unit { get; init; }

    public int? Order { get; init; }

    public double? this[Figure figure] => figure == Figure.Precision ? Precision : Recall;
}
