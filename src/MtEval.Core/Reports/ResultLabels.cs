namespace MtEval.Core.Reports;

/// <summary>What tables and charts call stored results.</summary>
internal static class ResultLabels
{
    public static string System(StoredResult result) => $"{result.System} {Part(result)}".TrimEnd();

    /// <summary>The document or slice that a result is of; null for a whole system's.</summary>
    public static string? Part(StoredResult result) => result["Document"] ?? result["Slice"];

    /// <summary>A result's label and date, with the time unless it is midnight; empty where it has neither.</summary>
    public static string Run(StoredResult result)
    {
        var date = FormattableString.Invariant($"{result.Date:yyyy-MM-dd HH:mm}").Replace(" 00:00", "");
        return result["Label"] is { } label && date != "" ? $"{label} ({date})" : date;
    }

    public static string Variant(StoredResult result) => MetricNames.Variant(result.Signature ?? result.Metric);

    /// <summary>Names each result's metric, with the options that tell it from its namesakes in the same language.</summary>
    public static Func<StoredResult, string> Metrics(IEnumerable<StoredResult> results)
    {
        var variants = results
            .Select(result => (result.Language, result.Metric, Variant: Variant(result)))
            .Distinct()
            .ToLookup(one => (one.Language, one.Metric), one => one.Variant);
        return result => MetricNames.Among(result.Metric, Variant(result), variants[(result.Language, result.Metric)]);
    }
}
