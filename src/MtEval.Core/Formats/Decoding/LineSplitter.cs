using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using MtEval.Core.Runtime;

namespace MtEval.Core.Formats.Decoding;

/// <summary>Decodes a file and splits it at line feeds. A carriage return ends a line only in a file that has no line feed.</summary>
internal sealed class LineSplitter(InputFile file, int longestLine) : IDisposable
{
    private const int BlockBytes = 32_000;

    // What undecodable bytes become, so that the line that holds them can be named. It is not a character of any text.
    private const char Undecodable = '\uffff';

    private readonly ByteSource _source = new(file);
    private readonly byte[] _bytes = ArrayPool<byte>.Shared.Rent(BlockBytes);
    private char[] _text = ArrayPool<char>.Shared.Rent(2 * BlockBytes);
    private Encoding? _encoding;
    private Decoder? _decoder;
    private int _byteCount;
    private int _start;
    private int _searched;
    private int _end;
    private int _line = 1;
    private bool _hasEnded;
    private bool _hasMetBadCharacter;
    private bool _endsLinesAtReturns;

    private ReadOnlySpan<char> Pending => _text.AsSpan(_start, _end - _start);

    public static IEnumerable<string> Read(InputFile file, int longestLine)
    {
        using var splitter = new LineSplitter(file, longestLine);
        while (splitter.TryRead(out var line))
            yield return line.ToString();
    }

    public void Dispose()
    {
        _source.Dispose();
        ArrayPool<byte>.Shared.Return(_bytes);
        ArrayPool<char>.Shared.Return(_text);
    }

    /// <summary>The next line without its ending, valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryRead(out ReadOnlySpan<char> line)
    {
        while (true)
        {
            var found = _text.AsSpan(_searched, _end - _searched).IndexOfAny('\n', _endsLinesAtReturns ? '\r' : '\n');
            if (found >= 0)
            {
                line =
                    _endsLinesAtReturns && _text[_searched + found] == '\n'
                        ? throw file.At(_line)
                            .Fault(
                                ErrorKind.InvalidInput,
                                "The lines so far ended in a carriage return alone, and this one in a line feed. Save the file with one kind of line end."
                            )
                        : Take(_searched + found);
                return true;
            }
            _searched = _end;

            var isOverlong = Pending.Length > longestLine + 1;
            if (_line == 1 && !_endsLinesAtReturns && (_hasEnded || isOverlong) && Pending.Contains('\r'))
                (_endsLinesAtReturns, _searched) = (true, _start);
            else if (isOverlong)
                throw TooLong();
            else if (!_hasEnded)
                Fill();
            else
                break;
        }
        var hasLastLine = Pending is not ([] or ['\ufeff']);
        line = hasLastLine ? Take(_end) : [];
        return hasLastLine;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<char> Take(int end)
    {
        // Files that were joined keep their byte-order marks at the starts of lines.
        ReadOnlySpan<char> line = _text.AsSpan(_start, end - _start);
        if (line is ['\ufeff', ..])
            line = line[1..];
        while (line is [.., '\r'])
            line = line[..^1];
        if (_hasMetBadCharacter && line.ContainsAny(Undecodable, '\0'))
            throw Undecoded(line);
        if (line.Length > longestLine)
            throw TooLong();
        _start = _searched = Math.Min(end + 1, _end);
        _line++;
        return line;
    }

    private void Fill()
    {
        file.Context.Cancellation.ThrowIfCancellationRequested();
        try
        {
            var read = _source.Read(_bytes.AsSpan(0, BlockBytes));
            _hasEnded = read == 0;
            _byteCount = _hasEnded ? _byteCount : read;
            _encoding ??= Encodings.Choose(file, _bytes.AsSpan(0, read));
            _decoder ??= StrictDecoder(_encoding);

            var pending = Pending;
            if (_start > 0 || pending.Length + BlockBytes + 8 > _text.Length)
            {
                _text = pending.Length + BlockBytes + 8 > _text.Length ? ArrayPool<char>.Shared.Rent(2 * _text.Length) : _text;
                pending.CopyTo(_text);
                (_start, _searched, _end) = (0, pending.Length, pending.Length);
            }
            var decoded = _decoder.GetChars(_bytes.AsSpan(0, read), _text.AsSpan(_end), flush: _hasEnded);
            _hasMetBadCharacter |= _text.AsSpan(_end, decoded).ContainsAny(Undecodable, '\0');
            _end += decoded;
        }
        catch (EvalException failure) when (failure.Error.Source is null)
        {
            throw file.At(_line).Fault(failure.Error.Kind, failure.Message);
        }
    }

    private static Decoder StrictDecoder(Encoding encoding)
    {
        var copy = (Encoding)encoding.Clone();
        copy.DecoderFallback = new DecoderReplacementFallback(new string(Undecodable, 1));
        return copy.GetDecoder();
    }

    private EvalException TooLong() =>
        file.At(_line).Fault(ErrorKind.LimitExceeded, $"The line is longer than the limit of {longestLine} characters.");

    private EvalException Undecoded(ReadOnlySpan<char> line) =>
        file.At(_line)
            .Fault(
                ErrorKind.InvalidEncoding,
                line.Contains('\0')
                    ? "The line holds a zero byte, so this is not plain text. For a workbook use Import-TestSet; for UTF-16 or UTF-32, name it with -Encoding."
                    : $"The line is not valid {_encoding!.WebName}. {Encodings.Advice(_bytes.AsSpan(0, _byteCount))}"
            );
}
