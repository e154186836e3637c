using MtEval.Core.Scoring;

namespace MtEval.Core.Reports.Tables;

/// <summary>One figure of one result. <c>Verdict</c> and <c>PValue</c> are against the baseline.</summary>
internal sealed record TableCell(double Value, int Decimals)
{
    /// <summary>What stands in place of the number, such as a range of ranks.</summary>
    public string? Text { get; init; }

    public string? Signature { get; init; }

    public Interval? Interval { get; init; }

    public string? Verdict { get; init; }

    public double? PValue { get; init; }

    public bool IsBest { get; init; }

    public string Shown => Text ?? Show(Value);

    public string Mark =>
        Verdict switch
        {
            "Better" => "*",
            "Worse" => "\u2020",
            _ => "",
        };

    public string Show(double value) => Numbers.Format(Math.Round(value, Decimals) == 0 ? 0 : value, $"F{Decimals}");
}

/// <summary>A column, with a cell or null for each row. Neighbours of one <c>Group</c>, such as a language, share a heading above their own.</summary>
internal sealed record TableColumn(string? Group, string Name, ImmutableArray<TableCell?> Cells, ImmutableArray<string> Signatures)
{
    public bool LowerIsBetter { get; init; }

    public string Heading => $"{Group} {Name}".TrimStart();

    public bool HasIntervals => Cells.Any(cell => cell?.Interval is not null);

    public bool HasTests => Cells.Any(cell => cell?.PValue is not null);
}

/// <summary>A row, with a name for each of the table's first columns. A line parts it from a row of another <c>Block</c>.</summary>
internal sealed record TableRow(ImmutableArray<string> Names, string Block);

/// <summary>Results in rows and columns, ready to be written in any format.</summary>
/// <param name="RowHeadings">The headings of the columns that name the rows.</param>
/// <param name="Rows">The rows.</param>
/// <param name="Columns">The columns of figures.</param>
/// <param name="Legend">What stands beneath the table, apart from the signatures.</param>
/// <param name="Options">The caption and the label.</param>
internal sealed record ResultTable(
    ImmutableArray<string> RowHeadings,
    ImmutableArray<TableRow> Rows,
    ImmutableArray<TableColumn> Columns,
    string Legend,
    TableOptions Options
)
{
    public IEnumerable<string> Signatures => Columns.SelectMany(column => column.Signatures).Distinct();

    /// <summary>The longest name or heading in one of the columns that name the rows.</summary>
    public int LongestName(int column) => Rows.Select(row => row.Names[column]).Append(RowHeadings[column]).Max(name => name.Length);
}
