using System.Text.RegularExpressions;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace MtEval.Core.Reports.Tables;

/// <summary>A table of scores as an Excel workbook. Scores are numbers; their format shows the rounding and the marks.</summary>
internal static class WorkbookTable
{
    // On the pool, so that no caller's synchronization context is needed to finish.
    public static void Write(ScoreTable table, Stream stream) => Task.Run(() => WriteAsync(table, stream)).GetAwaiter().GetResult();

    private static async Task WriteAsync(ScoreTable table, Stream stream)
    {
        await using var book = await Spreadsheet.CreateNewAsync(stream);
        string[] headings = ["System", .. table.Columns.SelectMany(TextTables.Figures).Select(figure => figure.Heading)];
        var layout = new WorksheetOptions { FrozenRows = 1, FrozenColumns = 1 };
        foreach (var (index, heading) in headings.Index())
        {
            layout.Column(index + 1).Width = Math.Clamp(3 + (index == 0 ? table.Rows.Max(row => row.Name.Length) : heading.Length), 11, 50);
        }

        await book.StartWorksheetAsync("Scores", layout);

        var bold = book.AddStyle(new Style { Font = { Bold = true } });
        await book.AddRowAsync(Array.ConvertAll(headings, heading => new Cell(Name(heading), bold)));
        foreach (var (row, system) in table.Rows.Select(row => row.Name).Index())
        {
            await book.AddRowAsync((Cell[])[new(Name(system)), .. table.Columns.SelectMany(column => Cells(column, column.Cells[row]))]);
        }

        await book.AddRowAsync(Array.Empty<Cell>());
        foreach (var note in table.Signatures.Prepend(table.Legend).Prepend(table.Options.Caption).OfType<string>())
            await book.AddRowAsync(Array.ConvertAll(Pieces(note), piece => new Cell(piece)));
        await book.FinishAsync();

        IEnumerable<Cell> Cells(ScoreColumn column, ScoreCell? cell)
        {
            var figures = TextTables.Figures(column).ToList();
            foreach (var (index, figure) in figures.Index())
            {
                var (isScore, isPValue) = (index == 0, column.HasTests && index == figures.Count - 1);
                var mark = isScore && cell?.Mark is [_, ..] sign ? $"\"{sign}\"" : "";
                var format = NumberFormat.Custom($"0.{new string('0', isPValue ? 4 : column.Decimals)}{mark}");
                var style = book.AddStyle(new Style { Font = { Bold = isScore && cell?.IsBest == true }, Format = format });
                yield return new Cell(cell is null ? null : figure.Of(cell), style);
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
