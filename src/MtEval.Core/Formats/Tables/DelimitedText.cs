using CsvHelper;

namespace MtEval.Core.Formats.Tables;

internal static class DelimitedText
{
    // The library would end a row at a lone carriage return. This stands in for one; no decoded text holds it.
    private const char HiddenReturn = '\uffff';

    /// <summary>The rows under each separator that the file may have.</summary>
    public static IEnumerable<IEnumerable<Row>> Readings(InputFile file)
    {
        var text = file.ReadAll().Replace('\r', HiddenReturn);

        // Much tab-separated text knows no quoting, and a translation may well begin with a quotation mark.
        var tabsAreQuoted = text.Contains('"') && Rows(file, text, '\t', quoted: true).All(row => row.Fault is null);
        return [Rows(file, text, '\t', tabsAreQuoted), Rows(file, text, ';', quoted: true), Rows(file, text, ',', quoted: true)];
    }

    // Where the first line has a space after every separator, such spaces are layout and not text.
    private static bool IsTypedWithSpaces(string text, char separator) =>
        text.AsSpan(0, Math.Max(0, text.IndexOf('\n'))) is var first
        && first.Count(separator) is > 0 and var count
        && first.Count($"{separator} ") == count;

    private static IEnumerable<Row> Rows(InputFile file, string text, char separator, bool quoted)
    {
        CsvMalformedReason? flaw = null;
        using var reader = CsvReader.FromText(
            text,
            new CsvReaderOptions
            {
                Separator = separator,
                HasHeader = false,
                Mode = quoted ? CsvMode.Rfc4180 : CsvMode.NoEscape,
                TrackLineNumbers = true,
                TrimWhitespace = quoted && IsTypedWithSpaces(text, separator),
                OnMalformedRecord = record => flaw = record.Reason,
            }
        );
        for (; reader.Read(); flaw = null)
        {
            file.Context.Cancellation.ThrowIfCancellationRequested();
            string[] cells =
            [
                .. Enumerable.Range(0, reader.FieldCount).Select(column => reader.Current[column].ToString().Replace(HiddenReturn, '\r')),
            ];

            // A table copied from a chat or a wiki comes in a code fence.
            if (cells is [['`', '`', '`', ..]])
                continue;

            // A quotation mark within an unquoted cell is harmless, but only a row's first flaw is reported.
            var isSound = flaw is null || (flaw == CsvMalformedReason.StrayQuote && !cells.Any(cell => cell.Contains('\n')));
            yield return new Row((int)reader.LineNumber, cells)
            {
                Fault = isSound
                    ? null
                    : "A quoted cell is not closed, or has text after its closing quote. A quotation mark within a quoted cell must be doubled.",
            };
        }
    }
}
