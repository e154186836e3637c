using MtEval.Neural.Checkpoints;

namespace MtEval.Neural.Onnx;

internal sealed record LayerWeights(
    Affine Query,
    Affine Key,
    Affine Value,
    Affine Mixed,
    Affine MixedNorm,
    Affine Inner,
    Affine Output,
    Affine OutputNorm
);

/// <summary>An encoder's weights as far as one layer, each found and checked for its shape, and none read yet.</summary>
internal sealed record EncoderWeights(
    EncoderConfig Config,
    string Path,
    Tensor Words,
    Tensor Positions,
    Tensor Types,
    Affine Norm,
    ImmutableArray<LayerWeights> Layers
)
{
    public static EncoderWeights Find(Checkpoint file, string start, EncoderConfig config, int lastLayer)
    {
        var width = config.Width;
        var prefix = new[] { start + "bert.", start + "roberta." }.FirstOrDefault(
            one => file.Names.Any(name => name.StartsWith(one, StringComparison.Ordinal)),
            start
        );
        return new EncoderWeights(
            config,
            file.Path,
            Table("word", -1),
            Table("position", config.Positions),
            Table("token_type", -1),
            Norm("embeddings.LayerNorm"),
            [.. Enumerable.Range(0, lastLayer).Select(n => Layer($"encoder.layer.{n}."))]
        );

        Tensor Table(string name, long rows) => file.Weight($"{prefix}embeddings.{name}_embeddings.weight", rows, width);

        LayerWeights Layer(string layer) =>
            new(
                Linear(layer + "attention.self.query", width, width),
                Linear(layer + "attention.self.key", width, width),
                Linear(layer + "attention.self.value", width, width),
                Linear(layer + "attention.output.dense", width, width),
                Norm(layer + "attention.output.LayerNorm"),
                Linear(layer + "intermediate.dense", config.Inner, width),
                Linear(layer + "output.dense", width, config.Inner),
                Norm(layer + "output.LayerNorm")
            );

        Affine Linear(string name, long outputs, long inputs) =>
            new(file.Weight($"{prefix}{name}.weight", outputs, inputs), file.Weight($"{prefix}{name}.bias", outputs));

        // Old BERTs call a norm's weights gamma and beta.
        Affine Norm(string name)
        {
            var (scale, shift) = file.Has($"{prefix}{name}.gamma") ? ("gamma", "beta") : ("weight", "bias");
            return new(file.Weight($"{prefix}{name}.{scale}", width), file.Weight($"{prefix}{name}.{shift}", width));
        }
    }
}
