using System.Text.RegularExpressions;

namespace MtEval.Core.Reports.Tables;

/// <summary>A table as LaTeX that needs no package. What does not fit a page's width or height goes on in a further table.</summary>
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
    private const int LongestHeading = 10;

    public static IEnumerable<string> Lines(ResultTable table, RunContext context)
    {
        var names = table.Rows.SelectMany(row => row.Names).Concat(table.RowHeadings);
        string[] texts =
        [
            .. names,
            .. table.Columns.Select(column => column.Heading),
            .. table.Signatures,
            table.Legend,
            table.Options.Caption ?? "",
        ];
        if (Tex.Needs(texts) is { } needs)
        {
            context.Warn(needs);
            yield return $"% {TextTables.OneLine(needs)}";
        }

        var nameWidth = Enumerable
            .Range(0, table.RowHeadings.Length)
            .Sum(column => Math.Min(WidestName, Letter * table.LongestName(column)) + Gap);
        var blocks = Blocks(table.Columns, PageWidth - nameWidth);
        var environment = blocks.Any(block => nameWidth + block.Sum(Width) > ColumnOfTwo) ? "table*" : "table";
        var rowsOnPage = Math.Max(
            1,
            MostLines / table.Rows.Max(row => 1 + (int)(Letter * row.Names.Max(name => name.Length) / WidestName))
        );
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

    /// <summary>Runs of columns that each fit the width. A group's columns stay together where they can.</summary>
    private static List<List<TableColumn>> Blocks(ImmutableArray<TableColumn> columns, double width)
    {
        var blocks = new List<List<TableColumn>>();
        var groups = columns
            .GroupBy(column => column.Group)
            .SelectMany(group => group.Chunk(group.Sum(Width) <= width ? columns.Length : 1));
        foreach (var group in groups)
        {
            if (blocks.Count == 0 || blocks[^1].Concat(group).Sum(Width) > width)
                blocks.Add([]);
            blocks[^1].AddRange(group);
        }
        return blocks;
    }

    private static double Width(TableColumn column)
    {
        var widest = column.Cells.OfType<TableCell>().Max(cell => (Digit * cell.Shown.Length) + (SmallDigit * IntervalOf(cell).Length));
        var heading = HeadingLines(column).Max(line => line.Length) + 1;
        return Gap + Math.Max(Letter * heading, widest + (column.HasTests ? Digit : 0));
    }

    /// <summary>A long heading is set in two lines, parted at the space nearest its middle.</summary>
    private static string[] HeadingLines(TableColumn column)
    {
        var name = column.Name;
        var spaces = Enumerable.Range(1, Math.Max(0, name.Length - 3)).Where(at => name[at] == ' ').ToList();
        if (name.Length <= LongestHeading || spaces.Count == 0)
            return [name];

        var middle = spaces.MinBy(at => Math.Abs((2 * at) - name.Length));
        return [name[..middle], name[(middle + 1)..]];
    }

    private static IEnumerable<string> Tabular(ResultTable table, List<TableColumn> columns, int[] rows)
    {
        var wraps = Enumerable
            .Range(0, table.RowHeadings.Length)
            .Select(column => Letter * table.LongestName(column) > WidestName)
            .ToList();
        var alignment = string.Concat(wraps.Select(isWrapped => isWrapped ? $"p{{{WidestName}pt}}" : "l")) + new string('r', columns.Count);
        yield return $"\\begin{{tabular}}{{{alignment}}}";
        yield return "\\hline";
        if (columns.Exists(column => column.Group is not null))
        {
            var groups = columns.CountBy(column => column.Group ?? "");
            yield return Row(
                wraps.Select(_ => ""),
                groups.Select(group => $"\\multicolumn{{{group.Value}}}{{c}}{{{Tex.Escaped(group.Key)}}}")
            );
        }

        yield return Row(table.RowHeadings.Select(Tex.Escaped), columns.Select(Heading));
        foreach (var (place, row) in rows.Index())
        {
            var startsBlock = place == 0 || table.Rows[rows[place - 1]].Block != table.Rows[row].Block;
            if (startsBlock)
                yield return "\\hline";

            // All names but the last are those of the block, and stand in its first row.
            var names = table.Rows[row].Names.Select((name, n) => startsBlock || n == wraps.Count - 1 ? Name(name, wraps[n]) : "");
            yield return Row(names, columns.Select(column => column.Cells[row] is { } cell ? Cell(column, cell) : ""));
        }

        yield return "\\hline";
        yield return "\\end{tabular}\\par\\medskip";

        static string Row(IEnumerable<string> names, IEnumerable<string> cells) => $"{string.Join(" & ", names.Concat(cells))} \\\\";

        static string Name(string name, bool isWrapped) => isWrapped ? $"\\raggedright {Breakable(name)}" : Tex.Escaped(name);
    }

    private static string Heading(TableColumn column)
    {
        var lines = string.Join("\\\\", HeadingLines(column).Select(Tex.Escaped)) + (column.LowerIsBetter ? " $\\downarrow$" : "");
        return HeadingLines(column).Length > 1 ? $"\\shortstack[r]{{\\strut {lines}}}" : lines;
    }

    private static string Cell(TableColumn column, TableCell cell)
    {
        if (cell.Text is { } text)
            return Tex.Escaped(text);

        var score = cell.IsBest ? $"\\textbf{{{cell.Shown}}}" : cell.Shown;
        var mark = cell.Mark switch
        {
            "*" => "$^{*}$",
            "" => column.HasTests ? "\\phantom{$^{*}$}" : "",
            _ => "$^{\\dagger}$",
        };
        var interval = cell.Interval is null ? "" : $" {{\\scriptsize {IntervalOf(cell)}}}";
        return (score + mark + interval).Replace("-", "$-$");
    }

    private static string IntervalOf(TableCell cell) =>
        cell.Interval is { } interval ? $"[{cell.Show(interval.Lower)}, {cell.Show(interval.Upper)}]" : "";

    private static string[] Notes(ResultTable table) =>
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
