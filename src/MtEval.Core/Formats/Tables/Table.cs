using MtEval.Core.Runtime;

namespace MtEval.Core.Formats.Tables;

internal sealed record Row(int Line, IReadOnlyList<string> Cells)
{
    /// <summary>Why the cells cannot be trusted. It matters only under the separator that the file turns out to have.</summary>
    public string? Fault { get; init; }

    public bool IsEmpty => Cells.All(string.IsNullOrWhiteSpace);

    /// <summary>A cell past the end of a short row is empty.</summary>
    public string this[int column] => column < Cells.Count ? Cells[column] : "";
}

/// <summary>A header and the rows under it, from delimited text, a workbook or JSON Lines.</summary>
internal sealed record Table(string Source, Row Header, IReadOnlyList<Row> Rows)
{
    // Room for a title and notes above the header.
    private const int RowsToFindHeader = 20;

    /// <summary>
    /// The header is the first row that <paramref name="isHeader"/> accepts. <paramref name="expected"/> tells a user what was looked for.
    /// In a workbook the first sheet with such a row is read, unless one is named.
    /// </summary>
    public static Table Read(InputFile file, Func<Row, bool> isHeader, string expected, string? sheet = null)
    {
        var readings =
            Workbook.IsOne(file) ? Workbook.Sheets(file, sheet)
            : file.FirstCharacter() == '\0' ? throw file.At(0).Fault(ErrorKind.InvalidTable, "The file is empty.")
            : JsonRows.IsJson(file) ? [JsonRows.Read(file)]
            : DelimitedText.Readings(file);

        // Each reading is tried as far as its header; under the right separator that row has the most cells.
        var headed = readings
            .Select(rows => (Rows: rows, Header: rows.Where(row => !row.IsEmpty).Take(RowsToFindHeader).FirstOrDefault(isHeader)))
            .Where(reading => reading.Header is not null)
            .ToArray();
        if (headed.Length == 0)
            throw file.At(1).Fault(ErrorKind.InvalidTable, $"No header row was found. {expected}");
        if (headed.Length > 1 && Workbook.IsOne(file))
            file.Context.Warn($"{file.Name} has {headed.Length} sheets with such columns, and only the first is read.");
        var (all, header) = Workbook.IsOne(file) ? headed[0] : headed.MaxBy(reading => reading.Header!.Cells.Count);

        var table = new Table(file.Name, header!, [.. all.Where(row => row.Line > header!.Line && !row.IsEmpty)]);
        if (table.Rows.FirstOrDefault(row => row.Fault is not null) is { } broken)
            throw table.At(broken).Fault(ErrorKind.InvalidTable, broken.Fault!);
        if (table.Rows.FirstOrDefault(row => !row.Cells.Skip(header!.Cells.Count).All(string.IsNullOrWhiteSpace)) is { } wide)
        {
            throw table
                .At(wide)
                .Fault(
                    ErrorKind.InvalidTable,
                    $"The row has {wide.Cells.Count} cells, but the header has {header!.Cells.Count}. A cell that holds the separator must be quoted."
                );
        }

        return table;
    }

    /// <summary>A column's name as it is compared: in lower case, without spaces or punctuation.</summary>
    public static string Key(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The column with the first of these names that a header has, or -1.</summary>
    public static int Find(Row header, params string[] names) =>
        names.Select(name => header.Cells.Select(Key).ToList().IndexOf(Key(name))).FirstOrDefault(column => column >= 0, -1);

    /// <summary>A column that the user named.</summary>
    public int Require(string name) =>
        Find(Header, name) is >= 0 and var column
            ? column
            : throw At(Header).Fault(ErrorKind.InvalidTable, $"There is no column '{name}'. There are: {string.Join(", ", Header.Cells)}.");

    public Location At(Row row) => new(Source, row.Line);
}
