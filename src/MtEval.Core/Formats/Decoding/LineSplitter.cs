using System.Text;
using MtEval.Core.Runtime;

namespace MtEval.Core.Formats.Decoding;

/// <summary>Decodes a file and splits it at line feeds. A carriage return ends a line only in a file that has no line feed.</summary>
internal sealed class LineSplitter(InputFile file, ByteSource source, int longestLine)
{
    private const int BlockBytes = 16_384;

    // What undecodable bytes become, so that the line that holds them can be named. It is not a character of any text.
    private const char Undecodable = '\uffff';

    private readonly byte[] _bytes = new byte[BlockBytes];
    private char[] _text = new char[2 * BlockBytes];
    private Encoding? _encoding;
    private Decoder? _decoder;
    private int _byteCount;
    private int _start;
    private int _searched;
    private int _end;
    private int _line = 1;
    private bool _hasEnded;
    private bool _endsLinesAtReturns;

    private ReadOnlySpan<char> Pending => _text.AsSpan(_start, _end - _start);

    public static IEnumerable<string> Read(InputFile file, int longestLine)
    {
        using var source = new ByteSource(file);
        var splitter = new LineSplitter(file, source, longestLine);
        while (splitter.Next() is { } line)
            yield return line;
    }

    private string? Next()
    {
        while (true)
        {
            var found = _text.AsSpan(_searched, _end - _searched).IndexOfAny('\n', _endsLinesAtReturns ? '\r' : '\n');
            if (found >= 0)
            {
                return _endsLinesAtReturns && _text[_searched + found] == '\n'
                    ? throw file.At(_line).Fault(ErrorKind.InvalidInput, "The lines so far ended in a carriage return alone, and this one in a line feed. Save the file with one kind of line end.")
                    : Take(_searched + found);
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
                return Pending is [] or ['\ufeff'] ? null : Take(_end);
        }
    }

    private string Take(int end)
    {
        // Files that were joined keep their byte-order marks at the starts of lines.
        ReadOnlySpan<char> line = _text.AsSpan(_start, end - _start);
        if (line is ['\ufeff', ..])
            line = line[1..];
        while (line is [.., '\r'])
            line = line[..^1];
        if (line.ContainsAny(Undecodable, '\0'))
            throw Undecoded(line);
        if (line.Length > longestLine)
            throw TooLong();
        _start = _searched = Math.Min(end + 1, _end);
        _line++;
        return line.ToString();
    }

    private void Fill()
    {
        file.Context.Cancellation.ThrowIfCancellationRequested();
        try
        {
            var read = source.Read(_bytes);
            _hasEnded = read == 0;
            _byteCount = _hasEnded ? _byteCount : read;
            _encoding ??= Encodings.Choose(file, _bytes.AsSpan(0, read));
            _decoder ??= StrictDecoder(_encoding);

            var pending = Pending;
            if (_start > 0 || pending.Length + BlockBytes + 8 > _text.Length)
            {
                _text = pending.Length + BlockBytes + 8 > _text.Length ? new char[2 * _text.Length] : _text;
                pending.CopyTo(_text);
                (_start, _searched, _end) = (0, pending.Length, pending.Length);
            }
            _end += _decoder.GetChars(_bytes.AsSpan(0, read), _text.AsSpan(_end), flush: _hasEnded);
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

    private EvalException TooLong() => file.At(_line).Fault(ErrorKind.LimitExceeded, $"The line is longer than the limit of {longestLine} characters.");

    private EvalException Undecoded(ReadOnlySpan<char> line) => file.At(_line).Fault(
        ErrorKind.InvalidEncoding,
        line.Contains('\0')
            ? "The line holds a zero byte, so this is not plain text. For a workbook use Import-TestSet; for UTF-16 or UTF-32, name it with -Encoding."
            : $"The line is not valid {_encoding!.WebName}. {Encodings.Advice(_bytes.AsSpan(0, _byteCount))}");
}
