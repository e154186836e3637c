using MtEval.Core.Runtime;

namespace MtEval.Core.Metrics.Naming;

/// <summary>A metric as someone asked for it: a name, and options spelled as in a signature.</summary>
internal sealed record MetricSpec(string Name)
{
    public IReadOnlyDictionary<string, string> Options { get; private init; } = new Dictionary<string, string>();

    /// <summary>A null value leaves the option to its default.</summary>
    public MetricSpec With(string key, string? value) =>
        value is null ? this : this with { Options = new Dictionary<string, string>(Options) { [key] = value } };

    public MetricSpec With(string key, double value) => With(key, Numbers.Format(value));

    public MetricSpec With(string key, bool value) => With(key, value ? "yes" : "no");
}
