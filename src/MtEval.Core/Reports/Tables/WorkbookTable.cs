using System.Text.RegularExpressions;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace MtEval.Core.Reports.Tables;

/// <summary>A table as an Excel workbook. Scores are numbers; their format shows the rounding and the marks.</summary>
internal static class WorkbookTable
{
    // On the pool, so that no caller's synchronization context is needed to finish.
    public static void Write(ResultTable table, Stream stream) => Task.Run(() => WriteAsync(table, stream)).GetAwaiter().GetResult();

    private static async Task WriteAsync(ResultTable table, Stream stream)
    {
        await using var book = await Spreadsheet.CreateNewAsync(stream);
        var names = table.RowHeadings.Length;
        string[] headings = [.. table.RowHeadings, .. table.Columns.SelectMany(TextTables.Parts).Select(part => part.Heading)];
        var layout = new WorksheetOptions { FrozenRows = 1, FrozenColumns = names };
        foreach (var (index, heading) in headings.Index())
            layout.Column(index + 1).Width = Math.Clamp(3 + (index < names ? table.LongestName(index) : heading.Length), 11, 50);

        await book.StartWorksheetAsync("Scores", layout);

        var bold = book.AddStyle(new Style { Font = { Bold = true } });
        await book.AddRowAsync(Array.ConvertAll(headings, heading => new Cell(Name(heading), bold)));
        foreach (var (place, row) in table.Rows.Index())
        {
            var figures = table.Columns.SelectMany(column => Cells(column, column.Cells[place]));
            await book.AddRowAsync(row.Names.Select(name => new Cell(Name(name))).Concat(figures).ToArray());
        }

        await book.AddRowAsync(Array.Empty<Cell>());
        foreach (var note in table.Signatures.Prepend(table.Legend).Prepend(table.Options.Caption).OfType<string>())
            await book.AddRowAsync(Array.ConvertAll(Pieces(note), piece => new Cell(piece)));
        await book.FinishAsync();

        IEnumerable<Cell> Cells(TableColumn column, TableCell? cell)
        {
            var parts = TextTables.Parts(column).ToList();
            foreach (var (index, part) in parts.Index())
            {
                var isFigure = index == 0;
                var decimals = column.HasTests && index == parts.Count - 1 ? 4 : cell?.Decimals ?? 0;
                var mark = isFigure && cell?.Mark is [_, ..] sign ? $"\"{sign}\"" : "";
                var format = NumberFormat.Custom($"0.{new string('0', decimals)}".TrimEnd('.') + mark);
                var style = book.AddStyle(new Style { Font = { Bold = isFigure && cell?.IsBest == true }, Format = format });
                yield return cell?.Text is { } text ? new Cell(Name(text)) : new Cell(cell is null ? null : part.Of(cell), style);
            }
        }
    }

    /// <summary>A text in pieces that each fit a cell. Excel would read _x0041_ as a letter.</summary>
    private static string[] Pieces(string text) =>
        [
            .. Regex
                .Matches(Html.Printable(text), @"(?s).{1,32000}[\udc00-\udfff]?")
                .Select(piece => Regex.Replace(piece.Value, "_(?=x[0-9A-Fa-f]{4}_)", "_x005F_")),
        ];

    private static string Name(string text) => Pieces(text) is [var first, .. var rest] ? first + (rest is [] ? "" : "…") : "";
}
