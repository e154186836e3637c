namespace MtEval.Core.Reports;

/// <summary>What tables and charts call stored results.</summary>
internal static class ResultLabels
{
    private static readonly string[] OfTheRun = ["bs:", "ar:", "seed:", "version:"];

    public static string System(StoredResult result) => $"{result.System} {Part(result)}".TrimEnd();

    /// <summary>The document or slice that a result is of; null for a whole system's.</summary>
    public static string? Part(StoredResult result) => result["Document"] ?? result["Slice"];

    /// <summary>A result's label and date, with the time unless it is midnight; empty where it has neither.</summary>
    public static string Run(StoredResult result)
    {
        var date = FormattableString.Invariant($"{result.Date:yyyy-MM-dd HH:mm}").Replace(" 00:00", "");
        return result["Label"] is { } label && date != "" ? $"{label} ({date})" : date;
    }

    /// <summary>The same for results that can be compared: the signature without what only records the run.</summary>
    public static string Variant(StoredResult result) =>
        string.Join(
            '|',
            (result.Signature ?? result.Metric)
                .Split('|')
                .Where(part => !OfTheRun.Any(key => part.StartsWith(key, StringComparison.Ordinal)))
        );

    /// <summary>Names each result's metric, with the options that tell it from its namesakes in the same language.</summary>
    public static Func<StoredResult, string> Metrics(IEnumerable<StoredResult> results)
    {
        var variants = results
            .Select(result => (result.Language, result.Metric, Variant: Variant(result)))
            .Distinct()
            .ToLookup(one => (one.Language, one.Metric), one => one.Variant.Split('|'));
        return result =>
            string.Join(
                ' ',
                [
                    result.Metric,
                    .. Variant(result)
                        .Split('|')
                        .Where(option =>
                            option.Split(':')[0] is "figure" or "unit" or "gram"
                            || variants[(result.Language, result.Metric)].Any(other => !other.Contains(option))
                        ),
                ]
            );
    }
}
