using System.Text.Json;

namespace MtEval.Neural.Checkpoints;

/// <summary>The shape of a BERT, RoBERTa or XLM-R encoder, from its config.json. <c>FirstPosition</c> is the row of a text's first token.</summary>
internal sealed record EncoderConfig(int Width, int Inner, int Layers, int Heads, int Positions, int FirstPosition, float Epsilon)
{
    public static EncoderConfig Read(string path) => ModelFile.Json(path, json =>
        {
            var type = Known(json, path, "model_type", "bert", "roberta", "xlm-roberta", "camembert");
            Known(json, path, "hidden_act", "gelu");
            Known(json, path, "position_embedding_type", "absolute");
            var first = type == "bert" ? 0 : (json.Member("pad_token_id")?.GetInt32() ?? 1) + 1;
            var config = new EncoderConfig(
                Size("hidden_size"),
                Size("intermediate_size"),
                Size("num_hidden_layers"),
                Size("num_attention_heads"),
                Size("max_position_embeddings"),
                first,
                json.Member("layer_norm_eps")?.GetSingle() ?? 1e-12f
            );
            return config.Width % config.Heads == 0 && first >= 0 && config.Positions > first + 6
                ? config
                : throw new InvalidDataException("Its sizes do not fit together.");

            int Size(string name) =>
                json.Needed(name).GetInt32() is > 0 and < 1 << 20 and var size
                    ? size
                    : throw new InvalidDataException($"Its {name} is out of range.");
        });

    /// <summary>The first of the values stands in where the setting is absent.</summary>
    private static string Known(JsonElement json, string path, string setting, params string[] values)
    {
        var value = json.Member(setting)?.ToString() ?? values[0];
        return values.Contains(value)
            ? value
            : throw ModelFile.Fault(path, $"Its {setting} is '{value}', and MtEval knows only {string.Join(", ", values)}.");
    }
}
