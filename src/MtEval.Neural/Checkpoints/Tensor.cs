using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace MtEval.Neural.Checkpoints;

/// <summary>Numbers in a file. They are read only when asked for, so a table of a gigabyte takes no memory.</summary>
internal sealed class Tensor
{
    private static readonly Dictionary<string, int> Widths = new()
    {
        ["F32"] = 4,
        ["F16"] = 2,
        ["BF16"] = 2,
        ["F64"] = 8,
    };

    private readonly FileStream _file;
    private readonly long _start;
    private readonly string _type;
    private readonly long[] _strides;

    /// <summary><paramref name="start"/> and <paramref name="room"/> count bytes, and <paramref name="strides"/> numbers.</summary>
    public Tensor(FileStream file, long start, long room, string type, long[] shape, long[]? strides = null)
    {
        _file = file;
        _start = start;
        _type = type;
        Shape = shape;
        _strides = strides ?? [.. shape.Select((_, axis) => shape.Skip(axis + 1).Aggregate(1L, (a, b) => checked(a * b)))];
        if (!Widths.ContainsKey(type))
            throw new InvalidDataException($"Its numbers are of the type {type}, which MtEval does not know.");
        if (
            start < 0
            || _strides.Length != shape.Length
            || shape.Concat(_strides).Any(size => size < 0)
            || checked(Extent(0) * WidthOf(type)) > Math.Min(room, file.Length - start)
        )
        {
            throw new InvalidDataException("A weight reaches past the data that the file has for it.");
        }
    }

    public long[] Shape { get; }

    public static int WidthOf(string type) => Widths.GetValueOrDefault(type, 1);

    /// <summary>All of a vector or a matrix, row by row, in single precision.</summary>
    public float[] Read()
    {
        var all = GC.AllocateUninitializedArray<float>(checked((int)Shape.Aggregate(1L, (a, b) => a * b)));
        Gather(0, 0, all);
        return all;
    }

    public void ReadRow(int row, Span<float> into) => Gather(row * _strides[0], 1, into);

    /// <summary>How many stored numbers the axes from one on reach over.</summary>
    private long Extent(int axis) =>
        Shape.Zip(_strides).Skip(axis).Aggregate(1L, (sum, one) => checked(sum + Math.Max(0, one.First - 1) * one.Second));

    private void Gather(long first, int axis, Span<float> into)
    {
        var across = Shape.Length > axis ? _strides[^1] : 1;
        var down = Shape.Length > axis + 1 ? _strides[^2] : 0;
        var columns = Shape.Length > axis ? (int)Shape[^1] : 1;
        if (across == 1 && (into.Length == columns || down == columns))
        {
            ReadRun(first, into);
            return;
        }

        var stored = new float[Extent(axis)];
        ReadRun(first, stored);
        for (var i = 0; i < into.Length; i++)
            into[i] = stored[i / columns * down + i % columns * across];
    }

    private void ReadRun(long first, Span<float> into)
    {
        var bytes = _type == "F32" ? MemoryMarshal.AsBytes(into) : new byte[into.Length * WidthOf(_type)];
        for (int done = 0, read; done < bytes.Length; done += read)
        {
            if ((read = RandomAccess.Read(_file.SafeFileHandle, bytes[done..], _start + first * WidthOf(_type) + done)) == 0)
                throw ModelFile.Fault(_file.Name, "It was cut off while it was being read.");
        }

        if (_type == "F16")
            TensorPrimitives.ConvertToSingle(MemoryMarshal.Cast<byte, Half>(bytes), into);
        if (_type == "F64")
            TensorPrimitives.ConvertSaturating<double, float>(MemoryMarshal.Cast<byte, double>(bytes), into);
        for (var i = 0; _type == "BF16" && i < into.Length; i++)
            into[i] = BitConverter.Int32BitsToSingle(MemoryMarshal.Read<ushort>(bytes[(2 * i)..]) << 16);
    }
}
