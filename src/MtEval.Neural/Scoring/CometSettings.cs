using MtEval.Neural.Checkpoints;
using YamlDotNet.RepresentationModel;

namespace MtEval.Neural.Scoring;

internal enum CometKind
{
    Regression,
    Referenceless,
    Unified,
}

/// <summary>How a COMET model computes its score. <c>Layer</c> is null for the mix of all layers.</summary>
internal sealed record CometSettings(
    CometKind Kind,
    int? Layer,
    bool IsSparse,
    bool Standardises,
    bool PoolsFirstToken,
    string Activation,
    string? FinalActivation
)
{
    public const string YamlFile = "hparams.yaml";
    public const string WeightFile = "checkpoints/model.ckpt";

    private static readonly string[] Activations = ["Tanh", "Sigmoid", "Relu", "Gelu"];

    public bool ReadsSource { get; private init; } = true;

    public bool ReadsReference { get; private init; }

    /// <summary>The plain values at the top of hparams.yaml.</summary>
    public static Dictionary<string, string?> ReadYaml(string path) => ModelFile.Guard(path, () =>
        {
            using var text = new StreamReader(ModelFile.Open(path));
            var yaml = new YamlStream();
            yaml.Load(text);
            return ((YamlMappingNode)yaml.Documents[0].RootNode).ToDictionary(
                entry => $"{entry.Key}",
                entry => (entry.Value as YamlScalarNode)?.Value
            );
        });

    public static CometKind KindOf(Dictionary<string, string?> yaml, string path) =>
        yaml.GetValueOrDefault("class_identifier") switch
        {
            "regression_metric" => CometKind.Regression,
            "referenceless_regression_metric" => CometKind.Referenceless,
            "unified_metric" => CometKind.Unified,
            "xcomet_metric" => throw ModelFile.Fault(
                path,
                "This is XCOMET, which MtEval does not run: it needs 14 GB, and some twenty times COMET's work."
            ),
            var other => throw ModelFile.Fault(path, $"Its class_identifier is '{other}', which MtEval does not know."),
        };

    /// <summary>As COMET does, it takes the class from the YAML and the rest from the checkpoint. <paramref name="forcesSoftmax"/> is its patch for CometKiwi.</summary>
    public static CometSettings Of(CometKind kind, Checkpoint file, bool forcesSoftmax)
    {
        var saved = file.Settings;
        var isUnified = kind == CometKind.Unified;
        if (saved.Count == 0)
            throw ModelFile.Fault(file.Path, "It has no hyper_parameters, so it is not a checkpoint of COMET's.");
        Known("encoder_model", "XLM-RoBERTa", "MiniLM", "BERT");
        var layerKey = isUnified ? "sent_layer" : "layer";
        int? layer = saved.GetValueOrDefault(layerKey) is long and >= 0L and < 1000L and var number ? (int)(long)number : null;
        if (layer is null)
            Known(layerKey, "mix");

        var isSparse =
            !forcesSoftmax && (saved.GetValueOrDefault("layer_transformation") ?? (isUnified ? "sparsemax" : null)) is "sparsemax";
        var final = saved.GetValueOrDefault("final_activation") is null ? null : Known("final_activation", Activations);
        var settings = new CometSettings(
            kind,
            layer,
            isSparse,
            saved.GetValueOrDefault("layer_norm") is not false,
            isUnified || Known("pool", "avg", "cls") == "cls",
            Known("activations", Activations),
            final
        );
        var inputs = isUnified ? Inputs() : ["src", kind == CometKind.Regression ? "ref" : ""];
        return settings with { ReadsSource = inputs.Contains("src"), ReadsReference = inputs.Contains("ref") };

        string Known(string key, params string[] values)
        {
            var value = $"{saved.GetValueOrDefault(key) ?? values[0]}";
            return Array.Find(values, known => known.Equals(value, StringComparison.OrdinalIgnoreCase))
                ?? throw ModelFile.Fault(file.Path, $"Its {key} is '{value}', and MtEval knows only {string.Join(", ", values)}.");
        }

        List<object?> Inputs() =>
            saved.GetValueOrDefault("input_segments") switch
            {
                null => ["mt", "src", "ref"],
                PythonObject { Items: ["mt", "src" or "ref"] or ["mt", "src", "ref"] or ["mt", "ref", "src"] } list => list.Items,
                _ => throw ModelFile.Fault(file.Path, "Its input_segments are not mt with src, ref or both."),
            };
    }
}
