namespace MtEval.Core.Reports;

/// <summary>What a report was made from, and how to make it again.</summary>
internal static class Provenance
{
    public static Section Section(ReportOptions options, IEnumerable<string> signatures)
    {
        return new(
            "How this was made",
            null,
            "A signature names a metric with all its options. Give one to -Metric to get the same scores again.",
            Html.Join(
                Html.Tag("div class=\"detail\"", List("Input files", options.Inputs), PlanTable(options)),
                List("Signatures", signatures),
                List("Command", options.Command is null ? [] : [options.Command])
            )
        );

        static Html List(string title, IEnumerable<string> items) =>
            items.Distinct().ToList() is [_, ..] distinct
                ? Html.Join(
                    Html.Tag("h3", title),
                    Html.Tag("ul class=\"signatures\"", distinct.Select(item => Html.Tag("li", Html.Tag("code", item))))
                )
                : "";
    }

    private static Html PlanTable(ReportOptions options)
    {
        if (options.Plan.IsEmpty)
            return "";
        string[] headings = ["File", "Role", "Name", "Language", "Joined by", "Because", "Segments", "Unmatched"];
        return Html.Folded("How each file was read", Html.Table(headings, options.Plan.Select(Cells), textColumns: 6));

        Html[] Cells(PlannedInput row)
        {
            var path = options.Folder is null ? row.Path : Path.GetRelativePath(options.Folder, row.Path);
            var because = row.Columns.Count == 0 ? row.Because : $"{row.Because} Columns: {row.Columns}.";
            return
            [
                path,
                row.Role,
                row.Name,
                ((IInLanguage)row).Pair.Label,
                row.JoinedBy,
                because,
                Html.Number(row.Segments, 0),
                Html.Number(row.Unmatched, 0),
            ];
        }
    }
}
