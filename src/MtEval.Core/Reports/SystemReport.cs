using MtEval.Core.Formats;
using MtEval.Core.Metrics;
using MtEval.Core.Scoring;
using MtEval.Core.Statistics;
using MtEval.Core.Text;
using MtEval.Core.Text.Tokenizers;

namespace MtEval.Core.Reports;

/// <summary>A system's results with its text.</summary>
internal sealed record ReportedSystem(string Name, ImmutableArray<Scored> Scores, ImmutableArray<string> Candidates)
{
    /// <summary>The first metric orders the systems and picks the examples.</summary>
    public Scored Main => Scores[0];

    public double ScoreOf(IEnumerable<int> segments) => Main.Metric.Score(Main.Rows!.Sum(segments));
}

/// <summary>The part of a report that compares systems.</summary>
internal static class SystemReport
{
    private static readonly int[] LengthBounds = [10, 20, 30, 40, 60, int.MaxValue];

    /// <summary>Each language has its sections. A system that cannot be compared with the others, or that the first metric failed on, is a fault.</summary>
    public static (IEnumerable<Html> Sections, IEnumerable<string> Signatures) Build(
        TestSet set,
        MetricRun run,
        Resampling resampling,
        RunContext context
    )
    {
        var parts = set
            .Systems.GroupBy(entry => entry.Panel.Language)
            .Select(language =>
            {
                var main = language.MaxBy(entry => (entry.Panel.Count, entry.Panel.Systems.Length));
                foreach (var fault in language.Select(other => CorpusScoring.Incomparable(main, other)).OfType<EvalError>())
                    context.In(language.Key).Fault(fault);
                return Build(
                    main.Panel,
                    CorpusScoring.Run([main.Panel], run, new ScoringPlan(KeepsRows: true), context),
                    resampling,
                    context
                );
            })
            .ToList();
        return (parts.SelectMany(part => part.Sections), parts.SelectMany(part => part.Signatures));
    }

    private static (IEnumerable<Html> Sections, IEnumerable<string> Signatures) Build(
        Panel panel,
        List<ScoredSystem> scored,
        Resampling resampling,
        RunContext context
    )
    {
        scored.RemoveAll(system => system.Result.Scores.IsEmpty);
        var slots = scored
            .SelectMany(system => system.Result.Scores)
            .GroupBy(score => score.Metric.Settings.Slot)
            .Where(slot => slot.Count() == scored.Count)
            .Select(slot => slot.Key)
            .ToList();
        if (slots.Count == 0)
            return ([], []);
        ReportedSystem[] systems =
        [
            .. scored
                .Select(system => new ReportedSystem(
                    system.Name,
                    [.. slots.Select(slot => Bootstrap.WithInterval(system.Result.Under(slot)!, resampling, context))],
                    [.. system.Output.Texts(panel.Count)]
                ))
                .OrderByDescending(system => system.Main.Metric.Sign * system.Main.Score),
        ];
        Segment[] segments = [.. panel.Segments()];
        var text = WordsFor([.. systems[0].Scores.Select(score => score.Metric)], segments);
        var trials = new Resampling(Resampling.DefaultTrials, resampling.Seed, PairedTest.Randomization);
        Html[] sections =
        [
            panel.Language is null ? "" : Html.Tag("h1", panel.Language),
            Ranking(systems, trials, context),
            ByLength(systems, segments, text),
            ByDocument(systems, segments),
            Contrast.Section(systems, segments, text, context),
        ];
        return (sections, systems[0].Scores.Select(scored => scored.Signature));
    }

    // Words as the first metric that has any sees them, or characters where those would be whole clauses.
    private static TextOptions WordsFor(IReadOnlyList<Metric> metrics, Segment[] segments)
    {
        var text =
            metrics.Select(metric => metric.Text).FirstOrDefault(options => options is not null)
            ?? new TextOptions(Tokenizer.V13a, LowerCase: false);
        var traits = new TextTraits();
        foreach (var segment in segments)
            traits.Add(segment.References[0].Text);
        return traits.IsUnspaced && !text.Tokenizer.SplitsUnspacedText
            ? text with
            {
                Tokenizer = Tokenizer.Char,
            }
            : text with
            {
                Stem = false,
            };
    }

    private static Html Ranking(ReportedSystem[] systems, Resampling trials, RunContext context)
    {
        var (best, metrics) = (systems[0], systems[0].Scores);
        var main = Array.ConvertAll(systems, system => system.Main);
        Html[] againstBest =
        [
            "",
            .. Significance.Compare(main[0], main[1..], trials, context).Select(test => Verdict(test.AdjustedPValue)),
        ];
        var neighbours = main.Zip(main.Skip(1), (above, system) => Significance.Compare(above, [system], trials, context).Single().PValue);
        Html[] againstAbove = ["", .. Significance.Holm([.. neighbours]).Select(Verdict)];
        return Html.Section(
            "Ranking",
            $"Systems by {best.Main.Metric.Name} on {best.Main.Segments} segments, with 95% bootstrap intervals. Each is tested against the first and against the one above it "
                + $"by paired randomization ({trials.Samples} trials, p adjusted by Holm's method); \"tied\" means that the gap is not significant at 0.05.",
            Html.Table(
                [
                    "#",
                    "System",
                    Heading(best.Main.Metric),
                    "vs first",
                    "vs above",
                    .. metrics.Skip(1).Select(scored => Heading(scored.Metric)),
                ],
                systems.Select(
                    (system, rank) =>
                        (Html[])
                            [
                                Numbers.Format(rank + 1),
                                system.Name,
                                WithInterval(system.Main),
                                againstBest[rank],
                                againstAbove[rank],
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
                            [.. systems.Select(system => (system.Name, system.Scores[m].Score, system.Scores[m].Interval))]
                        )
                )
            )
        );

        static string Heading(Metric metric) => metric.HigherIsBetter ? metric.Name : $"{metric.Name} (lower is better)";

        static Html Verdict(double pValue) =>
            Html.Join(pValue < Resampling.Level ? "worse " : "tied ", Html.Tag("small", Html.Number(pValue, 4)));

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

    private static Html ByLength(ReportedSystem[] systems, Segment[] segments, TextOptions text)
    {
        var buckets = Enumerable
            .Range(0, segments.Length)
            .GroupBy(i =>
                text.Words(segments[i].References[0].Text).Length is var length ? Array.FindIndex(LengthBounds, bound => length < bound) : 0
            )
            .OrderBy(bucket => bucket.Key)
            .ToArray();
        var labels = Array.ConvertAll(
            buckets,
            bucket =>
                bucket.Key == 0 ? $"<{LengthBounds[0]}"
                : bucket.Key == LengthBounds.Length - 1 ? $"{LengthBounds[^2]}+"
                : $"{LengthBounds[bucket.Key - 1]}\u2013{LengthBounds[bucket.Key] - 1}"
        );
        var (name, decimals) = (systems[0].Main.Metric.Name, systems[0].Main.Decimals);
        return Html.Section(
            "By sentence length",
            $"{name} of the segments in each band of reference length, in words.",
            Charts.Lines(
                systems.Length > Charts.MostLines ? $"{name} of the first {Charts.MostLines} systems" : name,
                "Reference length",
                systems.Select(system => (system.Name, buckets.Select((bucket, x) => ((double)x, system.ScoreOf(bucket))))),
                labels
            ),
            Html.Table(
                ["System", .. labels],
                systems
                    .Select(system => (Html[])[system.Name, .. buckets.Select(bucket => Html.Number(system.ScoreOf(bucket), decimals))])
                    .Append([Html.Tag("small", "segments"), .. buckets.Select(bucket => Html.Tag("small", Numbers.Format(bucket.Count())))])
            )
        );
    }

    private static Html ByDocument(ReportedSystem[] systems, Segment[] segments)
    {
        if (segments.All(segment => segment.Document is null))
            return "";
        var (metric, decimals) = (systems[0].Main.Metric, systems[0].Main.Decimals);
        var documents = Enumerable
            .Range(0, segments.Length)
            .GroupBy(i => segments[i].Document)
            .Select(document =>
                (document.Key, Segments: document.Count(), Scores: Array.ConvertAll(systems, system => system.ScoreOf(document)))
            )
            .OrderBy(document => metric.Sign * document.Scores.Average());
        return Html.Section(
            "By document",
            $"{metric.Name} of each document, the hardest first, with the best score in bold.",
            Html.Table(
                ["Document", "Segments", .. systems.Select(system => system.Name)],
                documents.Select(document =>
                    (Html[])
                        [
                            document.Key,
                            Numbers.Format(document.Segments),
                            .. document.Scores.Select(score =>
                                Html.Tag(
                                    score == document.Scores.MaxBy(other => metric.Sign * other) ? "b" : "span",
                                    Html.Number(score, decimals)
                                )
                            ),
                        ]
                )
            )
        );
    }
}
