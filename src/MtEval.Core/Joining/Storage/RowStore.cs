using System.Runtime.InteropServices;

namespace MtEval.Core.Joining;

/// <summary>
/// Keeps the rows of a test set, so that they are parsed once and can then be read in any order.
/// The first few pages stay in memory and the rest go to a temporary file, so memory follows only the rows' ids.
/// </summary>
internal sealed class RowStore(long residentCharacters = RowStore.ResidentCharacters)
{
    public const int ResidentCharacters = 4 << 20;

    private readonly Lock _lock = new();
    private FileStream? _spill;
    private long _resident;
    private long _spilled;

    /// <summary>Takes a full page, from any thread.</summary>
    public RowPage Keep(string origin, ReadOnlySpan<char> text)
    {
        lock (_lock)
        {
            if ((_resident += text.Length) <= residentCharacters)
                return new RowPage(origin, text.Length, [.. text], null, 0);
            try
            {
                RandomAccess.Write((_spill ??= TemporaryFile.Create()).SafeFileHandle, MemoryMarshal.AsBytes(text), _spilled);
            }
            catch (IOException failure)
            {
                throw TemporaryFile.Unwritable(failure);
            }
            _spilled += sizeof(char) * (long)text.Length;
            return new RowPage(origin, text.Length, [], _spill, _spilled - sizeof(char) * (long)text.Length);
        }
    }
}

/// <summary>Packed rows of one input. The file, if it is in one, lasts as long as any page does.</summary>
internal sealed record RowPage(string Origin, int Length, ImmutableArray<char> Text, FileStream? File, long Offset)
{
    public ReadOnlySpan<char> Read(int start, int count, ref char[] buffer)
    {
        if (File is null)
            return Text.AsSpan(start, count);
        var read = Buffers.Take(ref buffer, count);
        var position = Offset + sizeof(char) * (long)start;
        for (var rest = MemoryMarshal.AsBytes(read); !rest.IsEmpty;)
        {
            var got = RandomAccess.Read(File.SafeFileHandle, rest, position);
            rest = got > 0 ? rest[got..] : throw new Location(Origin).Fault(ErrorKind.UnreadableFile, "Its temporary copy was cut off.");
            position += got;
        }
        return read;
    }
}
