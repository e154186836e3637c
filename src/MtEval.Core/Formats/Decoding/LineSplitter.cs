using System.Buffers;
using System.Runtime.CompilerServices;

namespace MtEval.Core.Formats.Decoding;

/// <summary>Splits a file's text at line feeds. A carriage return ends a line only in a file that has no line feed.</summary>
internal sealed class LineSplitter(InputFile file, int longestLine = Limits.LineCharacters) : ITextCursor
{
    private const int BlockCharacters = 32_000;

    private readonly TextDecoder _source = new(file);
    private char[] _text = ArrayPool<char>.Shared.Rent(2 * BlockCharacters);
    private int _start;
    private int _searched;
    private int _end;
    private int _line = 1;
    private bool _hasEnded;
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
        ArrayPool<char>.Shared.Return(_text);
    }

    /// <summary>A line that an earlier reading has shown to be there.</summary>
    public ReadOnlySpan<char> Next() =>
        TryRead(out var line) ? line : throw file.At(_line).Fault(ErrorKind.UnreadableFile, "The file changed while it was being read.");

    /// <summary>The next line without its ending, valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryRead(out ReadOnlySpan<char> line)
    {
        while (true)
        {
            var unsearched = _text.AsSpan(_searched, _end - _searched);
            var found = _endsLinesAtReturns ? unsearched.IndexOfAny('\n', '\r') : unsearched.IndexOf('\n');
            if (found >= 0)
            {
                line = _endsLinesAtReturns && _text[_searched + found] == '\n' ? throw MixedEnds() : Take(_searched + found);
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
        if (line.Length > longestLine)
            throw TooLong();
        _start = _searched = Math.Min(end + 1, _end);
        _line++;
        return line;
    }

    private void Fill()
    {
        var pending = Pending;
        if (_start > 0 || pending.Length + BlockCharacters > _text.Length)
        {
            _text = pending.Length + BlockCharacters > _text.Length ? ArrayPool<char>.Shared.Rent(2 * _text.Length) : _text;
            pending.CopyTo(_text);
            _start = 0;
            _searched = pending.Length;
            _end = pending.Length;
        }

        var read = _source.Read(_text.AsSpan(_end));
        _end = _end + read;
        _hasEnded = read == 0;
    }

    private EvalException MixedEnds() =>
        file.At(_line)
            .Fault(
                ErrorKind.InvalidInput,
                "The lines so far ended in a carriage return alone, and this one in a line feed. Save the file with one kind of line end."
            );

    private EvalException TooLong() =>
        file.At(_line).Fault(ErrorKind.LimitExceeded, $"The line is longer than the limit of {longestLine} characters.");
}
