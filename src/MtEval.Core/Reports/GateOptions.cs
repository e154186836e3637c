namespace MtEval.Core;

/// <summary>What a quality gate demands, beyond no issue and no comparison that is worse.</summary>
public sealed record GateOptions
{
    /// <summary>By metric name, the worst score that passes.</summary>
    public ImmutableDictionary<string, double> Thresholds { get; init; } = [];

    /// <summary>By metric name, the largest drop that does not matter. The name "" stands for all others.</summary>
    public ImmutableDictionary<string, double> Tolerances { get; init; } = [];

    /// <summary>The most broken segments that a system may have, over all its languages.</summary>
    public int MaxBroken { get; init; }

    /// <summary>The least severity of an issue that fails.</summary>
    public IssueSeverity FailOn { get; init; } = IssueSeverity.Warning;

    /// <summary>Asked at the end: whether a search for issues ran, so that the lack of any is a result.</summary>
    public Func<bool> HasSearchedForIssues { get; init; } = () => false;

    /// <summary>Asked at the end: the errors that cost earlier steps some of their results. Each is a failure.</summary>
    public Func<IEnumerable<string>> Faults { get; init; } = () => [];
}
