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
}
