using System.Runtime.InteropServices;
using System.Text.Unicode;
using CsvHelper;
using MtEval.Core.Formats.Decoding;

namespace MtEval.Core.Formats.Tables;

internal static class DelimitedText
{
    // The library would end a row at a lone carriage return. This stands in for one; no decoded text holds it.
    private const char HiddenReturn = '\0';

    /// <summary>The separators that a file may have: the given one if it is there, or else the usual ones.</summary>
    public static string Separators(string head, char? given) =>
        given is { } own && head.Contains(own)
            ? own.ToString()
            : string.Concat("\t;,".Where(usual => usual == ',' || head.Contains(usual)));

    /// <summary>Each separator is tried as far as the header; under the right one that row comes first, and has the most cells.</summary>
    public static Table? Read(InputFile file, string head, HeaderTest isHeader, char? given)
    {
        var table = Separators(head, given)
            .Select(separator => Under(separator, quoted: true))
            .OfType<Table>()
            .MaxBy(one => (one.Header.Cells.Length > 1, -one.Header.Line, one.Header.Cells.Length));
        var isTabbed = table is { Header.Cells.Length: > 1 } ? table.Separator == '\t' : file.Extension != ".csv";
        return !isTabbed || (table is not null && QuotesItsCells(file, table.Header)) ? table : Under('\t', quoted: false);

        Table? Under(char separator, bool quoted)
        {
            var trims = quoted && IsTypedWithSpaces(head, separator);
            return Table.Headed(file, () => Rows(file, separator, quoted, trims), isHeader) is { } headed
                ? headed with
                {
                    Separator = separator,
                }
                : null;
        }
    }

    // Much tab-separated text knows no quoting, and a translation may well begin with a quotation mark.
    // So quotes count only if all are sound, none swallows whole rows, and the header or some cell shows a need for them.
    private static bool QuotesItsCells(InputFile file, Row header)
    {
        if (!file.Lines().Any(line => line.Contains('"')))
            return false;
        var isNeeded = file.Lines().ElementAtOrDefault(header.Line - 1) is ['"', ..];
        var tabs = header.Cells.Length - 1;
        foreach (var row in Rows(file, '\t', quoted: true, trims: false, allowsStrayQuotes: false))
        {
            var lines = row.Cells.Any(cell => cell.Contains('\n')) ? string.Join('\t', row.Cells).Split('\n') : [];
            if (
                row.Fault is not null
                || (tabs > 0 && lines.Length > 1 && lines.All(line => line.AsSpan().Count('\t') == tabs || line == ""))
            )
            {
                return false;
            }

            isNeeded |= row.Cells.Any(cell => cell.AsSpan().ContainsAny("\"\t\n"));
        }
        return isNeeded || file.Lines().Where(line => line != "").Skip(header.Line).All(line => line.Contains('"'));
    }

    // Where the first line has a space after every separator, such spaces are layout and not text.
    private static bool IsTypedWithSpaces(string text, char separator) =>
        text.AsSpan(0, Math.Max(0, text.IndexOf('\n'))) is var first
        && first.Count(separator) is > 0 and var count
        && first.Count($"{separator} ") == count;

    private static IEnumerable<Row> Rows(InputFile file, char separator, bool quoted, bool trims, bool allowsStrayQuotes = true)
    {
        CsvMalformedReason? flaw = null;
        using var text = new UniformLines(file);
        using var reader = CsvReader.Create(
            text,
            new CsvReaderOptions
            {
                Separator = separator,
                HasHeader = false,
                Mode = quoted ? CsvMode.Rfc4180 : CsvMode.NoEscape,
                TrackLineNumbers = true,
                TrimWhitespace = trims,
                MaxRecordSize = 8 * Limits.LineCharacters,
                OnMalformedRecord = record => flaw = record.Reason,
            },
            leaveOpen: true
        );
        const string Unclosed =
            "A quoted cell is not closed, or has text after its closing quote. A quotation mark within a quoted cell must be doubled.";
        var line = 0;
        var hasRow = TryRead(reader);
        var buffer = Array.Empty<char>();
        for (; hasRow == true; flaw = null, hasRow = TryRead(reader))
        {
            var cells = new string[reader.FieldCount];
            for (var column = 0; column < cells.Length; column++)
                cells[column] = Cell(reader.GetSpan(column), ref buffer);

            // A table copied from a chat or a wiki comes in a code fence.
            if (cells is [['`', '`', '`', ..]])
                continue;

            // A quotation mark within an unquoted cell is harmless, but only a row's first flaw is reported.
            var isSound =
                flaw is null || (allowsStrayQuotes && flaw == CsvMalformedReason.StrayQuote && !cells.Any(cell => cell.Contains('\n')));
            yield return new Row(line = (int)reader.LineNumber, ImmutableCollectionsMarshal.AsImmutableArray(cells))
            {
                Fault = isSound ? null : Unclosed,
            };
        }
        if (hasRow is null)
            yield return new Row(line + 1, ["\""]) { Fault = Unclosed };
    }

    // The library's own strings are slower, since it counts their characters first.
    private static string Cell(ReadOnlySpan<byte> bytes, ref char[] buffer)
    {
        Utf8.ToUtf16(bytes, Buffers.Take(ref buffer, bytes.Length), out _, out var length);
        return new string(buffer, 0, length).Replace(HiddenReturn, '\r');
    }

    /// <summary>Null where a row grows past any sensible size, as one with an open quote does.</summary>
    private static bool? TryRead(CsvReader reader)
    {
        try
        {
            return reader.Read();
        }
        catch (CsvFormatException)
        {
            return null;
        }
    }

    /// <summary>A file's text with one line feed after each line.</summary>
    private sealed class UniformLines(InputFile file) : TextReader
    {
        private readonly LineSplitter _lines = new(file);
        private char[] _line = [];
        private int _start;
        private int _end;
        private bool _isDisposed;

        public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

        public override int Read(Span<char> buffer)
        {
            var written = 0;
            while (written < buffer.Length && (_start < _end || Fill()))
            {
                var count = Math.Min(buffer.Length - written, _end - _start);
                _line.AsSpan(_start, count).CopyTo(buffer[written..]);
                written = written + count;
                _start = _start + count;
            }
            return written;
        }

        protected override void Dispose(bool disposing)
        {
            if (disposing && !_isDisposed)
                _lines.Dispose();
            _isDisposed = true;
            base.Dispose(disposing);
        }

        private bool Fill()
        {
            if (!_lines.TryRead(out var line))
                return false;
            var copy = Buffers.Take(ref _line, line.Length + 1);
            line.Replace(copy, '\r', HiddenReturn);
            (copy[^1], _start, _end) = ('\n', 0, copy.Length);
            return true;
        }
    }
}
