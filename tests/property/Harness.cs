using System.Text;
using MtEval.Core.Formats;
using MtEval.Core.Metrics;
using MtEval.Core.Metrics.Naming;
using MtEval.Core.Scoring;

namespace MtEval.PropertyTests;

internal static class Harness
{
    public const double Tolerance = 1e-9;

    public static string[] AllMetrics { get; } =
    [.. Catalogue.Families.SelectMany(family => family.Names), "ROUGE-W-2k-1", "ROUGE-L|multi:max", "ROUGE-W-2|multi:average"];

    /// <summary>A metric that splits at spaces, so that tests can speak of words.</summary>
    public static Metric Named(string name) =>
        Catalogue.Create(name, new MetricDefaults { Tokenizer = "none", LowerCase = false }).OrThrow();

    public static double[] Counts(string metric, string candidate, params string[] references)
    {
        var segment = Segment.From(1, references);
        return new PreparedSegment(
            [Named(metric).Fit([segment, segment with { Number = 2 }, Segment.From(3, ["other"])], RunContext.Quiet)],
            segment,
            default
        ).CountAll(candidate)[0];
    }

    public static double Score(string metric, string candidate, params string[] references) =>
        Named(metric).Scorer.Score(Counts(metric, candidate, references));

    public static Figures Describe(string metric, Pair pair) =>
        Named(metric).Scorer.Describe(Counts(metric, pair.Candidate.Text, pair.Reference.Text));

    public static ReferenceSet References(IEnumerable<string[]> segments) =>
        ReferenceSet.FromSegments("references", [.. segments.Select((texts, i) => Segment.From(i + 1, texts))]);

    public static SystemScores[] Run(Metric[] metrics, ReferenceSet references, int threads, params string[][] systems)
    {
        var context = RunContext.Quiet with { Threads = threads };
        return CorpusScoring.WithRows(
            [.. systems.Select((texts, s) => references.Pair($"s{s}", TextSource.Exactly("candidates", texts), context))],
            metrics,
            context
        );
    }

    public static InputFile FileOf(byte[] bytes, Encoding? encoding = null) =>
        new("file", () => new MemoryStream(bytes), encoding, RunContext.Quiet);

    public static InputFile FileOf(string text) => FileOf(Encoding.UTF8.GetBytes(text));

    public static void Near(double expected, double? actual) => Assert.Equal(expected, actual!.Value, Tolerance);
}
