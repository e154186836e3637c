namespace MtEval.Core.Formats.Tables;

/// <summary>Google's MQM tables, which have a row for each error that a rater marked.</summary>
internal static class Mqm
{
    public static bool IsOne(Row header) => header.Find("severity") >= 0 && header.Find("category") >= 0;

    /// <summary>The text without the marks around the error.</summary>
    public static string Unmarked(string text) => text.Replace("<v>", "").Replace("</v>", "");

    /// <summary>The weights of Freitag et al. (2021); null for a severity that is not theirs.</summary>
    public static double? Penalty(string category, string severity) =>
        (ColumnNames.Key(category), ColumnNames.Key(severity)) switch
        {
            (_, "noerror" or "neutral" or "hotwtest" or "") or ("sourceissue" or "sourceerror", _) => 0,
            (var kind, "major" or "minor" or "critical") when kind.StartsWith("nontranslation", StringComparison.Ordinal) => 25,
            ("fluencypunctuation", "minor") => 0.1,
            (_, "minor") => 1,
            (_, "major" or "critical") => 5,
            _ => null,
        };
}
