using System.Security.Cryptography;
using System.Text;

namespace MtEval.Core.Reports;

internal static class Page
{
    private const int MostUnfolded = 6;

    /// <summary>One file that loads nothing and runs only its own script, which its security policy also enforces.</summary>
    public static Html Of(string title, Html answer, List<string> warnings, List<Section> sections, bool hasScript)
    {
        var script = hasScript ? Resource("report.js") : "";
        var hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));
        Html[] body =
        [
            Html.Tag("h1", title),
            answer,
            Links(sections),
            Warnings(warnings),
            .. sections.Select((section, place) => section.Render(IdOf(place))),
            sections.Exists(section => section.IsDetail)
                ? Html.Tag("p class=\"printed note\"", "This is a summary. The file has the details, and the segments.")
                : "",
            hasScript ? Html.Join(Html.Tag("a class=\"top\" href=\"#\"", "Back to top"), Html.Tag("script", Html.Trusted(script))) : "",
        ];
        return Html.Join(
            Html.Trusted(Head(title, hash), "\n"),
            Html.Tag("body", body.Select(part => Html.Join(part, "\n"))),
            Html.Trusted("\n</html>\n")
        );
    }

    private static string Head(string title, string scriptHash) =>
        $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{scriptHash}'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            {Html.Tag("title", title)}
            <style>
            {Resource("report.css")}</style>
            </head>
            """;

    private static string IdOf(int place) => $"part{place + 1}";

    private static Html Links(List<Section> sections)
    {
        var lines = sections
            .Select((section, place) => (section.Language, Link: Html.Tag($"a href=\"#{IdOf(place)}\"", section.Title)))
            .GroupBy(entry => entry.Language, entry => entry.Link)
            .Select(links => Html.Tag("p", Summary.Badge(links.Key), Html.Join(links)))
            .ToList();
        return Html.Tag("nav", lines.Count > MostUnfolded ? Html.Folded("Contents", lines) : Html.Join(lines));
    }

    private static Html Warnings(List<string> warnings)
    {
        if (warnings.Count == 0)
            return "";
        var rest = warnings.Count - MostUnfolded;
        return Html.Tag(
            "section class=\"warnings\"",
            Html.Tag("h2", "Warnings"),
            List(warnings.Take(MostUnfolded)),
            rest > 0 ? Html.Folded($"{rest} more", List(warnings.Skip(MostUnfolded))) : ""
        );

        static Html List(IEnumerable<string> items) => Html.Tag("ul", items.Select(item => Html.Tag("li", item)));
    }

    // A browser reads every line end as a line feed, also when it checks the script's hash.
    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
