using System.IO.Compression;

namespace MtEval.Core.Formats.Decoding;

/// <summary>
/// A gzip file followed by one more member of known content. <see cref="GZipStream"/> takes a cut-off file for a whole one;
/// only after a whole one does the seal come out intact.
/// </summary>
internal sealed class SealedGzip(Stream file) : Stream
{
    private readonly MemoryStream _seal = PackSeal();

    public static ReadOnlySpan<byte> Seal => "end of the gzip file"u8;

    public bool FileHasEnded { get; private set; }

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        var read = FileHasEnded ? 0 : file.Read(buffer, offset, count);
        FileHasEnded = read == 0;
        return FileHasEnded ? _seal.Read(buffer, offset, count) : read;
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    private static MemoryStream PackSeal()
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
            gzip.Write(Seal);
        packed.Position = 0;
        return packed;
    }
}
