namespace MtEval.Core.NBest.Rescoring;

/// <summary>A decoder's weights, in the order of their source.</summary>
internal sealed class FeatureWeights(string source, IReadOnlyList<(string Name, double Value)> weights)
{
    private readonly Dictionary<string, int> _indices = weights
        .Index()
        .DistinctBy(entry => entry.Item.Name)
        .ToDictionary(entry => entry.Item.Name, entry => entry.Index);

    public IReadOnlyList<(string Name, double Value)> All => weights;

    /// <summary>Where a feature's weight stands. Unlabelled features take the weights in order, if there are just as many.</summary>
    public FSharpOption<int> IndexOf(string[] features, int feature)
    {
        var name = features[feature];
        if (
            _indices.TryGetValue(name, out var index)
            || _indices.TryGetValue(name.EndsWith("_0", StringComparison.Ordinal) ? name[..^2] : name + "_0", out index)
        )
        {
            return index;
        }

        return name == Features.NameOf(Features.Unlabelled, feature, features.Length) && features.Length == weights.Count
            ? feature
            : FSharpOption<int>.None;
    }

    /// <summary>The weight of each of a candidate's features.</summary>
    public double[] For(NBestCandidate candidate) =>
        [
            .. candidate.Features.Names.Select(
                (name, feature) =>
                    IndexOf(candidate.Features.Names, feature) is { } index
                        ? weights[index.Value].Value
                        : throw candidate.Origin.Fault(ErrorKind.InvalidWeights, $"The feature '{name}' has no weight in {source}.")
            ),
        ];
}
