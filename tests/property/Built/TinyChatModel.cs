using System.Text;

namespace MtEval.PropertyTests.Built;

/// <summary>
/// Writes a GGUF file for llama.cpp: one layer, and a vocabulary of bytes. Its weights are random, but for a liking
/// for closing brackets, so that an answer under a schema soon ends.
/// </summary>
internal static class TinyChatModel
{
    private const int Width = 32;
    private const int Alignment = 32;
    private static readonly string[] Tokens = ["<unk>", "<s>", "</s>", .. Enumerable.Range(0, 256).Select(code => $"<0x{code:X2}>")];
    private static readonly string[] Liked = ["</s>", .. "{}[]\":".Select(mark => $"<0x{(int)mark:X2}>")];

    private enum Kind
    {
        Count = 4,
        Real = 6,
        Truth = 7,
        Text = 8,
        List = 9,
    }

    public static void Save(string path)
    {
        (string Name, object Value)[] settings =
        [
            ("general.architecture", "llama"),
            ("llama.context_length", 4096),
            ("llama.embedding_length", Width),
            ("llama.feed_forward_length", Width),
            ("llama.block_count", 1),
            ("llama.attention.head_count", 1),
            ("llama.attention.layer_norm_rms_epsilon", 1e-5f),
            ("tokenizer.ggml.model", "llama"),
            ("tokenizer.ggml.add_space_prefix", false),
            ("tokenizer.ggml.tokens", Tokens),
        ];
        var weights = Weights();
        using var file = new BinaryWriter(File.Create(path));
        file.Write("GGUF"u8);
        file.Write(3);
        file.Write((long)weights.Length);
        file.Write(settings.Length + 1L);
        foreach (var (name, value) in settings)
            WriteSetting(file, name, value);
        WriteTokenTypes(file);

        var offset = 0L;
        foreach (var (name, values) in weights)
        {
            WriteText(file, $"{name}.weight");
            long[] shape = values.Length == Width ? [Width] : [Width, values.Length / Width];
            file.Write(shape.Length);
            Array.ForEach(shape, file.Write);
            file.Write(0); // Single precision.
            file.Write(offset);
            offset += values.Length * sizeof(float);
        }

        file.Write(new byte[(Alignment - (file.BaseStream.Position % Alignment)) % Alignment]);
        foreach (var (_, values) in weights)
            Array.ForEach(values, file.Write);
    }

    private static (string Name, float[] Values)[] Weights()
    {
        var random = new Random(1);
        string[] norms = ["output_norm", "blk.0.attn_norm", "blk.0.ffn_norm"];
        string[] products = ["attn_q", "attn_k", "attn_v", "attn_output", "ffn_gate", "ffn_up", "ffn_down"];
        return
        [
            ("token_embd", Near(1, Tokens.Length)),
            ("output", [.. Tokens.SelectMany(token => Near(Liked.Contains(token) ? 1 : 0, 1))]),
            .. norms.Select(name => (name, Near(1, 1))),
            .. products.Select(name => ($"blk.0.{name}", Near(0, Width))),
        ];

        float[] Near(float mean, int rows) =>
            [.. Enumerable.Range(0, rows * Width).Select(_ => mean + ((random.NextSingle() - 0.5f) / 50))];
    }

    private static void WriteSetting(BinaryWriter file, string name, object value)
    {
        WriteText(file, name);
        file.Write(
            (int)(
                value switch
                {
                    int => Kind.Count,
                    float => Kind.Real,
                    bool => Kind.Truth,
                    string => Kind.Text,
                    _ => Kind.List,
                }
            )
        );
        switch (value)
        {
            case int count:
                file.Write(count);
                break;
            case float real:
                file.Write(real);
                break;
            case bool truth:
                file.Write(truth);
                break;
            case string text:
                WriteText(file, text);
                break;
            case string[] texts:
                file.Write((int)Kind.Text);
                file.Write((long)texts.Length);
                Array.ForEach(texts, text => WriteText(file, text));
                break;
        }
    }

    private static void WriteTokenTypes(BinaryWriter file)
    {
        const int SignedCount = 5;
        const int Control = 3;
        const int Byte = 6;
        WriteText(file, "tokenizer.ggml.token_type");
        file.Write((int)Kind.List);
        file.Write(SignedCount);
        file.Write((long)Tokens.Length);
        Array.ForEach(Tokens, token => file.Write(token.StartsWith("<0x", StringComparison.Ordinal) ? Byte : Control));
    }

    private static void WriteText(BinaryWriter file, string text)
    {
        file.Write((long)text.Length);
        file.Write(Encoding.ASCII.GetBytes(text));
    }
}
