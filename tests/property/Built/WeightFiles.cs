using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;

namespace MtEval.PropertyTests.Built;

/// <summary>A weight whose numbers follow from its name. Half precision and bfloat16 hold them exactly, or nearly so.</summary>
internal sealed record Weight(string Name, int[] Shape, float Centre = 0)
{
    public int Count => Shape.Aggregate(1, (a, b) => a * b);

    /// <summary>Saved column by column, after other numbers, as a view of a larger storage is.</summary>
    public bool IsView { get; init; }

    public float[] Values()
    {
        var random = new Random(Name.Aggregate(7, (hash, letter) => unchecked(hash * 31 + letter)));
        var values = new float[Count];
        var step = MathF.Pow(2, -5 - MathF.Round(MathF.Log2(Shape[^1]) / 2));
        for (var i = 0; i < values.Length; i++)
            values[i] = Centre + step * random.Next(-48, 49);
        return values;
    }
}

/// <summary>Writes PyTorch's zip and safetensors.</summary>
internal static class WeightFiles
{
    private const int ViewOffset = 3;

    /// <summary>The bytes of a pickle, to be written as they are.</summary>
    public sealed record Pickled(string Operations);

    public static void SaveTorch(string path, Weight[] weights, (string, object?)[] settings)
    {
        using var zip = new ZipArchive(File.Create(path), ZipArchiveMode.Create);
        (string, object?)[] state = [.. weights.Select((weight, key) => (weight.Name, (object?)Rebuilt(weight, key)))];
        Add(
            "data.pkl",
            Encoding.Latin1.GetBytes(
                $"\u0080\u0002{Pickle(new (string, object?)[] { ("state_dict", state), ("hyper_parameters", settings) })}."
            )
        );
        foreach (var (key, weight) in weights.Index())
            Add($"data/{key}", MemoryMarshal.AsBytes(Stored(weight).AsSpan()));

        void Add(string name, ReadOnlySpan<byte> bytes)
        {
            using var entry = zip.CreateEntry($"archive/{name}", CompressionLevel.NoCompression).Open();
            entry.Write(bytes);
        }
    }

    public static void SaveSafetensors(string path, Weight[] weights, string type)
    {
        var end = 0L;
        var width = type == "F32" ? 4L : 2L;
        var index = JsonSerializer.SerializeToUtf8Bytes(
            weights.ToDictionary(
                weight => weight.Name,
                weight => new
                {
                    dtype = type,
                    shape = weight.Shape,
                    data_offsets = new[] { end, end += width * weight.Count },
                }
            )
        );
        using var file = File.Create(path);
        file.Write([.. BitConverter.GetBytes((long)index.Length), .. index]);
        foreach (var values in weights.Select(weight => weight.Values()))
            file.Write(type == "F32" ? MemoryMarshal.AsBytes(values.AsSpan()) : [.. values.SelectMany(Narrowed)]);

        byte[] Narrowed(float value) => type == "F16" ? BitConverter.GetBytes((Half)value) : BitConverter.GetBytes(value)[2..];
    }

    private static float[] Stored(Weight weight)
    {
        var values = weight.Values();
        var rows = weight.Shape[0];
        return weight.IsView
            ? [.. new float[ViewOffset], .. values.Select((_, i) => values[i % rows * (values.Length / rows) + i / rows])]
            : values;
    }

    private static Pickled Rebuilt(Weight weight, int key)
    {
        var storage = new Pickled(
            Pickle(new object[] { "storage", new Pickled("ctorch\nFloatStorage\n"), $"{key}", "cpu", weight.Count }) + "Q"
        );
        object[] strides = weight.Shape is [var rows, var columns] ? [weight.IsView ? 1 : columns, weight.IsView ? rows : 1] : [1];
        object[] arguments = [storage, weight.IsView ? ViewOffset : 0, weight.Shape.Cast<object>().ToArray(), strides, false];
        return new Pickled($"ctorch._utils\n_rebuild_tensor_v2\n{Pickle(arguments)}R");
    }

    // One character stands for each byte.
    private static string Pickle(object? value) =>
        value switch
        {
            Pickled raw => raw.Operations,
            bool flag => flag ? "\u0088" : "\u0089",
            int number => "J" + Encoding.Latin1.GetString(BitConverter.GetBytes(number)),
            string text => $"X{Pickle(text.Length)[1..]}{text}",
            ValueTuple<string, object?>[] entries =>
                $"}}({string.Concat(entries.Select(entry => Pickle(entry.Item1) + Pickle(entry.Item2)))}u",
            object[] tuple => $"({string.Concat(tuple.Select(Pickle))}t",
            List<object> list => $"]({string.Concat(list.Select(Pickle))}e",
            _ => "N",
        };
}
