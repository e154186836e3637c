namespace MtEval.Core.Reports;

internal static class Page
{
    /// <summary>One file that loads nothing and runs nothing, which its security policy also enforces.</summary>
    public static string Render(string title, IEnumerable<Html> sections, IEnumerable<string> signatures)
    {
        using var style = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("report.css")!);
        var closing = Html.Section(
            "Signatures",
            "Each names a metric with all its options. Give one to -Metric to get the same scores again.",
            Html.Tag("ul class=\"signatures\"", signatures.Distinct().Select(signature => Html.Tag("li", Html.Tag("code", signature))))
        );
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            {Html.Tag("title", title)}
            <style>
            {style.ReadToEnd()}</style>
            </head>
            {Html.Tag("body", Html.Tag("h1", title), Html.Join(sections), closing)}
            </html>
            """;
    }
}
