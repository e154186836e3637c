using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;

namespace MtEval.Core.Reports;

/// <summary>The data from which report.js shows any two systems side by side.</summary>
internal static class SegmentBrowser
{
    /// <summary>Segments times systems, over all languages.</summary>
    public const int MostTranslations = 30_000;

    // This encoder escapes < and &, so no text can end the script element.
    private static readonly JsonSerializerOptions Json = new() { Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) };

    public static Html Section(Standing standing, int languages)
    {
        if (!standing.HasTexts)
            return "";
        var issues = standing
            .Systems.Select(system => system.Issues.ToLookup(issue => issue.Segment.Number, issue => $"{issue.Kind}: {issue.Message}"))
            .ToArray();
        int[] kept =
        [
            .. Enumerable
                .Range(0, standing.Segments.Length)
                .OrderByDescending(Spread)
                .Take(Math.Max(1, MostTranslations / languages / standing.Systems.Length))
                .Order(),
        ];
        var data = new JsonObject
        {
            ["language"] = Text(standing.Pair.Target ?? ""),
            ["sign"] = standing.Main.Metric.Sign,
            ["decimals"] = standing.Main.Decimals,
            ["systems"] = List(standing.Systems.Select(system => Text(system.Name))),
            ["segments"] = List(kept.Select(Segment)),
        };
        return Html.Section(
            standing.Titled("Segments"),
            $"Any two systems side by side, with {standing.Main.Metric.Name} for each segment. Words that the other system lacks are marked: green if a reference has them, red and underlined if not."
                + (
                    kept.Length < standing.Segments.Length
                        ? $" To keep the page small, it has the {kept.Length} of the {standing.Segments.Length} segments {(standing.Systems.Length > 1 ? "on which the systems differ most" : "that score worst")}."
                        : ""
                ),
            Html.Tag(
                "div class=\"browser\"",
                Html.Tag("noscript", "This list needs scripts. The rest of the report does not."),
                Html.Tag("script type=\"application/json\"", Html.Trusted(data.ToJsonString(Json)))
            )
        );

        double? Spread(int row) =>
            standing.Systems.Length == 1
                ? -standing.Main.Metric.Sign * standing.Systems[0].ScoreOf(row)
                : standing.Systems.Max(system => system.ScoreOf(row)) - standing.Systems.Min(system => system.ScoreOf(row));

        JsonNode Segment(int row) =>
            standing.Segments[row] is var segment
                ? new JsonObject
                {
                    ["id"] = Text($"{segment.Document} {segment.Label}".TrimStart()),
                    ["source"] = Text(segment.Source ?? ""),
                    ["references"] = List(segment.IsBlank ? [] : segment.References.Select(reference => Text(reference.Text))),
                    ["texts"] = List(standing.Systems.Select(system => Text(system.Candidates[row]))),
                    ["scores"] = List(
                        standing.Systems.Select(system =>
                            (JsonNode?)(system.ScoreOf(row) is { } score ? Math.Round(score, 6) : (double?)null)
                        )
                    ),
                    ["issues"] = List(issues.Select(own => Text(string.Join(' ', own[segment.Number])))),
                }
                : null!;
    }

    private static JsonNode Text(string text) => Html.Printable(text);

    private static JsonArray List(IEnumerable<JsonNode?> items) => new([.. items]);
}
