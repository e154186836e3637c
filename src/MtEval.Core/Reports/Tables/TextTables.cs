namespace MtEval.Core.Reports.Tables;

/// <summary>A table of scores as LaTeX, Markdown or CSV. Names are escaped, so that they stay text.</summary>
internal static class TextTables
{
    /// <summary>It needs no package.</summary>
    public static IEnumerable<string> Latex(ScoreTable table)
    {
        var rows = Rows(
            table,
            Tex,
            "$\\downarrow$",
            (column, cell) =>
                (cell.IsBest ? $"\\textbf{{{Signed(column.Show(cell.Score))}}}" : Signed(column.Show(cell.Score)))
                + (cell.Mark == "" ? "" : "$^{*}$")
                + (
                    cell.Interval is { } interval
                        ? $" {{\\scriptsize [{Signed(column.Show(interval.Lower))}, {Signed(column.Show(interval.Upper))}]}}"
                        : ""
                )
        );
        return
        [
            "\\begin{table}",
            "\\centering",
            $"\\begin{{tabular}}{{l{new string('r', table.Columns.Length)}}}",
            "\\hline",
            .. rows.SelectMany(
                (row, index) =>
                    (string[])
                        [
                            string.Join(" & ", row) + " \\\\",
                            .. index == 0 || index == table.Baselines || index == table.Systems.Length
                                ? ["\\hline"]
                                : Array.Empty<string>(),
                        ]
            ),
            "\\end{tabular}",
            "",
            $"{{\\footnotesize {Tex(table.Legend)}\\par}}",
            .. table.Signatures.Select(signature => $"{{\\scriptsize\\texttt{{{Tex(signature)}}}\\par}}"),
            "\\end{table}",
        ];

        static string Signed(string number) => number.Replace("-", "$-$");
    }

    public static IEnumerable<string> Markdown(ScoreTable table)
    {
        var rows = Rows(
                table,
                Md,
                "\u2193",
                (column, cell) =>
                    (cell.IsBest ? $"**{column.Show(cell.Score)}**" : column.Show(cell.Score))
                    + Md(cell.Mark)
                    + (cell.Interval is { } interval ? $" ({column.Show(interval.Lower)} to {column.Show(interval.Upper)})" : "")
            )
            .Select(row => $"| {string.Join(" | ", row)} |")
            .ToList();
        return
        [
            rows[0],
            $"| --- |{string.Concat(table.Columns.Select(_ => " ---: |"))}",
            .. rows.Skip(1),
            "",
            Md(table.Legend),
            "",
            .. table.Signatures.Select(signature => $"- `{OneLine(signature).Replace('`', '\'')}`"),
        ];
    }

    /// <summary>For programs: full precision, and a column for each figure.</summary>
    public static IEnumerable<string> Csv(ScoreTable table)
    {
        yield return string.Join(
            ',',
            [
                "System",
                .. table
                    .Columns.SelectMany(column => Figures(column).Select(figure => figure.Heading).Append($"{column.Heading} signature"))
                    .Select(Quoted),
            ]
        );
        foreach (var (row, system) in table.Systems.Index())
        {
            yield return string.Join(
                ',',
                [
                    Quoted(system),
                    .. table.Columns.SelectMany(column =>
                        Figures(column)
                            .Select(figure => column.Cells[row] is { } cell && figure.Of(cell) is { } value ? Numbers.Format(value) : "")
                            .Append(column.Cells[row] is null ? "" : Quoted(column.Signatures.FirstOrDefault("")))
                    ),
                ]
            );
        }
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

    private static IEnumerable<string[]> Rows(
        ScoreTable table,
        Func<string, string> escape,
        string down,
        Func<ScoreColumn, ScoreCell, string> show
    ) =>
        table
            .Systems.Select(
                (system, row) =>
                    (string[])[escape(system), .. table.Columns.Select(column => column.Cells[row] is { } cell ? show(column, cell) : "")]
            )
            .Prepend(["System", .. table.Columns.Select(column => escape(column.Heading) + (column.Sign < 0 ? $" {down}" : ""))]);

    private static string OneLine(string text) => Html.Printable(text).ReplaceLineEndings(" ");

    // After \\, a row that began with [ or * would be read as an argument.
    private static string Tex(string text) =>
        (text is ['[' or '*', ..] ? "{}" : "")
        + string.Concat(
            OneLine(text)
                .Select(c =>
                    c switch
                    {
                        '&' or '%' or '$' or '#' or '_' or '{' or '}' => $"\\{c}",
                        '\\' => "\\textbackslash{}",
                        '~' => "\\textasciitilde{}",
                        '^' => "\\textasciicircum{}",
                        '|' => "\\textbar{}",
                        '<' => "\\textless{}",
                        '>' => "\\textgreater{}",
                        _ => $"{c}",
                    }
                )
        );

    private static string Md(string text) =>
        string.Concat(
            OneLine(text)
                .Select(c =>
                    c == '<' ? "&lt;"
                    : "\\`*_[]|>&~$".Contains(c) ? $"\\{c}"
                    : $"{c}"
                )
        );

    // A spreadsheet runs a cell that begins like a formula, even a quoted one, unless an apostrophe comes first.
    private static string Quoted(string text) =>
        $"\"{(text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" : "")}{text.Replace("\"", "\"\"")}\"";
}
