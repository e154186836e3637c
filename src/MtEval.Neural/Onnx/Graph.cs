using System.Numerics.Tensors;
using Tensor = MtEval.Neural.Checkpoints.Tensor;

namespace MtEval.Neural.Onnx;

/// <summary>The weights of a linear layer, or the scale and the shift of a norm.</summary>
internal sealed record Affine(Tensor Weight, Tensor Bias);

/// <summary>An ONNX graph over single-precision values, built in memory. The numbers are those of onnx.proto's fields.</summary>
internal sealed class Graph(Arithmetic arithmetic, params string[] inputs)
{
    private const string Contributed = "com.microsoft";
    private const int Block = 128;
    private const int FloatType = 1;
    private const int ByteType = 2;

    private readonly Message _graph = new Message().Add(2, "graph");
    private int _values;

    public string Apply(string operation, params string[] values) => Node(operation, "", values);

    public string Linear(string x, Affine layer)
    {
        var outputs = layer.Weight.Shape[0];
        var width = layer.Weight.Shape[1];
        if (arithmetic == Arithmetic.Single)
            return Node("Gemm", "", [x, Constant(layer.Weight), Constant(layer.Bias)], Whole("transB", 1));
        var (blocks, (bytes, scales)) = ((width + Block - 1) / Block, Quantized(layer.Weight.Read(), (int)width));
        string[] values =
        [
            x,
            Constant(bytes, ByteType, outputs, blocks, Block),
            Constant(scales, FloatType, outputs, blocks),
            "",
            "",
            Constant(layer.Bias),
        ];
        return Node(
            "MatMulNBits",
            Contributed,
            values,
            Whole("K", width),
            Whole("N", outputs),
            Whole("bits", 8),
            Whole("block_size", Block),
            Whole("accuracy_level", 4)
        );
    }

    public string Norm(string x, Affine norm, float epsilon) =>
        Node(
            "LayerNormalization",
            "",
            [x, Constant(norm.Weight), Constant(norm.Bias)],
            new Message().Add(1, "epsilon").Add(2, epsilon).Add(20, 1)
        );

    public string Attention(string query, string key, string value, int heads) =>
        Node("MultiHeadAttention", Contributed, [query, key, value], Whole("num_heads", heads));

    public Step Build(params string[] outputs)
    {
        foreach (var (field, name) in inputs.Select(name => (11, name)).Concat(outputs.Select(name => (12, name))))
            _graph.Add(field, new Message().Add(1, name).Add(2, new Message().Add(1, new Message().Add(1, FloatType))));
        var model = new Message()
            .Add(1, 9)
            .Add(7, _graph)
            .Add(8, new Message().Add(2, 20))
            .Add(8, new Message().Add(1, Contributed).Add(2, 1));
        return new Step(model.ToArray(), inputs, outputs);
    }

    // A few of XLM-R's dimensions are huge, so each block of a row has a scale of its own.
    private static (byte[] Bytes, float[] Scales) Quantized(float[] weights, int width)
    {
        var blocks = (width + Block - 1) / Block;
        var scales = new float[weights.Length / width * blocks];
        var bytes = new byte[scales.Length * Block];
        var scaled = new float[Block];
        Array.Fill(bytes, (byte)128);
        for (var b = 0; b < scales.Length; b++)
        {
            var block = weights.AsSpan(b / blocks * width, width)[(b % blocks * Block)..];
            block = block[..Math.Min(Block, block.Length)];
            scales[b] = Math.Max(float.Epsilon, Math.Abs(TensorPrimitives.MaxMagnitude(block)) / 127);
            TensorPrimitives.Divide(block, scales[b], scaled);
            TensorPrimitives.Add(scaled, 128.5f, scaled);
            TensorPrimitives.ConvertSaturating<float, byte>(scaled.AsSpan(0, block.Length), bytes.AsSpan(b * Block));
        }
        return (bytes, scales);
    }

    private static Message Whole(string name, long value) => new Message().Add(1, name).Add(3, value).Add(20, 2);

    public string Constant(Tensor tensor) => Constant(tensor.Read(), FloatType, tensor.Shape);

    private string Constant<T>(T[] values, int type, params long[] shape)
        where T : struct
    {
        var name = $"c{_values++}";
        _graph.Add(5, shape.Aggregate(new Message(), (tensor, size) => tensor.Add(1, size)).Add(2, type).Add(8, name).Add(9, values));
        return name;
    }

    private string Node(string operation, string domain, string[] values, params Message[] attributes)
    {
        var name = $"v{_values++}";
        var node = values.Aggregate(new Message(), (known, value) => known.Add(1, value)).Add(2, name).Add(4, operation).Add(7, domain);
        _graph.Add(1, attributes.Aggregate(node, (known, attribute) => known.Add(5, attribute)));
        return name;
    }
}
