using System.Collections.ObjectModel;
using System.Diagnostics.CodeAnalysis;

namespace MtEval;

/// <summary>A candidate's features by name, in the file's order.</summary>
[SuppressMessage("Naming", "CA1710", Justification = "Scripts meet it as the Features property, not by its type's name.")]
public sealed class FeatureValues : ReadOnlyDictionary<string, double>
{
    internal FeatureValues(Features features)
        : base(new OrderedDictionary<string, double>(features.All.Select(feature => KeyValuePair.Create(feature.Name, feature.Value)))) { }

    /// <inheritdoc/>
    public override string ToString() => string.Join(' ', this.Select(feature => $"{feature.Key}={Numbers.Format(feature.Value)}"));
}
