using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using MtEval.Core.Runtime;

namespace MtEval.Core.Formats.Tables;

internal static class Workbook
{
    /// <summary>Whether the file starts as xlsx or xls does.</summary>
    public static bool IsOne(InputFile file)
    {
        using var stream = file.Open();
        var head = new byte[4];
        stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        return head is [0x50, 0x4b, 3, 4] or [0xd0, 0xcf, 0x11, 0xe0];
    }

    /// <summary>The rows of each sheet, or of the one named.</summary>
    public static List<IEnumerable<Row>> Sheets(InputFile file, string? only)
    {
        // The library asks for a legacy code page even where it does not use one.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var (sheets, names) = (new List<IEnumerable<Row>>(), new List<string>());
        try
        {
            using var stream = file.Open();
            RequireModestSize(file, stream);
            using var reader = ExcelReaderFactory.CreateReader(stream);
            do
            {
                names.Add(reader.Name);
                if (only is null || only.Equals(reader.Name, StringComparison.OrdinalIgnoreCase))
                    sheets.Add(Rows(file, reader));
            } while (reader.NextResult());
        }
        catch (Exception failure) when (failure is not (EvalException or OperationCanceledException))
        {
            // The library reports damage through many exception types, its own and the runtime's.
            throw file.At(0).Fault(ErrorKind.UnreadableFile, $"The workbook is damaged, encrypted or not a workbook. {failure.Message}");
        }
        return sheets.Count > 0
            ? sheets
            : throw file.At(0).Fault(ErrorKind.InvalidTable, $"There is no sheet '{only}'. There are: {string.Join(", ", names)}.");
    }

    private static void RequireModestSize(InputFile file, Stream stream)
    {
        if (stream.ReadByte() == 0x50)
        {
            using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            if (archive.Entries.Sum(entry => (double)entry.Length) > Limits.WholeFileSize)
            {
                throw file.At(0)
                    .Fault(ErrorKind.LimitExceeded, $"The workbook unpacks to more than the limit of {Limits.WholeFileSize >> 20} MB.");
            }
        }
        stream.Position = 0;
    }

    private static List<Row> Rows(InputFile file, IExcelDataReader reader)
    {
        var rows = new List<Row>();
        for (var line = 1; reader.Read(); line++)
        {
            file.Context.Cancellation.ThrowIfCancellationRequested();
            var used = reader.FieldCount;
            while (used > 0 && reader.GetValue(used - 1) is null)
                used--;
            if (used > 0)
                rows.Add(new Row(line, [.. Enumerable.Range(0, used).Select(column => Cell(reader, column))]));
        }
        return rows;
    }

    private static string Cell(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            null => "",
            DateTime date => date.ToString(date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture),
            var value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };
}
