namespace MtEval.Core.Reports.Tables;

/// <summary>The sentences beneath a table.</summary>
internal static class TableLegend
{
    /// <summary>With <paramref name="namesFigure"/>, no heading says which figure the cells hold.</summary>
    public static string Of(TableKind kind, List<TableEntry> entries, ImmutableArray<TableColumn> columns, bool namesFigure)
    {
        var results = entries.ConvertAll(entry => entry.Result);
        var rates = columns.Where(column => column.LowerIsBetter).Select(column => column.Name).Distinct().ToList();
        var baselines = results
            .Where(result => result.Kind == ResultKind.Comparison)
            .Select(result => result["Baseline"])
            .OfType<string>()
            .Distinct()
            .ToList();
        string?[] sentences =
        [
            namesFigure && entries[0].Figure.Heading != "" && kind.Figures.Length > 1
                ? $"The cells show {entries[0].Figure.Heading}."
                : null,
            kind.Explanation,
            OnlyListLength(results) is { } length ? $"The lists have up to {length} candidates." : null,
            Bold(columns),
            rates.Count > 0 ? $"Lower is better for {string.Join(", ", rates)}." : null,
            columns.Any(column => column.HasIntervals) ? "Intervals are 95% bootstrap intervals." : null,
            baselines.Count > 0 ? Marks(baselines) : null,
            results.Exists(result => result["Cluster"] is not null) ? "Ranks and clusters follow WMT24's protocol." : null,
            .. results.Select(result => result["Note"]).OfType<string>().Distinct().Select(note => $"{note.TrimEnd('.')}."),
        ];
        return string.Join(' ', sentences.OfType<string>());

        string? Bold(ImmutableArray<TableColumn> all)
        {
            if (!all.Any(column => column.Cells.Any(cell => cell?.IsBest == true)))
                return null;
            return results.Exists(result => ResultLabels.Part(result) is not null)
                ? "The best score in each group of rows is in bold."
                : "The best score is in bold.";
        }
    }

    private static string? OnlyListLength(List<StoredResult> results) =>
        results.Select(result => result["ListLength"]).Distinct().ToList() is [var only] ? only : null;

    private static string Marks(List<string> baselines) =>
        $"An asterisk marks a score that is significantly better than that of the baseline, {string.Join(", ", baselines)}, "
        + "and a dagger one that is worse (p below 0.05, adjusted by Holm's method).";
}
