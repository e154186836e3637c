using MtEval.Core.Formats.Tables;

namespace MtEval.Core.Formats.TestSets;

/// <summary>A sentence may well be "Translation" or have a comma in it, so a file that is not named as a table must show that it is one.</summary>
internal static class TableSigns
{
    public static bool Show(FileHead head, ReadOptions options)
    {
        var layout = options.Input.Layout;
        var extension = head.File.Extension;
        var isExpected = extension is ".csv" or ".tsv" or ".tab" || (options.ExpectsStructure && extension != ".txt");
        if (head.First == '\0')
            return false;
        if (layout.NamesColumns && extension != ".txt" && (isExpected || options.Side is Side.Unstated or Side.Candidates))
            return true;

        var separators = DelimitedText.Separators(head.Text, layout.Delimiter);
        if (!isExpected)
            return separators.Any(separator => BeginsWithHeader(head, separator, options));

        // Without a header, it is still a table if every line has as many cells; reading it then says what is missing.
        return separators.Any(separator => HasHeader(head, separator, options) || (separator != '\t' && HasEvenCells(head, separator)));
    }

    private static bool BeginsWithHeader(FileHead head, char separator, ReadOptions options)
    {
        var lines = head.Lines().Take(2).ToList();
        if (lines.Count == 0 || !lines.TrueForAll(line => line.Contains(separator)))
            return false;
        var row = Split(lines[0], separator);
        var fewestNames = separator == '\t' || separator == options.Input.Layout.Delimiter ? 1 : 2;
        return row.Cells.Count(IsName) >= fewestNames && TableRows.IsHeader(row, 0, options);
    }

    private static bool HasHeader(FileHead head, char separator, ReadOptions options) =>
        Table.HeaderOf(head.Lines().Select(line => Split(line, separator)), (row, widestAbove) =>
            (row.Cells.Length > 1 || IsName(row[0])) && TableRows.IsHeader(row, widestAbove, options)
        )
            is not null;

    private static bool HasEvenCells(FileHead head, char separator)
    {
        var counts = head.Lines().Select(line => 1 + Unquoted(line).AsSpan().Count(separator)).ToList();
        return counts is [> 1, _, ..] && counts.Distinct().Count() == 1 && !Unquoted(head.Lines().First()).Contains($"{separator} ");
    }

    private static string Unquoted(string line) => string.Concat(line.Split('"').Where((_, part) => part % 2 == 0));

    private static bool IsName(string cell) => cell.Length < 30 && cell is [.., not ('.' or '!' or '?')] && ColumnNames.IsKnown(cell);

    private static Row Split(string line, char separator) => new(0, [.. line.Split(separator).Select(cell => cell.Trim(' ', '"'))]);
}
