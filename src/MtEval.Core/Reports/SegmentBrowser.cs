using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;

namespace MtEval.Core.Reports;

/// <summary>The data from which report.js shows any two systems side by side.</summary>
internal static class SegmentBrowser
{
    /// <summary>Segments times systems, over all languages. Flagged segments are kept beyond it.</summary>
    public const int MostTranslations = 30_000;

    // This encoder escapes < and &, so no text can end the script element.
    private static readonly JsonSerializerOptions Json = new() { Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) };

    public static Section? Section(Standing standing, int languages)
    {
        if (!standing.HasTexts)
            return null;
        ILookup<int, string>[] issues =
        [
            .. standing.Systems.Select(system =>
                system.Issues.ToLookup(issue => issue.Segment.Number, issue => $"{issue.Kind}: {issue.Message}")
            ),
        ];
        var kept = Kept(standing, issues, Math.Max(1, MostTranslations / languages / standing.Systems.Length));

        // A segment on each line, so that no tree of them all is built.
        var slices = standing.Slices?.Places.SelectMany((slice, s) => slice.Select(row => (row, s))).ToDictionary();
        var lines = standing
            .Translations()
            .Index()
            .Where(row => kept.Contains(row.Index))
            .Select(row => Segment(standing, row.Index, row.Item, issues, slices?[row.Index]))
            .Prepend(Settings(standing))
            .Select(line => line.ToJsonString(Json) + "\n");
        var content = Html.Tag(
            "div class=\"browser\"",
            Html.Tag("noscript", "This list needs scripts. The rest of the report does not."),
            Html.Tag("script type=\"application/x-ndjson\"", Html.Trusted(lines))
        );
        return new("Segments", standing.Language, Explanation(standing, kept.Count), content) { IsDetail = true };
    }

    private static HashSet<int> Kept(Standing standing, ILookup<int, string>[] issues, int most)
    {
        var isFlagged = Enumerable
            .Range(0, standing.Segments.Length)
            .ToLookup(row => issues.Any(own => own.Contains(standing.Segments[row].Number)));
        var others = isFlagged[false]
            .OrderByDescending(row => Spread(row) * (standing.Systems.Length > 1 ? Example.Weight(standing.Segments[row]) : 1))
            .Take(most - isFlagged[true].Count());
        return [.. isFlagged[true], .. others];

        double? Spread(int row) =>
            standing.Systems is [var only]
                ? -standing.Main.Metric.Sign * only.ScoreOf(row)
                : standing.Systems.Max(system => system.ScoreOf(row)) - standing.Systems.Min(system => system.ScoreOf(row));
    }

    private static string Explanation(Standing standing, int kept)
    {
        var marks = standing.MayBePostEdited
            ? $"Each segment with its {standing.Main.Metric.Name}, and the edits that turn it into the reference."
            : $"Any two systems side by side, with {standing.Main.Metric.Name} for each segment. Words that the other system lacks are marked: green if a reference has them, red and underlined if not.";
        if (!standing.Systems[0].Errors.IsEmpty)
        {
            marks =
                $"The segments with their {standing.Main.Metric.Name}. The errors that the judge found are red and underlined, and are listed below each text.";
        }

        if (kept == standing.Segments.Length)
            return marks;
        var others = standing.Systems.Length > 1 ? "on which the systems differ most" : "that score worst";
        return $"{marks} To keep the page small, it has {kept} of the {standing.Segments.Length} segments: all that are flagged, and those {others}.";
    }

    private static JsonObject Settings(Standing standing)
    {
        return new()
        {
            ["source"] = Attributes(standing.Pair.Source),
            ["target"] = Attributes(standing.Pair.Target),
            ["sign"] = standing.Main.Metric.Sign,
            ["decimals"] = standing.Main.Decimals,
            ["showsEdits"] = standing.MayBePostEdited,
            ["systems"] = Texts(standing.Systems.Select(standing.NameOf)),
            ["by"] = Html.Printable(standing.Slices?.By ?? ""),
            ["slices"] = Texts(standing.Slices?.Places.Select(slice => slice.Key) ?? []),
        };

        static JsonObject Attributes(string? language) =>
            new() { ["lang"] = Html.Printable(language ?? ""), ["dir"] = Html.Direction(language) };
    }

    private static JsonObject Segment(Standing standing, int row, string[] translations, ILookup<int, string>[] issues, int? slice)
    {
        var segment = standing.Segments[row];
        var scores = standing.Systems.Select(system => system.ScoreOf(row) is { } score ? JsonValue.Create(Math.Round(score, 6)) : null);
        return new()
        {
            ["id"] = Html.Printable($"{segment.Document} {segment.Label}".TrimStart()),
            ["source"] = Html.Printable(segment.Source ?? ""),
            ["references"] = Texts(segment.IsBlank ? [] : segment.References.Select(reference => reference.Text)),
            ["texts"] = Texts(translations),
            ["weight"] = Example.Weight(segment),
            ["slice"] = slice,
            ["scores"] = new JsonArray([.. scores]),
            ["errors"] = standing.Systems[0].Errors.IsEmpty
                ? null
                : new JsonArray([.. standing.Systems.Select(system => Errors(system.Errors[row]))]),
            ["issues"] = Texts(issues.Select(own => string.Join(' ', own[segment.Number]))),
        };
    }

    private static JsonArray Errors(IEnumerable<TranslationError> errors) =>
        new([
            .. errors.Select(error => new JsonObject
            {
                ["start"] = error.Start,
                ["length"] = error.Span.Length,
                ["text"] = Html.Printable($"{error}"),
            }),
        ]);

    private static JsonArray Texts(IEnumerable<string> texts) => new([.. texts.Select(text => (JsonNode)Html.Printable(text))]);
}
