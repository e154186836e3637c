using System.Collections.Frozen;

namespace MtEval.Core;

/// <summary>A decoder's weights, in the order of their source. It is immutable.</summary>
public sealed class FeatureWeights
{
    private readonly string _source;
    private readonly FrozenDictionary<string, int> _indices;

    /// <summary>Weights by feature; where a name repeats, its first weight counts. <paramref name="source"/> is what messages call them.</summary>
    public FeatureWeights(string source, IEnumerable<(string Name, double Value)> weights)
    {
        _source = source;
        All = [.. weights];
        _indices = All.Index()
            .DistinctBy(weight => weight.Item.Name)
            .ToFrozenDictionary(weight => weight.Item.Name, weight => weight.Index);
    }

    /// <summary>Each feature with its weight.</summary>
    public ImmutableArray<(string Name, double Value)> All { get; }

    /// <summary>Where a feature's weight stands. Unlabelled features take the weights in order, if there are just as many.</summary>
    internal FSharpOption<int> IndexOf(ImmutableArray<string> features, int feature)
    {
        var name = features[feature];
        if (
            _indices.TryGetValue(name, out var index)
            || _indices.TryGetValue(name.EndsWith("_0", StringComparison.Ordinal) ? name[..^2] : name + "_0", out index)
        )
        {
            return index;
        }

        return name == Features.NameOf(Features.Unlabelled, feature, features.Length) && features.Length == All.Length
            ? feature
            : FSharpOption<int>.None;
    }

    /// <summary>The weight of each of a candidate's features.</summary>
    internal double[] For(ListEntry candidate) =>
        [
            .. candidate.Features.Names.Select(
                (name, feature) =>
                    IndexOf(candidate.Features.Names, feature) is { } index
                        ? All[index.Value].Value
                        : throw candidate.Origin.Fault(ErrorKind.InvalidWeights, $"The feature '{name}' has no weight in {_source}.")
            ),
        ];
}
