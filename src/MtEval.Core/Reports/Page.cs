using System.Security.Cryptography;
using System.Text;

namespace MtEval.Core.Reports;

internal static class Page
{
    /// <summary>One file that loads nothing and runs only its own script, which its security policy also enforces.</summary>
    public static string Render(
        ReportOptions options,
        IReadOnlyList<Standing> languages,
        IReadOnlyList<StoredResult> results,
        IReadOnlyList<string> warnings,
        Html unscored,
        RunContext context
    )
    {
        var script = languages.Any(language => language.HasTexts) ? Resource("report.js") : "";
        var body = Html.Tag(
            "body",
            Html.Tag("h1", options.Title),
            Summary.Answer(languages, results, warnings),
            unscored,
            Summary.Overview(languages),
            Html.Join(languages.Select(language => SystemReport.Sections(language, context))),
            Html.Join(ResultReport.Sections(results)),
            Html.Join(languages.Select(language => SegmentBrowser.Section(language, languages.Count))),
            Provenance(
                options,
                languages
                    .SelectMany(language => language.Systems[0].Scores.Select(scored => scored.Signature))
                    .Concat(results.Select(result => result.Signature).OfType<string>())
            ),
            script == "" ? "" : Html.Tag("script", Html.Trusted(script))
        );
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{Convert.ToBase64String(
                SHA256.HashData(Encoding.UTF8.GetBytes(script))
            )}'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            {Html.Tag("title", options.Title)}
            <style>
            {Resource("report.css")}</style>
            </head>
            {body}
            </html>
            """;
    }

    private static Html Provenance(ReportOptions options, IEnumerable<string> signatures)
    {
        return Html.Section(
            "How this was made",
            "A signature names a metric with all its options. Give one to -Metric to get the same scores again.",
            List("Input files", options.Inputs),
            PlanTable(options),
            List("Signatures", signatures),
            List("Command", options.Command is null ? [] : [options.Command])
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
        return Html.Tag(
            "details",
            Html.Tag("summary", "How each file was read"),
            Html.Table(headings, options.Plan.Select(Cells), textColumns: 6)
        );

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

    // A browser reads every line end as a line feed, also when it checks the script's hash.
    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
