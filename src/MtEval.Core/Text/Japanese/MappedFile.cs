using System.IO.MemoryMappedFiles;

namespace MtEval.Core.Text.Japanese;

/// <summary>A file's bytes, mapped into memory. Only the pages that are read are loaded, and all threads and processes share them.</summary>
internal sealed class MappedFile : IDisposable
{
    private readonly MemoryMappedViewAccessor _view;
    private readonly nint _start;
    private readonly int _length;

    public MappedFile(string path)
    {
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete);
        if (stream.Length is 0 or > int.MaxValue)
            throw new InvalidDataException($"{Path.GetFileName(path)} has {stream.Length} bytes");

        using var map = MemoryMappedFile.CreateFromFile(stream, null, 0, MemoryMappedFileAccess.Read, HandleInheritability.None, true);
        _view = map.CreateViewAccessor(0, 0, MemoryMappedFileAccess.Read);
        _start = _view.SafeMemoryMappedViewHandle.DangerousGetHandle();
        _length = (int)stream.Length;
    }

    /// <summary>Valid for as long as this object is kept and not disposed of.</summary>
    public unsafe ReadOnlySpan<byte> Bytes => new((void*)_start, _length);

    public void Dispose() => _view.Dispose();
}
