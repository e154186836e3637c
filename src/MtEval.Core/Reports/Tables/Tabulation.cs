namespace MtEval.Core.Reports.Tables;

/// <summary>Sorts results' figures into rows and columns, by the properties that their kind or the user names.</summary>
internal sealed class Tabulation
{
    private readonly TableLabels _labels;
    private readonly List<TableEntry> _entries;
    private readonly ImmutableArray<string> _rowBy;
    private readonly ImmutableArray<string> _columnBy;

    private Tabulation(List<StoredResult> results, TableKind kind, ImmutableArray<TableFigure> figures, TableOptions options)
    {
        _labels = new TableLabels(results);
        _entries = [.. results.SelectMany(result => TableEntry.Of(result, figures, showsIntervals: !options.NoInterval))];

        var givenRows = ImmutableArray.CreateRange(options.RowBy, TableLabels.Spelled);
        var givenColumns = ImmutableArray.CreateRange(options.ColumnBy, TableLabels.Spelled);
        _rowBy = givenRows.IsEmpty ? kind.RowBy.RemoveRange(givenColumns).DefaultIfEmpty(TableLabels.Figure).ToImmutableArray() : givenRows;

        // The figures part the columns last, unless the user has given them a place.
        var usual = kind.ColumnBy.Where(key => TableLabels.IsAlwaysShown(key) || Varies(key));
        var columnBy = (givenColumns.IsEmpty ? usual : givenColumns).Except(_rowBy).ToList();
        var needsFigure = Varies(TableLabels.Figure) || !columnBy.Exists(key => _entries.Exists(entry => _labels.Of(entry, key) != ""));
        _columnBy = [.. columnBy.Union(needsFigure && !_rowBy.Contains(TableLabels.Figure) ? [TableLabels.Figure] : [])];
    }

    public static FSharpResult<ResultTable, EvalError> Of(List<StoredResult> results, TableOptions options) =>
        from kind in KindOf(results)
        from figures in options.Figures.Traverse(name => FigureNamed(name, kind))
        from table in Result.Of(() => Build(kind.Summarize(results), kind, figures.IsEmpty ? kind.Figures : figures, options))
        select table;

    private static FSharpResult<TableKind, EvalError> KindOf(List<StoredResult> results) =>
        results.Select(TableKinds.Of).Distinct(ReferenceEqualityComparer.Instance).ToList() switch
        {
            [] => Result.Fail<TableKind>(ErrorKind.MissingInput, "There are no results, so the file is left as it was."),
            [TableKind only] => Result.Ok(only),
            var kinds when kinds.Contains(null) => Result.Fail<TableKind>(
                ErrorKind.InvalidInput,
                "A table takes whole results, such as those of systems, documents or metrics. For segments, use Export-Csv."
            ),
            _ => Result.Fail<TableKind>(
                ErrorKind.InvalidInput,
                "The results are of several kinds, which have different columns. Give each kind a table of its own."
            ),
        };

    private static FSharpResult<TableFigure, EvalError> FigureNamed(string name, TableKind kind)
    {
        var all = kind.Figures.AddRange(kind.OtherFigures);
        var known = string.Join(", ", all.Select(figure => figure.Property));
        return all.FirstOrDefault(figure => figure.Property.Equals(name, StringComparison.OrdinalIgnoreCase))
            .OrFail(new EvalError(ErrorKind.InvalidOption, $"These results have no figure '{name}'. They have: {known}."));
    }

    private static ResultTable Build(List<StoredResult> results, TableKind kind, ImmutableArray<TableFigure> figures, TableOptions options)
    {
        var tabulation = new Tabulation(results, kind, figures, options);
        var entries = tabulation._entries;
        if (
            options.Figures.FirstOrDefault(name => !entries.Exists(entry => entry.Figure == FigureNamed(name, kind).ResultValue)) is
            { } absent
        )
        {
            throw new EvalException(ErrorKind.InvalidOption, $"None of the results has a value for {absent}.");
        }
        if (entries.Count == 0)
            throw new EvalException(ErrorKind.TooLittleData, "None of the results has a figure to show, so the file is left as it was.");
        if (options.RowBy.Concat(options.ColumnBy).FirstOrDefault(key => !tabulation.Has(TableLabels.Spelled(key))) is { } unknown)
        {
            throw new EvalException(
                ErrorKind.InvalidOption,
                $"None of the results has a property '{unknown}' for the rows or columns to go by."
            );
        }

        var rows = tabulation.Rows();
        var columns = tabulation.Columns(rows);
        var legend = TableLegend.Of(
            kind,
            entries,
            columns,
            namesFigure: !tabulation._rowBy.AddRange(tabulation._columnBy).Contains(TableLabels.Figure)
        );
        return new ResultTable(
            [.. tabulation._rowBy.Select(TableLabels.Heading)],
            [.. rows.Select(tabulation.RowOf)],
            columns,
            legend,
            options
        );
    }

    private bool Has(string key) => key == TableLabels.Figure || _entries.Exists(entry => _labels.Of(entry, key) != "");

    private bool Varies(string key) => _entries.DistinctBy(entry => _labels.Of(entry, key)).Count() > 1;

    private string RowKey(TableEntry entry) => string.Join('\n', _rowBy.Select(key => _labels.Of(entry, key)));

    /// <summary>The rows among which one is best: those of one document or slice, and those that differ only in their last name.</summary>
    private string Contest(TableEntry entry) =>
        string.Join(
            '\n',
            _rowBy
                .SkipLast(1)
                .Select(key => _labels.Of(entry, key))
                .Append(_rowBy.Contains("System") ? ResultLabels.Part(entry.Result) : null)
        );

    /// <summary>An entry of each row. A contest's rows stand together, baselines first.</summary>
    private List<TableEntry> Rows() =>
        [.. _entries.GroupBy(Contest).SelectMany(contest => contest.OrderBy(entry => !entry.IsBaseline)).DistinctBy(RowKey)];

    private TableRow RowOf(TableEntry entry)
    {
        var apart = Contest(entry) == "" ? $"{entry.IsBaseline} {entry.Result["Cluster"]}" : Contest(entry);
        return new TableRow([.. _rowBy.Select(key => _labels.Of(entry, key))], apart);
    }

    private ImmutableArray<TableColumn> Columns(List<TableEntry> rows) =>
        [
            .. from entry in _entries
            let heading = HeadingOf(entry)
            group (heading.Name, entry) by heading.Group into underGroup
            from column in underGroup.GroupBy(one => one.Name, one => one.entry)
            select Column(underGroup.Key, column.Key, [.. column], rows),
        ];

    // A score goes by its metric's name alone, and its other figures by that name and their own.
    private (string? Group, string Name) HeadingOf(TableEntry entry)
    {
        var labels = _columnBy.Select(key => _labels.AboveColumn(entry, key)).ToList();
        var lastLabels = entry.Result.Kind is ResultKind.Score or ResultKind.Comparison && _columnBy is [.., _, TableLabels.Figure] ? 2 : 1;
        var group = Joined(labels.SkipLast(lastLabels));
        var name = Joined(labels.TakeLast(lastLabels));
        return (group == "" ? null : group, name == "" ? "Score" : name);

        static string Joined(IEnumerable<string> parts) => string.Join(' ', parts.Where(part => part != ""));
    }

    private TableColumn Column(string? group, string name, List<TableEntry> entries, List<TableEntry> rows)
    {
        // Only figures on one scale have a best.
        var scales = entries.DistinctBy(entry => (entry.Figure, entry.Sign, entry.Figure.Decimals is null ? entry.Result.Metric : ""));
        var sign = scales.Count() == 1 ? entries[0].Sign : 0;
        var isOutOf100 = entries.Exists(entry => entry.HasUnknownScale && Math.Abs(entry.Cell.Value) >= 10);
        var byRow = entries.ToLookup(RowKey);
        var best = entries.GroupBy(Contest).ToDictionary(contest => contest.Key, contest => contest.Max(entry => sign * entry.Cell.Value));
        var signatures = entries.Select(entry => entry.Result.Signature).OfType<string>().Distinct();
        return new TableColumn(group, name, [.. rows.Select(CellIn)], [.. signatures]) { LowerIsBetter = sign < 0 };

        TableCell? CellIn(TableEntry row)
        {
            if (Merged([.. byRow[RowKey(row)].Select(entry => entry.Cell)], RowKey(row), name) is not { } cell)
                return null;

            var isBest = sign != 0 && rows.Count > 1 && best[Contest(row)] - (sign * cell.Value) <= Numbers.Tie;
            return cell with { IsBest = isBest, Decimals = isOutOf100 ? Math.Min(2, cell.Decimals) : cell.Decimals };
        }
    }

    // A system may come as a score and as a comparison, and a baseline comes once for each system.
    private static TableCell? Merged(List<TableCell> cells, string row, string column)
    {
        if (cells.Count == 0)
            return null;
        if (cells.Exists(cell => Math.Abs(cell.Value - cells[0].Value) > Numbers.Tie || cell.Text != cells[0].Text))
        {
            throw new EvalException(
                ErrorKind.InvalidInput,
                $"{row.Replace('\n', ' ')} has several different scores for {column}, and a cell holds one. "
                    + "Merge parts with Merge-Score, give each run a Date or a name of its own, or name what tells them apart with -RowBy or -ColumnBy."
            );
        }

        var interval = cells.Select(cell => cell.Interval).FirstOrDefault(interval => interval is not null);
        return cells.FirstOrDefault(cell => cell.Verdict is not null, cells[0]) with { Interval = interval };
    }
}
