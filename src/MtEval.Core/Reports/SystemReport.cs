using MtEval.Core.Scoring;

namespace MtEval.Core.Reports;

/// <summary>One language's ranking, and the reasons for it.</summary>
internal static class SystemReport
{
    private static readonly int[] LengthBands = [0, 10, 20, 30, 40, 60];
    private static readonly int[] FrequencyBands = [1, 2, 3, 5, 10, 100];

    public static Html Sections(Standing standing, RunContext context) =>
        Html.Join(
            Ranking(standing),
            standing.HasTexts ? ByLength(standing) : "",
            ByDocument(standing),
            standing is { HasTexts: true, HasReferences: true }
                ? Html.Join(ByFrequency(standing, context), Contrast.Section(standing, context))
                : "",
            standing is { HasTexts: true, HasSources: true } ? Issues(standing) : ""
        );

    private static Html Ranking(Standing standing)
    {
        var metrics = standing.Systems[0].Scores;
        return Html.Section(
            standing.Titled("Ranking"),
            $"Systems by {standing.Main.Metric.Name} on {standing.Extent}, with 95% bootstrap intervals. A system shares the rank above it unless it is significantly "
                + "worse than that rank's first system. The p-value is the chance of so large a gap between equal systems, by paired randomization, adjusted for the number of systems; below 0.05 is significant.",
            Html.Table(
                [
                    "Rank",
                    "System",
                    Heading(standing.Main.Metric),
                    "Against the first",
                    .. metrics.Skip(1).Select(scored => Heading(scored.Metric)),
                ],
                standing.Systems.Select(system =>
                    (Html[])
                        [
                            Numbers.Format(system.Rank),
                            system.Name,
                            WithInterval(system.Main),
                            system.PValue is { } p
                                ? Html.Join(p < Resampling.Level ? "worse " : "tied ", Html.Tag("small", Summary.PValue(p)))
                                : "",
                            .. system.Scores.Skip(1).Select(WithInterval),
                        ]
                ),
                textColumns: 2
            ),
            Charts.Grid(
                metrics.Select(
                    (scored, m) =>
                        Charts.Intervals(
                            Heading(scored.Metric),
                            [.. standing.Systems.Select(system => (system.Name, system.Scores[m].Score, system.Scores[m].Interval))]
                        )
                )
            )
        );

        static string Heading(Metric metric) =>
            metric.Name
            + (metric.Settings.Figure is { } figure ? $" {figure.ToString().ToLowerInvariant()}" : "")
            + (metric.HigherIsBetter ? "" : " (lower is better)");
        static Html WithInterval(Scored scored) =>
            Html.Join(
                Html.Number(scored.Score, scored.Decimals),
                " ",
                Html.Tag(
                    "small",
                    Html.Number(scored.Interval!.Lower, scored.Decimals - 1),
                    "\u2013",
                    Html.Number(scored.Interval.Upper, scored.Decimals - 1)
                )
            );
    }

    private static Html ByLength(Standing standing)
    {
        var (side, name) = (standing.HasReferences ? "reference" : "source", standing.Main.Metric.Name);
        var bands = standing
            .Segments.Index()
            .GroupBy(
                entry =>
                    BandOf(
                        LengthBands,
                        standing.Text.Words(standing.HasReferences ? entry.Item.References[0].Text : entry.Item.Source).Length
                    ),
                entry => entry.Index
            )
            .OrderBy(band => band.Key)
            .ToArray();
        var labels = Array.ConvertAll(bands, band => Label(LengthBands, band.Key));
        return Html.Section(
            standing.Titled("By sentence length"),
            $"{name} of the segments in each band of {side} length, in words.",
            bands.Length < 2
                ? ""
                : Charts.Lines(
                    standing.Systems.Length > Charts.MostLines ? $"{name} of the first {Charts.MostLines} systems" : name,
                    $"Words in the {side}",
                    standing.Systems.Select(system =>
                        (system.Name, bands.Select((band, x) => ((double)x, system.ScoreOf(band) ?? double.NaN)))
                    ),
                    labels
                ),
            Html.Table(
                ["System", .. labels],
                standing
                    .Systems.Select(system =>
                        (Html[])[system.Name, .. bands.Select(band => Html.Number(system.ScoreOf(band), standing.Main.Decimals))]
                    )
                    .Append([Html.Tag("small", "segments"), .. bands.Select(band => Html.Tag("small", Numbers.Format(band.Count())))])
            )
        );
    }

    private static Html ByDocument(Standing standing)
    {
        var sign = standing.Main.Metric.Sign;
        var documents = standing
            .Segments.Index()
            .GroupBy(entry => entry.Item.Document, entry => entry.Index)
            .Select(document =>
                (document.Key, Segments: document.Count(), Scores: standing.Systems.Select(system => system.ScoreOf(document)).ToArray())
            )
            .OrderBy(document => sign * document.Scores.Average())
            .ToList();
        var table = Html.Table(
            ["Document", "Segments", .. standing.Systems.Select(system => system.Name)],
            documents
                .Take(200)
                .Select(document =>
                    (Html[])
                        [
                            document.Key,
                            Numbers.Format(document.Segments),
                            .. document.Scores.Select(score =>
                                Html.Tag(
                                    score == document.Scores.MaxBy(other => sign * other) ? "b" : "span",
                                    Html.Number(score, standing.Main.Decimals)
                                )
                            ),
                        ]
                )
        );
        return documents.Count < 2
            ? ""
            : Html.Section(
                standing.Titled("By document"),
                $"{standing.Main.Metric.Name} of each document, the hardest first, with the best score in bold.",
                documents.Count <= 15
                    ? table
                    : Html.Tag(
                        "details",
                        Html.Tag("summary", $"{Math.Min(200, documents.Count)} of the {documents.Count} documents"),
                        table
                    )
            );
    }

    private static Html ByFrequency(Standing standing, RunContext context)
    {
        var references = standing
            .Segments.Select(segment => standing.Text.Words(segment.References[0].Text).CountBy(word => word).ToDictionary())
            .ToArray();
        var bandOf = references
            .SelectMany(words => words)
            .AggregateBy(word => word.Key, 0, (sum, word) => sum + word.Value)
            .ToDictionary(word => word.Key, word => BandOf(FrequencyBands, word.Value));
        var totals = references
            .SelectMany(words => words)
            .AggregateBy(word => bandOf[word.Key], 0, (sum, word) => sum + word.Value)
            .OrderBy(band => band.Key)
            .ToList();
        var rows = context.Map(standing.Systems.Length, s =>
        {
            var matches = new double[FrequencyBands.Length];
            foreach (var (candidate, reference) in standing.Systems[s].Candidates.Zip(references))
            {
                foreach (var (word, count) in standing.Text.Words(candidate).Where(reference.ContainsKey).CountBy(word => word))
                    matches[bandOf[word]] += Math.Min(count, reference[word]);
            }
            return (Html[])[standing.Systems[s].Name, .. totals.Select(band => Html.Number(100 * matches[band.Key] / band.Value, 1))];
        });
        return Html.Section(
            standing.Titled("By word frequency"),
            "The percentage of the first reference's words that each system has, by how often the word occurs in that reference. Rare words are names and terms; frequent ones are grammar.",
            Html.Table(
                ["System", .. totals.Select(band => $"{Label(FrequencyBands, band.Key)}\u00d7")],
                rows.Append([Html.Tag("small", "words"), .. totals.Select(band => Html.Tag("small", Numbers.Format(band.Value)))])
            )
        );
    }

    private static Html Issues(Standing standing) =>
        IssueReport.Section(standing.Titled("Issues by kind"), [.. standing.Systems.Select(system => (system.Name, system.Issues))]);

    private static int BandOf(int[] starts, int value) => Array.FindLastIndex(starts, start => start <= value);

    private static string Label(int[] starts, int band) =>
        band == starts.Length - 1 ? $"{starts[band]}+"
        : starts[band + 1] == starts[band] + 1 ? $"{starts[band]}"
        : $"{starts[band]}\u2013{starts[band + 1] - 1}";
}
