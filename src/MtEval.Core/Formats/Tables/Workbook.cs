using System.Globalization;
using System.Text;
using ExcelDataReader;
using ExcelNumberFormat;

namespace MtEval.Core.Formats.Tables;

internal static class Workbook
{
    /// <summary>Whether the file is an xlsx or an xls.</summary>
    public static bool IsOne(InputFile file) => IsOne(file, file.FirstBytes(4));

    public static bool IsOne(InputFile file, byte[] head) =>
        head is [0xd0, 0xcf, 0x11, 0xe0]
        || (
            Archive.IsOne(head)
            && Archive.Names(file).Any(name => name.Replace('\\', '/').StartsWith("xl/workbook.", StringComparison.OrdinalIgnoreCase))
        );

    /// <summary>The visible sheets, or the one named. With <paramref name="showsNumbers"/>, a cell reads as Excel shows it, and otherwise as its full value.</summary>
    public static List<(string Name, Func<IEnumerable<Row>> Rows)> Sheets(InputFile file, string? only, bool showsNumbers)
    {
        var sheets = new List<(string, Func<IEnumerable<Row>>)>();
        var names = new List<string>();
        using var reader = Open(file, sheet: 0);
        for (var hasSheet = reader.ResultsCount > 0; hasSheet; hasSheet = Guard(file, reader.NextResult))
        {
            var index = names.Count;
            names.Add(reader.Name);
            if (only is null ? reader.VisibleState is null or "visible" : only.Equals(reader.Name, StringComparison.OrdinalIgnoreCase))
                sheets.Add((reader.Name, () => Rows(file, index, showsNumbers)));
        }
        return sheets.Count > 0
            ? sheets
            : throw file.At(0)
                .Fault(
                    ErrorKind.InvalidTable,
                    $"There is no {(only is null ? "visible sheet" : $"sheet '{only}'")}. There are: {string.Join(", ", names)}."
                );
    }

    private static IExcelDataReader Open(InputFile file, int sheet) => Guard(file, () =>
        {
            // The library asks for a legacy code page even where it does not use one.
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            var stream = file.Open();
            try
            {
                var reader = ExcelReaderFactory.CreateReader(stream);
                for (var skipped = 0; skipped < sheet; skipped++)
                    reader.NextResult();
                return reader;
            }
            catch
            {
                stream.Dispose();
                throw;
            }
        });

    private static IEnumerable<Row> Rows(InputFile file, int sheet, bool showsNumbers)
    {
        using var reader = Open(file, sheet);
        var formats = showsNumbers ? new Dictionary<string, NumberFormat>() : null;
        var starting = (reader.MergeCells ?? []).ToLookup(range => range.FromRow);
        var merged = new List<(CellRange Range, string Text)>();
        for (var index = 0; Guard(file, reader.Read); index++)
        {
            file.Context.Cancellation.ThrowIfCancellationRequested();
            var cells = Guard(file, () => Cells(reader, formats));
            merged.RemoveAll(entry => entry.Range.ToRow < index);

            // A title merged across the sheet stays one cell, so that it is not taken for a row of the table.
            var isTitle = merged.Count == 0 && cells.Count(cell => cell != "") == 1 && starting[index].All(range => range.ToRow == index);
            merged.AddRange(isTitle ? [] : starting[index].Select(range => (range, cells.ElementAtOrDefault(range.FromColumn) ?? "")));
            foreach (var (range, text) in cells.Count == 0 ? [] : merged)
            {
                for (var column = range.FromColumn; column <= range.ToColumn && column < reader.FieldCount; column++)
                {
                    cells.AddRange(Enumerable.Repeat("", Math.Max(0, column + 1 - cells.Count)));
                    cells[column] = text;
                }
            }
            if (cells.Count > 0)
                yield return new Row(index + 1, [.. cells]);
        }
    }

    private static List<string> Cells(IExcelDataReader reader, Dictionary<string, NumberFormat>? formats)
    {
        var used = reader.FieldCount;
        while (used > 0 && reader.GetValue(used - 1) is null)
            used--;
        return [.. Enumerable.Range(0, used).Select(column => Cell(reader, column, formats))];
    }

    private static string Cell(IExcelDataReader reader, int column, Dictionary<string, NumberFormat>? formats) =>
        reader.GetValue(column) switch
        {
            null => "",
            string text => text,
            bool truth => truth ? "TRUE" : "FALSE",

            // These two formats follow the settings of whoever opens the workbook.
            DateTime date when formats is null || reader.GetNumberFormatIndex(column) is 14 or 22 => date.ToString(
                date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s",
                CultureInfo.InvariantCulture
            ),
            var value when formats is not null && reader.GetNumberFormatString(column) is { } code and not ("General" or "@") => (
                formats.TryGetValue(code, out var format) ? format : formats[code] = new NumberFormat(code)
            )
                .Format(value, CultureInfo.InvariantCulture)
                .Trim(),
            double number when formats is not null => Numbers.Format(number, "G15"),
            var value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    private static T Guard<T>(InputFile file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (failure is not (EvalException or OperationCanceledException or OutOfMemoryException))
        {
            // The library reports damage through many exception types, its own and the runtime's.
            throw file.At(0)
                .Fault(ErrorKind.UnreadableFile, "The workbook is damaged or encrypted, or this is another kind of Office file.");
        }
    }
}
