using System.IO.Compression;

namespace MtEval.Core.Formats.Decoding;

/// <summary>A file's bytes, unpacked if it is gzip. Faults come as <see cref="EvalException"/>s that lack only their place.</summary>
internal sealed class ByteSource : IDisposable
{
    private readonly Stream _file;
    private readonly SealedGzip? _packed;
    private readonly Stream _bytes;
    private long _unpacked;

    public ByteSource(InputFile file)
    {
        _bytes = _file = file.Open();
        if (!_file.CanSeek)
            return;
        var isGzip = _file.ReadByte() == 0x1f && _file.ReadByte() == 0x8b;
        _file.Position = 0;
        if (isGzip)
            _bytes = new GZipStream(_packed = new SealedGzip(_file), CompressionMode.Decompress);
    }

    /// <summary>Returns 0 at the end.</summary>
    public int Read(Span<byte> buffer)
    {
        try
        {
            if (_packed is null)
                return _bytes.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
            if (_packed.FileHasEnded)
                return 0;

            var read = _bytes.Read(buffer);
            if (_packed.FileHasEnded)
                return buffer[..read].SequenceEqual(SealedGzip.Seal) ? 0 : throw new InvalidDataException();
            _unpacked += read;
            return _unpacked > Limits.GzipFreeBytes && _unpacked / Limits.GzipRatio > _file.Position
                ? throw new EvalException(
                    ErrorKind.LimitExceeded,
                    $"The gzip data unpacks to more than the limit of {Limits.GzipRatio} times its size. If it is sound, unpack it first."
                )
                : read;
        }
        catch (InvalidDataException)
        {
            throw new EvalException(
                ErrorKind.UnreadableFile,
                $"The {(_packed is null ? "archive" : "gzip data")} is cut off or damaged here. Copy or download the file again."
            );
        }
        catch (IOException failure)
        {
            throw new EvalException(ErrorKind.UnreadableFile, failure.Message);
        }
    }

    public void Dispose()
    {
        _bytes.Dispose();
        _packed?.Dispose();
        _file.Dispose();
    }
}
