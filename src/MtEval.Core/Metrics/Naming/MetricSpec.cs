namespace MtEval.Core.Metrics.Naming;

/// <summary>A metric as someone asked for it: a name, and options spelled as in a signature.</summary>
internal sealed record MetricSpec(string Name)
{
    private ImmutableArray<Option> Options { get; init; } = [];

    public IEnumerable<string> Keys => Options.Select(option => option.Key);

    public string? this[string key] => Options.FirstOrDefault(option => option.Key == key)?.Value;

    public MetricSpec With(string key, string value) => this with { Options = Options.Add(new Option(key, value)) };

    public MetricSpec Without(string key) => this with { Options = Options.RemoveAll(option => option.Key == key) };

    private sealed record Option(string Key, string Value);
}
