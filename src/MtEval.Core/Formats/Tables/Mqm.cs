namespace MtEval.Core.Formats.Tables;

/// <summary>Google's MQM tables, which have a row for each error that a rater marked.</summary>
internal static class Mqm
{
    public static bool IsOne(Row header) => header.Find("severity") >= 0 && header.Find("category") >= 0;

    /// <summary>A segment is known by its number in its document, where the number that should run through the test set does not tell segments apart.</summary>
    public static TableLayout Layout(Table table, TableLayout given)
    {
        var global = table.Header.Find("globalSegId");
        var local = table.Header.Find("docSegId");
        if (given.Id is not null || local < 0 || !IsOne(table.Header))
            return given;

        var document = table.Header.Find(ColumnNames.Document);
        var segments = table
            .Rows.Select(row => (Document: row.Name(document), Global: row.Name(global), Local: row.Name(local)))
            .Distinct()
            .ToList();
        var tellsApart = segments.DistinctBy(segment => segment.Global).Count() == segments.Count;
        return global >= 0 && tellsApart ? given : given with { Id = table.Header[local] };
    }

    /// <summary>The text without the marks around the error.</summary>
    public static string Unmarked(string text) => text.Replace("<v>", "").Replace("</v>", "");

    /// <summary>The weights of Freitag et al. (2021); null for a severity that is not theirs.</summary>
    public static double? Penalty(string category, string severity) =>
        (ColumnNames.Key(category), ColumnNames.Key(severity)) switch
        {
            (_, "noerror" or "neutral" or "hotwtest" or "") or ("sourceissue" or "sourceerror", _) => 0,
            (var kind, _) when kind.Contains("reinterpretation", StringComparison.Ordinal) => 0,
            (var kind, "major" or "minor" or "critical") when kind.StartsWith("nontranslation", StringComparison.Ordinal) => 25,
            ("fluencypunctuation", "minor") => 0.1,
            (_, "minor") => 1,
            (_, "major" or "critical") => 5,
            _ => null,
        };
}
