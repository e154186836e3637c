using MtEval.Core.Scoring;

namespace MtEval.Core.Reports.Tables;

/// <summary>One system's score. <c>Verdict</c> and <c>PValue</c> are against the baseline.</summary>
internal sealed record ScoreCell(double Score, Interval? Interval, string? Verdict = null, double? PValue = null)
{
    public bool IsBest { get; init; }

    public string Mark => Verdict is "Better" or "Worse" ? "*" : "";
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

/// <summary>Systems down, and languages and metrics across. Baselines come first.</summary>
internal sealed record ScoreTable(ImmutableArray<string> Systems, int Baselines, ImmutableArray<ScoreColumn> Columns)
{
    /// <summary>What stands beneath the table, apart from the signatures.</summary>
    public string Legend =>
        string.Join(
            ' ',
            new[]
            {
                "The best score is in bold.",
                Columns.Where(column => column.Sign < 0).Select(column => column.Metric).Distinct().ToList() is [_, ..] rates
                    ? $"Lower is better for {string.Join(", ", rates)}."
                    : null,
                Columns.Any(column => column.HasIntervals) ? "Intervals are 95% bootstrap intervals." : null,
                Baselines > 0
                    ? $"An asterisk marks a significant difference from the baseline, {string.Join(", ", Systems[..Baselines])} (p below 0.05, adjusted by Holm's method)."
                    : null,
            }.OfType<string>()
        );

    public IEnumerable<string> Signatures => Columns.SelectMany(column => column.Signatures).Distinct();

    public static FSharpResult<ScoreTable, EvalError> Of(IReadOnlyList<StoredResult> results) =>
        Result
            .Ok(results)
            .Unless(_ =>
                results.Count == 0 ? new EvalError(ErrorKind.MissingInput, "There are no results, so the file is left as it was.")
                : results.Any(result => result.Kind is not (ResultKind.Score or ResultKind.Comparison))
                    ? new EvalError(
                        ErrorKind.InvalidInput,
                        "A table takes scores and comparisons of whole systems or documents. For segments, use Export-Csv."
                    )
                : null
            )
            .Bind(_ => Result.Of(() => Build(results)));

    private static ScoreTable Build(IReadOnlyList<StoredResult> results)
    {
        var (label, isDated) = (ResultLabels.Metrics(results), results.Select(result => result.Date).Distinct().Count() > 1);
        var entries = results.SelectMany(Entries).ToList();
        ImmutableArray<string> systems = [.. entries.OrderBy(entry => !entry.IsBaseline).Select(entry => entry.Row).Distinct()];
        var columns = entries
            .GroupBy(entry => entry.Result.Language)
            .SelectMany(language => language.GroupBy(entry => ResultLabels.Variant(entry.Result)))
            .Select(column =>
            {
                var (first, byRow) = (column.First().Result, column.ToLookup(entry => entry.Row, entry => entry.Cell));
                var rivals = column.ToLookup(entry => entry.Result["Document"] ?? entry.Result["Slice"]);
                var best = rivals
                    .SelectMany(part => part.Select(entry => (entry.Row, Best: part.Max(one => first.Sign * one.Cell.Score))))
                    .DistinctBy(row => row.Row)
                    .ToDictionary();
                return new ScoreColumn(
                    first.Language,
                    label(first),
                    first.Sign,
                    first.Decimals,
                    [
                        .. systems.Select(system =>
                            Merged(system, label(first), [.. byRow[system]]) is { } cell
                                ? cell with
                                {
                                    IsBest = first.Sign * cell.Score >= best[system] - Numbers.Tie,
                                }
                                : null
                        ),
                    ],
                    [.. column.Select(entry => entry.Result.Signature).OfType<string>().Distinct()]
                );
            });
        return new ScoreTable(systems, entries.Where(entry => entry.IsBaseline).DistinctBy(entry => entry.Row).Count(), [.. columns]);

        IEnumerable<(StoredResult Result, string Row, bool IsBaseline, ScoreCell Cell)> Entries(StoredResult result)
        {
            var date = isDated ? FormattableString.Invariant($" {result.Date:yyyy-MM-dd HH:mm}").Replace(" 00:00", "").TrimEnd() : "";
            var cell = new ScoreCell(result.Required("Score"), result.Interval());
            if (result.Kind == ResultKind.Comparison)
            {
                yield return (
                    result,
                    $"{result["Baseline"]} {result["Slice"]}".TrimEnd() + date,
                    true,
                    new ScoreCell(result.Required("BaselineScore"), result.Interval("Baseline"))
                );
                cell = cell with { Verdict = result.Verdict, PValue = result.Number("AdjustedPValue") };
            }
            yield return (result, ResultLabels.System(result) + date, false, cell);
        }
    }

    // A system may come as a score and as a comparison, and a baseline comes once for each system.
    private static ScoreCell? Merged(string system, string metric, ScoreCell[] cells) =>
        cells.Length == 0 ? null
        : cells.Any(cell => Math.Abs(cell.Score - cells[0].Score) > Numbers.Tie)
            ? throw new EvalException(
                ErrorKind.InvalidInput,
                $"{system} has several different scores for {metric}, and a cell holds one. Merge parts with Merge-Score, or give each run a Date or a name of its own."
            )
        : cells.FirstOrDefault(cell => cell.Verdict is not null, cells[0]) with
        {
            Interval = cells.Select(cell => cell.Interval).FirstOrDefault(interval => interval is not null),
        };
}
