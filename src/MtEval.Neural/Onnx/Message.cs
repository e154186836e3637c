using System.Text;

namespace MtEval.Neural.Onnx;

/// <summary>A protocol buffer being written. It keeps its parts apart until the end, so that weights are copied once.</summary>
internal sealed class Message
{
    private readonly List<Action<Stream>> _parts = [];
    private long _length;

    public Message Add(int field, long number) => Varint(field << 3).Varint(number);

    public Message Add(int field, float number) => Varint((field << 3) | 5).Raw(BitConverter.GetBytes(number));

    public Message Add(int field, string text) => Add(field, Encoding.UTF8.GetBytes(text));

    public Message Add<T>(int field, T[] values)
        where T : struct => Varint((field << 3) | 2).Varint(Buffer.ByteLength(values)).Raw(values);

    public Message Add(int field, Message inner)
    {
        Varint((field << 3) | 2).Varint(inner._length)._parts.AddRange(inner._parts);
        _length += inner._length;
        return this;
    }

    public byte[] ToArray()
    {
        var bytes = GC.AllocateUninitializedArray<byte>((int)_length);
        using var stream = new MemoryStream(bytes);
        _parts.ForEach(write => write(stream));
        return bytes;
    }

    private Message Varint(long number)
    {
        var bytes = new List<byte>();
        for (; number >= 0x80; number >>= 7)
            bytes.Add((byte)(number | 0x80));
        return Raw<byte>([.. bytes, (byte)number]);
    }

    private Message Raw<T>(T[] values)
        where T : struct
    {
        _parts.Add(stream => stream.Write(System.Runtime.InteropServices.MemoryMarshal.AsBytes(values.AsSpan())));
        _length += Buffer.ByteLength(values);
        return this;
    }
}
