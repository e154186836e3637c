using MtEval.Core.Formats.Tables;

namespace MtEval.Core.Formats.Scores;

/// <summary>A table of scores, with what each row says of its system and segment.</summary>
internal sealed class RatingTable
{
    private const string Expected = "It needs a System column and a column of scores, and may have a Segment column.";

    private static readonly string[] Ids = [.. ColumnNames.Judge, "", "docsegid", "globalsegid"];

    private readonly Table _table;
    private readonly ColumnRoles _roles;
    private readonly ImmutableArray<Row> _rows;
    private readonly RunContext _context;
    private readonly bool _isMqm;

    private RatingTable(Table table, RunContext context)
    {
        _table = table;
        _rows = [.. table.Rows];
        _roles = new ColumnRoles(table.Header, Mqm.Layout(table, new TableLayout()));
        _context = context;
        _isMqm = Mqm.IsOne(table.Header);
        foreach (var tie in _roles.Ties.Where(tie => tie.Role is "System" or "Id"))
            context.Warn(tie.Describe(table.Source, "Rename the others if that is not meant."));
    }

    private Row Header => _table.Header;

    private IEnumerable<int> AllColumns => Enumerable.Range(0, Header.Cells.Length);

    public static RatingTable Read(InputFile file)
    {
        var isText = !Workbook.IsOne(file) && !JsonRows.IsJson(new FileHead(file));
        var table = isText ? ClixmlRows.TryRead(file) ?? ScoreListing.TryRead(file) : null;
        return new RatingTable(table ?? Table.First(Table.Read(file, IsHeader, Expected, showsNumbers: false), file), file.Context);

        static bool IsHeader(Row row, int widestAbove) => row.Cells.Length > 1 && new ColumnRoles(row).System >= 0;
    }

    public static bool IsMissing(string cell) =>
        cell.Trim().ToUpperInvariant() is "" or "NA" or "N/A" or "#N/A" or "#NA" or "NAN" or "NONE" or "NULL" or "-";

    /// <summary>Without <paramref name="chosen"/> columns, every column that holds numbers and is not an id is a score.</summary>
    public ImmutableArray<Ratings> Columns(ImmutableArray<string> chosen)
    {
        if (_isMqm && chosen is [] or ["MQM"])
            return [FromErrors()];

        var own = StoredColumns.Of(Header);
        var numeric = AllColumns.Where(column => HoldsScores(column) && own?.IsOtherFigure(column) != true).ToList();
        var scores = chosen.IsEmpty ? numeric : [.. chosen.Select(_table.Require)];
        var labels = _roles.Others.Except(numeric).Except(scores).Where(column => own?.IsOtherFigure(column) != true).ToImmutableArray();

        ImmutableArray<Ratings> columns =
        [
            .. scores.SelectMany(column =>
                column == own?.Score ? ByMetric(own, labels) : [Column(Header[column].Trim(), _rows, column, labels)]
            ),
        ];
        return columns.IsEmpty ? throw Fault(Header, "No column holds numeric scores.") : columns;
    }

    private bool HoldsScores(int column)
    {
        var name = Header[column];
        if (Ids.Contains(ColumnNames.Key(name)) || ColumnNames.IsKnown(name) || name.StartsWith("errors", StringComparison.Ordinal))
            return false;
        return 2 * _rows.Count(row => TryParse(row[column], out _)) >= Math.Max(1, _rows.Count(row => !IsMissing(row[column])));
    }

    private IEnumerable<Ratings> ByMetric(StoredColumns own, ImmutableArray<int> labels)
    {
        foreach (var rows in _rows.GroupBy(row => (Name: own.MetricOf(row), Direction: own.HigherIsBetter(row, _table))))
        {
            var scores = Column(rows.Key.Name, [.. rows], own.Score, labels, own.Signature);
            if (Repeats(scores))
                _context.Warn($"{_table.Source} has several scores of {scores.Name} for one system and segment, which are averaged.");

            var baselines = own.BaselineScore < 0 ? [] : Baselines([.. rows], own, labels);
            yield return scores with
            {
                All = scores.All.AddRange(baselines),
                HigherIsBetter = rows.Key.Direction,
                IsNamedByRows = true,
            };
        }
    }

    // Raters are expected to score the same segments, and a metric is not.
    private bool Repeats(Ratings scores) =>
        _roles.Id >= 0
        && Header.Find(ColumnNames.Judge) < 0
        && scores.All.DistinctBy(rating => (KeyOf(rating), rating.Signature)).Count() < scores.All.Length;

    /// <summary>A comparison of segments has the baseline's score beside each system's.</summary>
    private IEnumerable<Rating> Baselines(ImmutableArray<Row> rows, StoredColumns own, ImmutableArray<int> labels) =>
        rows.Where(row => !IsMissing(row[own.BaselineScore]))
            .Select(row => (Row: row, Rating: RatingOf(row, own.BaselineScore, labels, own.Signature)))
            .Select(one => one.Rating with { Key = one.Rating.Key with { System = one.Row.Name(own.Baseline) }, Translation = null })
            .DistinctBy(rating => (KeyOf(rating), rating.Signature));

    private Ratings Column(string name, ImmutableArray<Row> rows, int column, ImmutableArray<int> labels, int signature = -1)
    {
        var filled = rows.Where(row => !IsMissing(row[column])).ToList();
        if (filled.Count == 0)
            throw Fault(Header, $"The column {name} has no scores.");
        if (filled.Exists(row => row[column].Contains('.')) && filled.Find(row => row[column].Contains(',')) is { } mixed)
        {
            throw Fault(
                mixed,
                $"The column {name} has both points and commas in its numbers, so {Location.Quote(mixed[column])} is ambiguous. Use one decimal mark and no thousands separator."
            );
        }

        return Named(name, [.. filled.Select(row => RatingOf(row, column, labels, signature))]);
    }

    private Rating RatingOf(Row row, int column, ImmutableArray<int> labels, int signature) =>
        TryParse(row[column], out var score)
            ? RatingOf(row, score, labels) with
            {
                Signature = row.Name(signature),
            }
            : throw Fault(row, $"The {Header[column].Trim()} {Location.Quote(row[column])} is not a number.");

    private Rating RatingOf(Row row, double score, ImmutableArray<int> labels) =>
        new(KeyOf(row), score, _table.Source)
        {
            Translation = _roles.Candidates is [var only] && !_roles.IsResource ? Unmarked(row[only]) : null,
            Labels = [.. labels.SelectMany(column => Header.Label(row, column))],
        };

    /// <summary>A rater's score for a segment is minus the weight of the errors that they marked.</summary>
    private Ratings FromErrors()
    {
        var category = Header.Find("category");
        var severity = Header.Find("severity");
        var rater = Header.Find(ColumnNames.Judge);
        var labels = _roles.Others.RemoveRange([category, severity]);
        var errors = _rows.Select(row => (Row: row, Rating: RatingOf(row, -Penalty(row), labels)));
        ImmutableArray<Rating> all = [.. errors.GroupBy(error => (KeyOf(error.Rating), error.Row.Name(rater))).Select(Summed)];
        return all.IsEmpty ? throw Fault(Header, "It has no rows.") : Named("MQM", all);

        double Penalty(Row row) =>
            Mqm.Penalty(row[category], row[severity])
            ?? throw Fault(row, $"The severity {Location.Quote(row[severity])} is none of MQM's.");

        Rating Summed(IEnumerable<(Row Row, Rating Rating)> marked) =>
            marked.First().Rating with
            {
                Score = marked.Sum(error => error.Rating.Score),
                Errors = [.. marked.Where(error => error.Rating.Score < 0).Select(error => NameOf(error.Row))],
            };

        string NameOf(Row row) => $"{row[category].Trim()}, {row[severity].Trim().ToLowerInvariant()}";
    }

    private TestRow KeyOf(Row row)
    {
        var key = _roles.KeyOf(row.Name, row.Line);
        if (key.System is null)
            throw Fault(row, "The system's name is blank.");
        if (_roles.Id >= 0 && key.Id is null)
            throw Fault(row, $"The {Header[_roles.Id]} is blank.");

        // A spreadsheet or pandas may have made 3.0 of 3.
        var id = key.Id is [.. var whole, '.' or ',', '0'] && whole.All(char.IsAsciiDigit) ? whole : key.Id;
        var number = _roles.IdKey == "lineid" ? Count(id) + 1 : Count(row.Name(Header.Cells.IndexOf(ScoreListing.Position)));
        var source = _roles.Source < 0 ? null : Unmarked(row[_roles.Source]);
        return key with { Id = id, Number = number, Source = source };

        static int? Count(string? text) => Numbers.TryParseCount(text, out var count) ? count : null;
    }

    private static object KeyOf(Rating rating) =>
        (rating.Key.System, rating.Key.Pair, rating.Key.Document, rating.Key.Id, rating.Key.Number);

    private string Unmarked(string text) => _isMqm ? Mqm.Unmarked(text) : text;

    private Ratings Named(string name, ImmutableArray<Rating> all) =>
        new(name, _table.Source, all) { CountsLines = _roles.IdKey is "segment" or "line" };

    private EvalException Fault(Row row, string cause) => _table.At(row).Fault(ErrorKind.InvalidTable, cause);

    private static bool TryParse(string cell, out double value) =>
        Numbers.TryParseCell(cell.Trim(), out value) && Math.Abs(value) < 1e100;
}
