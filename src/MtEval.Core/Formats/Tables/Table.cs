namespace MtEval.Core.Formats.Tables;

internal sealed record Row(int Line, ImmutableArray<string> Cells)
{
    /// <summary>Why the cells cannot be trusted. It matters only under the separator that the file turns out to have.</summary>
    public string? Fault { get; init; }

    public bool IsEmpty => Cells.All(string.IsNullOrWhiteSpace);

    public int Filled => Cells.Count(cell => !string.IsNullOrWhiteSpace(cell));

    /// <summary>A cell past the end of a short row is empty.</summary>
    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    /// <summary>A cell that names something, trimmed; null where it is blank or there is no such column.</summary>
    public string? Name(int column) => column >= 0 && this[column].Trim() is { Length: > 0 } name ? name : null;

    /// <summary>This header's name for a column, and a row's value there. Prompts and other long cells would only take room, and give nothing.</summary>
    public string[] Label(Row row, int column) =>
        row[column].Length <= Limits.LabelCharacters ? [this[column].Trim(), row[column].Trim()] : [];

    /// <summary>The column with the first of these names that this header has, or -1.</summary>
    public int Find(params string[] names)
    {
        var keys = Cells.Select(ColumnNames.Key).ToList();
        return names
            .Select(name => Cells.IndexOf(name) is >= 0 and var exact ? exact : keys.IndexOf(ColumnNames.Key(name)))
            .Concat(names.Select(name => Cells.IndexOf(JsonRows.ColumnOf(name))))
            .FirstOrDefault(column => column >= 0, -1);
    }
}

/// <summary>Whether a row is the header, given the most cells that any row above it fills.</summary>
internal delegate bool HeaderTest(Row row, int widestAbove);

/// <summary>A header and the rows under it, from delimited text, a sheet or JSON. The rows are read afresh each time.</summary>
internal sealed record Table(string Source, Row Header, Func<IEnumerable<Row>> AllRows)
{
    // Room for a title and notes above the header.
    private const int RowsToFindHeader = 20;

    public string? Sheet { get; init; }

    public char? Separator { get; init; }

    public IEnumerable<Row> Rows => AllRows().Where(row => row.Line > Header.Line && !row.IsEmpty).Select(Checked);

    /// <summary>
    /// Every table of the file: in a workbook, one for each sheet that has a header. The header is the first row that <paramref name="isHeader"/> accepts.
    /// <paramref name="expected"/> tells a user what was looked for.
    /// </summary>
    public static Table[] Read(InputFile file, HeaderTest isHeader, string expected, TableLayout? layout = null, bool showsNumbers = true)
    {
        var tables = Workbook.IsOne(file)
            ? Workbook.Sheets(file, layout?.Sheet, showsNumbers).Select(FromSheet)
            : [FromText(file, isHeader, layout?.Delimiter)];
        return tables.OfType<Table>().ToArray() is [_, ..] found
            ? found
            : throw file.At(1).Fault(ErrorKind.InvalidTable, $"No header row was found. {expected}");

        Table? FromSheet((string Name, Func<IEnumerable<Row>> Rows) sheet) =>
            Headed(file, sheet.Rows, isHeader) is { } table ? table with { Sheet = sheet.Name } : null;
    }

    /// <summary>The first of the tables, with a word about any others.</summary>
    public static Table First(Table[] tables, InputFile file)
    {
        if (tables.Length > 1)
        {
            file.Context.Warn(
                $"{file.Name} has {tables.Length} sheets with such columns, and only the first, '{tables[0].Sheet}', is read."
            );
        }

        return tables[0];
    }

    public static Table? Headed(InputFile file, Func<IEnumerable<Row>> rows, HeaderTest isHeader) =>
        HeaderOf(rows(), isHeader) is { } header ? new Table(file.Name, header, rows) : null;

    public static Row? HeaderOf(IEnumerable<Row> rows, HeaderTest isHeader)
    {
        var widest = 0;
        foreach (var row in rows.Where(row => !row.IsEmpty).Take(RowsToFindHeader))
        {
            if (isHeader(row, widest))
                return row;
            widest = Math.Max(widest, row.Filled);
        }
        return null;
    }

    /// <summary>A column that the user named.</summary>
    public int Require(string name) =>
        Header.Find(name) is >= 0 and var column
            ? column
            : throw At(Header).Fault(ErrorKind.InvalidTable, $"There is no column '{name}'. There are: {string.Join(", ", Header.Cells)}.");

    public Location At(Row row) => new(Source, row.Line);

    private static Table? FromText(InputFile file, HeaderTest isHeader, char? delimiter)
    {
        var head = new FileHead(file);
        if (head.First == '\0')
            throw file.At(0).Fault(ErrorKind.InvalidTable, "The file is empty.");
        return JsonRows.IsJson(head)
            ? Headed(file, JsonRows.Read(file), isHeader)
            : DelimitedText.Read(file, head.Text, isHeader, delimiter);
    }

    private Row Checked(Row row) =>
        row.Fault is not null ? throw At(row).Fault(ErrorKind.InvalidTable, row.Fault)
        : row.Cells.Length <= Header.Cells.Length || row.Cells.Skip(Header.Cells.Length).All(string.IsNullOrWhiteSpace) ? row
        : throw At(row)
            .Fault(
                ErrorKind.InvalidTable,
                $"The row has {row.Cells.Length} cells, but the header has {Header.Cells.Length}. A cell that holds the separator must be quoted."
            );
}
