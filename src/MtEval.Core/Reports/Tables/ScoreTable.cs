using MtEval.Core.Scoring;

namespace MtEval.Core.Reports.Tables;

/// <summary>One system's score. <c>Verdict</c> and <c>PValue</c> are against the baseline.</summary>
internal sealed record ScoreCell(double Score, Interval? Interval, string? Verdict = null, double? PValue = null)
{
    public bool IsBest { get; init; }

    public string Mark =>
        Verdict switch
        {
            "Better" => "*",
            "Worse" => "\u2020",
            _ => "",
        };
}

/// <summary>One metric in one language, with a cell or null for each row.</summary>
internal sealed record ScoreColumn(
    string? Language,
    string Metric,
    int Sign,
    int Decimals,
    ImmutableArray<ScoreCell?> Cells,
    ImmutableArray<string> Signatures
)
{
    public string Heading => $"{Language} {Metric}".TrimStart();

    public bool HasIntervals => Cells.Any(cell => cell?.Interval is not null);

    public bool HasTests => Cells.Any(cell => cell?.PValue is not null);

    public string Show(double value) => Numbers.Format(value, $"F{Decimals}");
}

/// <summary>A system, in one document or slice if the results have those.</summary>
internal sealed record ScoreRow(string Name, string? Part, bool IsBaseline);

/// <summary>Systems down, and languages and metrics across. Each document or slice has its rows together, baselines first.</summary>
internal sealed record ScoreTable(ImmutableArray<ScoreRow> Rows, ImmutableArray<string> Baselines, ImmutableArray<ScoreColumn> Columns)
{
    public TableOptions Options { get; init; } = new();

    /// <summary>What stands beneath the table, apart from the signatures.</summary>
    public string Legend => string.Join(' ', LegendSentences());

    public IEnumerable<string> Signatures => Columns.SelectMany(column => column.Signatures).Distinct();

    public static FSharpResult<ScoreTable, EvalError> Of(List<StoredResult> results, TableOptions options)
    {
        if (results.Count == 0)
            return Result.Fail<ScoreTable>(ErrorKind.MissingInput, "There are no results, so the file is left as it was.");
        if (results.Exists(result => result.Kind is not (ResultKind.Score or ResultKind.Comparison)))
        {
            return Result.Fail<ScoreTable>(
                ErrorKind.InvalidInput,
                "A table takes scores and comparisons of whole systems or documents. For segments, use Export-Csv."
            );
        }
        return Result.Of(() => Build(results, options));
    }

    private IEnumerable<string> LegendSentences()
    {
        yield return Rows.Any(row => row.Part is not null)
            ? "The best score in each group of rows is in bold."
            : "The best score is in bold.";
        if (Columns.Where(column => column.Sign < 0).Select(column => column.Metric).Distinct().ToList() is [_, ..] rates)
            yield return $"Lower is better for {string.Join(", ", rates)}.";
        if (Columns.Any(column => column.HasIntervals))
            yield return "Intervals are 95% bootstrap intervals.";
        if (!Baselines.IsEmpty)
        {
            yield return $"An asterisk marks a score that is significantly better than that of the baseline, {string.Join(", ", Baselines)}, "
                + "and a dagger one that is worse (p below 0.05, adjusted by Holm's method).";
        }
    }

    private static ScoreTable Build(List<StoredResult> results, TableOptions options)
    {
        var (label, isDated) = (ResultLabels.Metrics(results), results.DistinctBy(result => result.Date).Count() > 1);
        var entries = results.SelectMany(result => Entries(result, isDated, options)).ToList();
        ImmutableArray<ScoreRow> rows =
        [
            .. entries
                .Select(entry => entry.Row)
                .GroupBy(row => row.Part)
                .SelectMany(part => part.OrderBy(row => !row.IsBaseline))
                .DistinctBy(row => row.Name),
        ];
        var columns =
            from language in entries.GroupBy(entry => entry.Result.Language)
            from variant in language.GroupBy(entry => ResultLabels.Variant(entry.Result))
            select Column([.. variant], rows, label(variant.First().Result));
        var baselines = results.Select(result => result["Baseline"]).OfType<string>().Distinct();
        return new ScoreTable(rows, [.. baselines], [.. columns]) { Options = options };
    }

    private static IEnumerable<Entry> Entries(StoredResult result, bool isDated, TableOptions options)
    {
        var cell = new ScoreCell(result.Required("Score"), IntervalOf(""));
        if (result.Kind == ResultKind.Comparison)
        {
            yield return new(
                result,
                Row(result["Baseline"], true),
                new ScoreCell(result.Required("BaselineScore"), IntervalOf("Baseline"))
            );
            cell = cell with { Verdict = result.Verdict, PValue = result.Number("AdjustedPValue") };
        }
        yield return new(result, Row(result.System, false), cell);

        Interval? IntervalOf(string prefix) => options.NoInterval ? null : result.Interval(prefix);

        ScoreRow Row(string? system, bool isBaseline)
        {
            string?[] name = [system, ResultLabels.Part(result), isDated ? ResultLabels.Run(result) : null];
            return new(string.Join(' ', name.Where(piece => !string.IsNullOrEmpty(piece))), ResultLabels.Part(result), isBaseline);
        }
    }

    private static ScoreColumn Column(List<Entry> entries, ImmutableArray<ScoreRow> rows, string metric)
    {
        var first = entries[0].Result;
        var (byRow, rivals) = (
            entries.ToLookup(entry => entry.Row.Name, entry => entry.Cell),
            entries.ToLookup(entry => entry.Row.Part, entry => entry.Cell)
        );
        var signatures = entries.Select(entry => entry.Result.Signature).OfType<string>().Distinct();
        return new ScoreColumn(first.Language, metric, first.Sign, first.Decimals, [.. rows.Select(Cell)], [.. signatures]);

        ScoreCell? Cell(ScoreRow row) =>
            Merged(row.Name, metric, [.. byRow[row.Name]]) is { } cell
                ? cell with
                {
                    IsBest = rivals[row.Part].All(rival => first.Sign * (rival.Score - cell.Score) <= Numbers.Tie),
                }
                : null;
    }

    // A system may come as a score and as a comparison, and a baseline comes once for each system.
    private static ScoreCell? Merged(string system, string metric, ScoreCell[] cells)
    {
        if (cells.Length == 0)
            return null;
        if (cells.Any(cell => Math.Abs(cell.Score - cells[0].Score) > Numbers.Tie))
        {
            throw new EvalException(
                ErrorKind.InvalidInput,
                $"{system} has several different scores for {metric}, and a cell holds one. Merge parts with Merge-Score, or give each run a Date or a name of its own."
            );
        }
        var interval = cells.Select(cell => cell.Interval).FirstOrDefault(interval => interval is not null);
        return cells.FirstOrDefault(cell => cell.Verdict is not null, cells[0]) with { Interval = interval };
    }

    private sealed record Entry(StoredResult Result, ScoreRow Row, ScoreCell Cell);
}
