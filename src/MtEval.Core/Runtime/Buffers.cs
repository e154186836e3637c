using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace MtEval.Core.Runtime;

internal static class Buffers
{
    /// <summary>The first <paramref name="length"/> items of a reused buffer, with whatever they held.</summary>
    public static Span<T> Take<T>(ref T[] buffer, int length)
    {
        if (buffer.Length < length)
            buffer = new T[length + length / 2];
        return buffer.AsSpan(0, length);
    }

    /// <summary>
    /// Vectors that each fill one cache line; those of a plain array straddle two, at twice the cost.
    /// If the collector moves the buffer meanwhile, only speed suffers.
    /// </summary>
    public static Span<Vector512<T>> TakeAligned<T>(ref byte[] buffer, int length)
        where T : struct
    {
        var size = Vector512<byte>.Count;
        Take(ref buffer, (length + 1) * size);
        var offset = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(buffer, 0) & (size - 1));
        return MemoryMarshal.Cast<byte, Vector512<T>>(buffer.AsSpan(offset, length * size));
    }
}
