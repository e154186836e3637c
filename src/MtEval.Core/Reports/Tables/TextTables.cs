namespace MtEval.Core.Reports.Tables;

/// <summary>A table as Markdown or CSV. Names are escaped, so that they stay text.</summary>
internal static class TextTables
{
    public static IEnumerable<string> Markdown(ResultTable table)
    {
        return
        [
            .. table.Options.Caption is { } caption ? [$"Table: {Md(caption)}", ""] : Array.Empty<string>(),
            Row(table.RowHeadings.Select(Md), table.Columns.Select(column => Md(column.Heading) + (column.LowerIsBetter ? " \u2193" : ""))),
            Row(table.RowHeadings.Select(_ => "---"), table.Columns.Select(_ => "---:")),
            .. table.Rows.Select((row, place) => Row(row.Names.Select(Md), table.Columns.Select(column => Cell(column.Cells[place])))),
            "",
            Md(table.Legend),
            "",
            .. table.Signatures.Select(signature => $"- `{OneLine(signature).Replace('`', '\'')}`"),
        ];

        static string Row(IEnumerable<string> names, IEnumerable<string> cells) => $"| {string.Join(" | ", names.Concat(cells))} |";

        static string Cell(TableCell? cell)
        {
            if (cell is null)
                return "";

            var interval = cell.Interval is { } range ? $" ({cell.Show(range.Lower)} to {cell.Show(range.Upper)})" : "";
            return (cell.IsBest ? $"**{cell.Shown}**" : Md(cell.Shown)) + Md(cell.Mark) + interval;
        }
    }

    /// <summary>For programs: full precision, and a column for each figure and for its signature.</summary>
    public static IEnumerable<string> Csv(ResultTable table)
    {
        var headings = table.Columns.SelectMany(column => Parts(column).Select(part => part.Heading).Append($"{column.Heading} signature"));
        yield return string.Join(
            ',',
            table.RowHeadings.Select(heading => heading.All(char.IsAsciiLetter) ? heading : Quoted(heading)).Concat(headings.Select(Quoted))
        );
        foreach (var (place, row) in table.Rows.Index())
        {
            yield return string.Join(
                ',',
                row.Names.Select(Quoted).Concat(table.Columns.SelectMany(column => Cells(column, column.Cells[place])))
            );
        }

        static IEnumerable<string> Cells(TableColumn column, TableCell? cell)
        {
            var numbers = Parts(column).Select(part => cell is not null && part.Of(cell) is { } value ? Numbers.Format(value) : "");
            return (cell?.Text is { } text ? [Quoted(text)] : numbers).Append(cell is null ? "" : Quoted(cell.Signature ?? ""));
        }
    }

    /// <summary>A column's numbers, for the formats that keep each in a cell of its own. The figure itself comes first.</summary>
    public static IEnumerable<(string Heading, Func<TableCell, double?> Of)> Parts(TableColumn column)
    {
        yield return (column.Heading, cell => cell.Value);
        if (column.HasIntervals)
        {
            yield return ($"{column.Heading} lower", cell => cell.Interval?.Lower);
            yield return ($"{column.Heading} upper", cell => cell.Interval?.Upper);
        }

        if (column.HasTests)
            yield return ($"{column.Heading} p", cell => cell.PValue);
    }

    public static string OneLine(string text) => Html.Printable(text).ReplaceLineEndings(" ");

    private static string Md(string text) =>
        string.Concat(OneLine(text).Select(c => "\\`*_[]|>&~$".Contains(c) ? $"\\{c}" : $"{c}")).Replace("<", "&lt;");

    // A spreadsheet runs a cell that begins like a formula, even a quoted one, unless an apostrophe comes first.
    private static string Quoted(string text) =>
        $"\"{(text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" : "")}{text.Replace("\"", "\"\"")}\"";
}
