using MtEval.Core.Metrics.Naming;

namespace MtEval;

/// <summary>A metric of the catalogue.</summary>
public sealed class MetricInfo
{
    private readonly Metric _metric;
    private readonly MetricFamily _family;

    internal MetricInfo(Metric metric, MetricFamily family) => (_metric, _family) = (metric, family);

    /// <summary>The name that selects the metric.</summary>
    public string Name => _metric.Name;

    /// <summary>The range of its scores.</summary>
    public string Scale => _family.Scale;

    /// <summary>False for error rates.</summary>
    public bool HigherIsBetter => _metric.HigherIsBetter;

    /// <summary>What it measures.</summary>
    public string Description => _family.Description;

    /// <summary>Each option with its default, as a signature spells it.</summary>
    public string Options => _metric.Options;
}
