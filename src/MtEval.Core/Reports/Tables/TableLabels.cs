namespace MtEval.Core.Reports.Tables;

/// <summary>What a table calls an entry by each of the properties that its rows and columns go by.</summary>
internal sealed class TableLabels(List<StoredResult> results)
{
    /// <summary>Stands for the figure's name, as if that were a property.</summary>
    public const string Figure = "Figure";

    private static readonly string[] Known = ["System", "Metric", "Language", "HumanScore", "ListLength", Figure];

    private readonly Func<StoredResult, string> _metric = ResultLabels.Metrics(results);
    private readonly bool _hasRuns = results.DistinctBy(ResultLabels.Run).Count() > 1;

    /// <summary>The key as we spell it, since PowerShell ignores case.</summary>
    public static string Spelled(string key) => Array.Find(Known, known => known.Equals(key, StringComparison.OrdinalIgnoreCase)) ?? key;

    /// <summary>Whether a column's heading says this even where all columns have the same.</summary>
    public static bool IsAlwaysShown(string key) => key is "Language" or "Metric" or "HumanScore";

    public static string Heading(string key) =>
        key switch
        {
            "ListLength" => "List length",
            "HumanScore" => "Human score",
            _ => key,
        };

    public string Of(TableEntry entry, string key) =>
        key switch
        {
            "System" => $"{ResultLabels.System(entry.Result)} {(_hasRuns ? ResultLabels.Run(entry.Result) : "")}".TrimEnd(),
            "Metric" => _metric(entry.Result),
            "Language" => entry.Result.Language ?? "",
            Figure => entry.Figure.Heading,
            _ => entry.Result[key] ?? "",
        };

    /// <summary>A bare number would not say what it is of, above a column.</summary>
    public string AboveColumn(TableEntry entry, string key) => key == "ListLength" ? $"{Of(entry, key)}-best" : Of(entry, key);
}
