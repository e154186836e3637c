using System.Text.RegularExpressions;

namespace MtEval.Core.Reports.Tables;

/// <summary>A table of scores as LaTeX that needs no package. What does not fit a page's width or height goes on in a further table.</summary>
internal static class LatexTable
{
    // In points, for the narrowest standard class: article, here at the size of its footnotes.
    private const double PageWidth = 345;
    private const double ColumnOfTwo = 215;
    private const double WidestName = 130;
    private const double Letter = 5;
    private const double Digit = 4.7;
    private const double SmallDigit = 3.6;
    private const double Gap = 6;
    private const int MostLines = 40;

    public static IEnumerable<string> Lines(ScoreTable table, RunContext context)
    {
        if (
            Tex.Needs([
                .. table.Rows.Select(row => row.Name),
                .. table.Columns.Select(column => column.Heading),
                .. table.Signatures,
                table.Options.Caption ?? "",
            ]) is
            { } needs
        )
        {
            context.Warn(needs);
            yield return $"% {TextTables.OneLine(needs)}";
        }

        var nameWidth = Math.Min(WidestName, Letter * table.Rows.Select(row => row.Name.Length).Append("System".Length).Max()) + Gap;
        var blocks = Blocks(table.Columns, PageWidth - nameWidth);
        var environment = blocks.Any(block => nameWidth + block.Sum(Width) > ColumnOfTwo) ? "table*" : "table";
        var rowsOnPage = Math.Max(1, MostLines / table.Rows.Max(row => 1 + (int)(Letter * row.Name.Length / WidestName)));
        var tabulars =
            from block in blocks
            from rows in Enumerable
                .Range(0, table.Rows.Length)
                .Where(row => block.Exists(column => column.Cells[row] is not null))
                .Chunk(rowsOnPage)
            select Tabular(table, block, rows);
        var pages = tabulars.Chunk(Math.Max(1, rowsOnPage / (table.Rows.Length + 4))).ToList();
        foreach (var (number, page) in pages.Index())
        {
            string[] lines =
            [
                $"\\begin{{{environment}}}",
                "\\centering\\footnotesize\\setlength{\\tabcolsep}{3pt}\\renewcommand{\\arraystretch}{1.1}",
                .. page.SelectMany(tabular => tabular),
                .. number == pages.Count - 1 ? Notes(table) : [],
                .. Caption(table.Options, isContinued: number > 0),
                $"\\end{{{environment}}}",
            ];
            foreach (var line in lines)
                yield return line;
        }
    }

    /// <summary>Runs of columns that each fit the width. A language's columns stay together where they can.</summary>
    private static List<List<ScoreColumn>> Blocks(ImmutableArray<ScoreColumn> columns, double width)
    {
        var blocks = new List<List<ScoreColumn>>();
        var groups = columns
            .GroupBy(column => column.Language)
            .SelectMany(language => language.Chunk(language.Sum(Width) <= width ? columns.Length : 1));
        foreach (var group in groups)
        {
            if (blocks.Count == 0 || blocks[^1].Concat(group).Sum(Width) > width)
                blocks.Add([]);
            blocks[^1].AddRange(group);
        }
        return blocks;
    }

    private static double Width(ScoreColumn column)
    {
        var widest = column
            .Cells.OfType<ScoreCell>()
            .Max(cell => Digit * column.Show(cell.Score).Length + SmallDigit * IntervalOf(column, cell).Length);
        return Gap + Math.Max(Letter * (column.Metric.Length + 1), widest + (column.HasTests ? Digit : 0));
    }

    private static IEnumerable<string> Tabular(ScoreTable table, List<ScoreColumn> columns, int[] rows)
    {
        var wrapsNames = table.Rows.Any(row => Letter * row.Name.Length > WidestName);
        yield return $"\\begin{{tabular}}{{{(wrapsNames ? $"p{{{WidestName}pt}}" : "l")}{new string('r', columns.Count)}}}";
        yield return "\\hline";
        if (columns.Exists(column => column.Language is not null))
        {
            yield return Row(
                "",
                columns
                    .CountBy(column => column.Language ?? "")
                    .Select(group => $"\\multicolumn{{{group.Value}}}{{c}}{{{Tex.Escaped(group.Key)}}}")
            );
        }
        yield return Row("System", columns.Select(column => Tex.Escaped(column.Metric) + (column.Sign < 0 ? " $\\downarrow$" : "")));
        foreach (var (place, row) in rows.Index())
        {
            if (place == 0 || StartsGroup(table.Rows[rows[place - 1]], table.Rows[row]))
                yield return "\\hline";
            var name = wrapsNames ? $"\\raggedright {Breakable(table.Rows[row].Name)}" : Tex.Escaped(table.Rows[row].Name);
            yield return Row(name, columns.Select(column => column.Cells[row] is { } cell ? Cell(column, cell) : ""));
        }
        yield return "\\hline";
        yield return "\\end{tabular}\\par\\medskip";

        static string Row(string first, IEnumerable<string> cells) => $"{first} & {string.Join(" & ", cells)} \\\\";
        static bool StartsGroup(ScoreRow above, ScoreRow row) =>
            row.Part is null ? above.IsBaseline != row.IsBaseline : above.Part != row.Part;
    }

    private static string Cell(ScoreColumn column, ScoreCell cell)
    {
        var score = cell.IsBest ? $"\\textbf{{{column.Show(cell.Score)}}}" : column.Show(cell.Score);
        var mark = cell.Mark switch
        {
            "*" => "$^{*}$",
            "" => column.HasTests ? "\\phantom{$^{*}$}" : "",
            _ => "$^{\\dagger}$",
        };
        var interval = cell.Interval is null ? "" : $" {{\\scriptsize {IntervalOf(column, cell)}}}";
        return (score + mark + interval).Replace("-", "$-$");
    }

    private static string IntervalOf(ScoreColumn column, ScoreCell cell) =>
        cell.Interval is { } interval ? $"[{column.Show(interval.Lower)}, {column.Show(interval.Upper)}]" : "";

    private static string[] Notes(ScoreTable table) =>
        [
            $"{{\\raggedright {Tex.Escaped(table.Legend)}\\par}}",
            .. table.Signatures.Select(signature => $"{{\\raggedright\\scriptsize\\texttt{{{Breakable(signature)}}}\\par}}"),
        ];

    // A label refers to a caption, so it needs one.
    private static string[] Caption(TableOptions options, bool isContinued)
    {
        if (options is { Caption: null, Label: null })
            return [];
        if (isContinued)
            return ["\\addtocounter{table}{-1}\\caption[]{Continued.}"];
        return [$"\\caption{{{Tex.Escaped(options.Caption ?? "Scores.")}}}" + (options.Label is null ? "" : $"\\label{{{options.Label}}}")];
    }

    /// <summary>Lets a line break after a separator, or within a long run that has none.</summary>
    private static string Breakable(string text) =>
        string.Join(
            "\\allowbreak{}",
            Regex.Matches(text, @"[^|_/]{1,24}\p{Cs}?[|_/]?|.", RegexOptions.Singleline).Select(piece => Tex.Escaped(piece.Value))
        );
}
