using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace MtEval.Core.Runtime;

/// <summary>
/// A reused buffer of vectors that each fill one cache line; those of a plain array straddle two, at twice the cost.
/// If the collector moves it, only speed suffers, until the next <see cref="Take"/>.
/// </summary>
internal sealed class AlignedVectors<T>
    where T : struct
{
    private const int Size = 64;
    private byte[] _bytes = [];
    private int _offset;
    private int _length;

    /// <summary>The vectors last taken.</summary>
    public Span<Vector512<T>> Span
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.Cast<byte, Vector512<T>>(_bytes.AsSpan(_offset, _length * Size));
    }

    /// <summary>So many vectors, which are zero if nothing else was ever left in the buffer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Vector512<T>> Take(int length)
    {
        Buffers.Take(ref _bytes, (length + 1) * Size);
        _offset = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_bytes, 0) & (Size - 1));
        _length = length;
        return Span;
    }
}
