using System.Text.Json;

namespace MtEval.PropertyTests.Built;

/// <summary>A model of XLM-R's design with random weights, saved as the official tools save theirs. The benchmarks share it.</summary>
internal sealed record BuiltModel(string[] Pieces)
{
    private static readonly string[] AttentionParts = ["self.query", "self.key", "self.value", "output.dense"];

    public int Width { get; init; } = 16;

    public int Layers { get; init; } = 3;

    public int Heads { get; init; } = 2;

    public int Positions { get; init; } = 514;

    public int Vocabulary { get; init; } = Pieces.Length + 4;

    public int[] Hidden { get; init; } = [12, 6];

    public string Kind { get; init; } = "regression_metric";

    /// <summary>COMET's settings, beyond the sizes of its head.</summary>
    public (string Name, object? Value)[] Settings { get; init; } = [];

    /// <summary>A vocabulary in which these texts take about as many tokens as in XLM-R's.</summary>
    public static string[] PiecesOf(IEnumerable<string> texts) =>
        [
            .. texts
                .SelectMany(text => text.Split(' '))
                .SelectMany(word => $"\u2581{word}".Chunk(6))
                .Select(piece => new string(piece))
                .Distinct(),
        ];

    public IEnumerable<Weight> Encoder(string prefix)
    {
        (string, int)[] tables = [("word", Vocabulary), ("position", Positions), ("token_type", 1)];
        return tables
            .Select(table => new Weight($"embeddings.{table.Item1}_embeddings.weight", [table.Item2, Width]))
            .Concat(Norm("embeddings.LayerNorm"))
            .Concat(Enumerable.Range(0, Layers).SelectMany(layer => Layer($"encoder.layer.{layer}.")))
            .Select(weight => weight with { Name = prefix + weight.Name });
    }

    public IEnumerable<Weight> Comet()
    {
        var features = Kind switch
        {
            "regression_metric" => 6,
            "unified_metric" => 1,
            _ => 4,
        };
        int[] sizes = [features * Width, .. Hidden, 1];
        return Encoder("encoder.model.")
            .Concat(Enumerable.Range(0, Layers + 1).Select(layer => new Weight($"layerwise_attention.scalar_parameters.{layer}", [1])))
            .Append(new Weight("layerwise_attention.gamma", [1], Centre: 2))
            .Concat(sizes.Skip(1).SelectMany((size, n) => Linear($"estimator.ff.{3 * n}", size, sizes[n])));
    }

    public string SaveComet(string folder, IEnumerable<Weight>? weights = null)
    {
        SaveEncoder(folder);
        File.WriteAllText($"{folder}/hparams.yaml", $"class_identifier: {Kind}\npretrained_model: built-encoder\n");
        Directory.CreateDirectory($"{folder}/checkpoints");
        WeightFiles.SaveTorch(
            $"{folder}/checkpoints/model.ckpt",
            [.. weights ?? Comet()],
            [("hidden_sizes", Hidden.Cast<object>().ToList()), .. Settings]
        );
        return folder;
    }

    public string SaveBert(string folder, string type = "F32")
    {
        SaveEncoder(folder);
        WeightFiles.SaveSafetensors($"{folder}/model.safetensors", [.. Encoder("roberta.")], type);
        return folder;
    }

    /// <summary>Saves small models under the default names, in Hugging Face's layout.</summary>
    public void SaveCache(string root)
    {
        SaveComet(Snapshot("Unbabel--wmt22-comet-da"));
        (this with { Kind = "unified_metric", Settings = [("input_segments", new List<object> { "mt", "src" })] }).SaveComet(
            Snapshot("Unbabel--wmt22-cometkiwi-da")
        );
        foreach (var name in new[] { "roberta-large", "bert-base-multilingual-cased" })
            (this with { Layers = 17 }).SaveBert(Snapshot(name));

        string Snapshot(string name)
        {
            File.WriteAllText($"{Directory.CreateDirectory($"{root}/models--{name}/refs")}/main", "built");
            return $"{root}/models--{name}/snapshots/built";
        }
    }

    private static Weight[] Linear(string name, int outputs, int inputs) =>
        [new($"{name}.weight", [outputs, inputs]), new($"{name}.bias", [outputs])];

    private Weight[] Norm(string name) => [new($"{name}.weight", [Width], Centre: 1), new($"{name}.bias", [Width])];

    private Weight[] Layer(string name) =>
        [
            .. AttentionParts.SelectMany(part => Linear($"{name}attention.{part}", Width, Width)),
            .. Norm($"{name}attention.output.LayerNorm"),
            .. Linear($"{name}intermediate.dense", 4 * Width, Width),
            .. Linear($"{name}output.dense", Width, 4 * Width),
            .. Norm($"{name}output.LayerNorm"),
        ];

    private void SaveEncoder(string folder)
    {
        string[] special = ["<s>", "<pad>", "</s>", "<unk>"];
        var config = new
        {
            model_type = "xlm-roberta",
            hidden_size = Width,
            intermediate_size = 4 * Width,
            num_hidden_layers = Layers,
            num_attention_heads = Heads,
            max_position_embeddings = Positions,
            layer_norm_eps = 1e-5,
        };
        var tokenizer = new
        {
            added_tokens = special.Select((content, id) => new { id, content }),
            pre_tokenizer = new { type = "Metaspace" },
            post_processor = new { cls = new object[] { "<s>", 0 }, sep = new object[] { "</s>", 2 } },
            model = new { unk_id = 3, vocab = special.Concat(Pieces).Select(piece => new object[] { piece, -1 }) },
        };
        Directory.CreateDirectory(folder);
        File.WriteAllText($"{folder}/config.json", JsonSerializer.Serialize(config));
        File.WriteAllText($"{folder}/tokenizer.json", JsonSerializer.Serialize(tokenizer));
    }
}
