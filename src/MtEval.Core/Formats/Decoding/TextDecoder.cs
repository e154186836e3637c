using System.Buffers;
using System.Text;

namespace MtEval.Core.Formats.Decoding;

/// <summary>A file's characters, without its byte-order mark. No byte is ever replaced: one that does not decode is an error that names its line.</summary>
internal sealed class TextDecoder(InputFile file) : TextReader
{
    private const int BlockBytes = 32_000;

    private readonly ByteSource _source = new(file);
    private readonly byte[] _bytes = ArrayPool<byte>.Shared.Rent(BlockBytes);
    private readonly char[] _text = ArrayPool<char>.Shared.Rent(BlockBytes + 8);

    private Decoder? _decoder;
    private int _start;
    private int _end;
    private int _line = 1;
    private bool _hasEnded;
    private bool _isDisposed;

    /// <summary>Null until the first read.</summary>
    public Encoding? Encoding { get; private set; }

    public override int Peek() => _start < _end || Fill() ? _text[_start] : -1;

    public override int Read() => _start < _end || Fill() ? _text[_start++] : -1;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int ReadBlock(Span<char> buffer)
    {
        var length = 0;
        for (int read; length < buffer.Length && (read = Read(buffer[length..])) > 0;)
            length += read;
        return length;
    }

    public override int Read(Span<char> buffer)
    {
        if (_start == _end && !Fill())
            return 0;
        var count = Math.Min(buffer.Length, _end - _start);
        _text.AsSpan(_start, count).CopyTo(buffer);
        _start += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing && !_isDisposed)
        {
            _isDisposed = true;
            _source.Dispose();
            ArrayPool<byte>.Shared.Return(_bytes);
            ArrayPool<char>.Shared.Return(_text);
        }
        base.Dispose(disposing);
    }

    private bool Fill()
    {
        for (_start = _end = 0; _start == _end && !_hasEnded;)
        {
            file.Context.Cancellation.ThrowIfCancellationRequested();
            try
            {
                Decode(_bytes.AsSpan(0, _source.Read(_bytes.AsSpan(0, BlockBytes))));
            }
            catch (EvalException failure) when (failure.Error.Source is null)
            {
                throw new EvalException(file.At(_line).Locate(failure.Error));
            }
        }
        return _start < _end;
    }

    private void Decode(ReadOnlySpan<byte> bytes)
    {
        var isFirst = Encoding is null;
        _hasEnded = bytes.IsEmpty;
        Encoding ??= Encodings.Choose(file, bytes);
        _decoder ??= Encodings.Strict(Encoding).GetDecoder();
        try
        {
            _end = _decoder.GetChars(bytes, _text, flush: _hasEnded);
        }
        catch (DecoderFallbackException failure)
        {
            var sound = Encoding.GetString(bytes[..Math.Clamp(failure.Index, 0, bytes.Length)]);
            throw sound.Contains('\0')
                ? ZeroIn(sound)
                : FaultAfter(sound, $"The line is not valid {Encoding.WebName}. {Encodings.Advice(bytes)}");
        }

        var text = _text.AsSpan(0, _end);
        if (text.Contains('\0'))
            throw ZeroIn(text);
        if (Encoding is UTF8Encoding && text.IndexOf('\e') is >= 0 and var escape && text[escape..].StartsWith("\e$B"))
            throw FaultAfter(text[..escape], "The line is not UTF-8. It may be iso-2022-jp, which -Encoding can name.");
        _line += text.Count('\n');
        _start = isFirst && text is ['\ufeff', ..] ? 1 : 0;
    }

    private EvalException ZeroIn(ReadOnlySpan<char> text) =>
        FaultAfter(
            text[..text.IndexOf('\0')],
            "The line holds a zero byte, so this is not text. If it is UTF-16 or UTF-32, name that with -Encoding."
        );

    private EvalException FaultAfter(ReadOnlySpan<char> sound, string cause) =>
        file.At(_line + sound.Count('\n')).Fault(ErrorKind.InvalidEncoding, cause);
}
