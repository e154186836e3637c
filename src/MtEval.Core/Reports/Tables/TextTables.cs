namespace MtEval.Core.Reports.Tables;

/// <summary>A table of scores as Markdown or CSV. Names are escaped, so that they stay text.</summary>
internal static class TextTables
{
    public static IEnumerable<string> Markdown(ScoreTable table)
    {
        return
        [
            .. table.Options.Caption is { } caption ? [$"Table: {Md(caption)}", ""] : Array.Empty<string>(),
            Row("System", table.Columns.Select(column => Md(column.Heading) + (column.Sign < 0 ? " \u2193" : ""))),
            Row("---", table.Columns.Select(_ => "---:")),
            .. table.Rows.Select((row, place) => Row(Md(row.Name), table.Columns.Select(column => Cell(column, column.Cells[place])))),
            "",
            Md(table.Legend),
            "",
            .. table.Signatures.Select(signature => $"- `{OneLine(signature).Replace('`', '\'')}`"),
        ];

        static string Row(string first, IEnumerable<string> cells) => $"| {first} | {string.Join(" | ", cells)} |";

        static string Cell(ScoreColumn column, ScoreCell? cell)
        {
            if (cell is null)
                return "";
            var interval = cell.Interval is { } range ? $" ({column.Show(range.Lower)} to {column.Show(range.Upper)})" : "";
            return (cell.IsBest ? $"**{column.Show(cell.Score)}**" : column.Show(cell.Score)) + Md(cell.Mark) + interval;
        }
    }

    /// <summary>For programs: full precision, and a column for each figure.</summary>
    public static IEnumerable<string> Csv(ScoreTable table)
    {
        var headings = table.Columns.SelectMany(column =>
            Figures(column).Select(figure => figure.Heading).Append($"{column.Heading} signature")
        );
        yield return string.Join(',', headings.Select(Quoted).Prepend("System"));
        foreach (var (place, row) in table.Rows.Index())
            yield return string.Join(',', table.Columns.SelectMany(column => Cells(column, column.Cells[place])).Prepend(Quoted(row.Name)));

        static IEnumerable<string> Cells(ScoreColumn column, ScoreCell? cell) =>
            Figures(column)
                .Select(figure => cell is not null && figure.Of(cell) is { } value ? Numbers.Format(value) : "")
                .Append(cell is null ? "" : Quoted(column.Signatures.FirstOrDefault("")));
    }

    /// <summary>A column's numbers, for the formats that keep each in a cell of its own. The score comes first.</summary>
    public static IEnumerable<(string Heading, Func<ScoreCell, double?> Of)> Figures(ScoreColumn column)
    {
        yield return (column.Heading, cell => cell.Score);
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
