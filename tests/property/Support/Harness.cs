using System.Text;
using MtEval.Core.Metrics;
using MtEval.Core.Metrics.Naming;
using MtEval.Core.Scoring;

namespace MtEval.PropertyTests;

internal static class Harness
{
    public const double Tolerance = 1e-9;

    public static RunContext AsInPowerShell { get; } = new() { NamesParameters = true };

    public static string[] AllMetrics { get; } =
    [
        .. Catalogue.Families.Where(family => !family.NeedsModel).SelectMany(family => family.Names),
        "ROUGE-W-2k-1",
        "ROUGE-L|multi:max",
        "ROUGE-W-2|multi:average",
    ];

    /// <summary>No test may find an answer in the user's cache, or leave one there.</summary>
    [System.Runtime.CompilerServices.ModuleInitializer]
    public static void TurnTheCacheOff() => Environment.SetEnvironmentVariable("MTEVAL_CACHE", "off");

    public static T Value<T>(this FSharpResult<T, EvalError> result) =>
        result.IsOk ? result.ResultValue : throw new EvalException(result.ErrorValue);

    public static IEnumerable<T> Value<T>(this IEnumerable<FSharpResult<T, EvalError>> results) => results.Select(Value);

    /// <summary>The results of a job that had no fault.</summary>
    public static ImmutableArray<T> Clean<T>(this FSharpResult<Outcome<T>, EvalError> outcome) =>
        outcome.Unless(whole => whole.Faults.FirstOrDefault()).Value().Results;

    /// <summary>A metric that splits at spaces, so that tests can speak of words.</summary>
    public static Metric Named(string name) => Catalogue.Create(name, new MetricDefaults { Tokenizer = "none", LowerCase = false }).Value();

    public static MetricSet SetOf(params string[] names) => MetricSet.Parse(names).Value();

    public static double[] Counts(string metric, string candidate, params string[] references)
    {
        var segment = Segment.From(1, references);
        return new PreparedSegment(
            [Named(metric).Fit([segment, segment with { Number = 2 }, Segment.From(3, ["other"])], RunContext.Quiet).Value()],
            segment,
            default
        ).CountAll(candidate)[0];
    }

    public static double Score(string metric, string candidate, params string[] references) =>
        Named(metric).Score(Counts(metric, candidate, references));

    public static Figures Describe(string metric, Pair pair) =>
        Named(metric).Scorer.Describe(Counts(metric, pair.Candidate.Text, pair.Reference.Text));

    public static string[][] References(IEnumerable<string[]> segments) => [.. segments];

    public static TestSet TestSetOf(string[][] references, params string[][] systems) =>
        TestSets
            .Collect(new TestSetInput { ReferenceTexts = [.. references.Select(texts => texts.ToImmutableArray())] })
            .Finish(systems.SelectMany((texts, s) => texts.Select(text => new TestRow { System = $"s{s}", Candidate = text })))
            .Value();

    /// <summary>Scores with the metrics just as they are, and keeps each segment's counts.</summary>
    public static SystemScores[] Run(Metric[] metrics, string[][] references, int threads, params string[][] systems)
    {
        var context = new RunContext { Threads = threads, Fault = error => Assert.Fail(error.Message) };
        var set = metrics
            .Select(metric => new Metric(metric.Scorer, metric.Settings with { Build = _ => Result.Ok(metric) }))
            .Aggregate(SetOf(), (known, metric) => known.With(metric).Value());
        return
        [
            .. CorpusScoring
                .Run(TestSetOf(references, systems).Panels, new MetricRun(set, context), new ScoringPlan(KeepsRows: true), context)
                .Select(system => system.Result),
        ];
    }

    public static InputFile FileOf(byte[] bytes, Encoding? encoding = null, string name = "file") =>
        new(name, () => new MemoryStream(bytes), encoding);

    public static InputFile FileOf(string text, string name = "file") => InputFile.OfText(name, text);

    public static void Near(double expected, double? actual) => Assert.Equal(expected, actual!.Value, Tolerance);

    public static IEnumerable<T> Shuffled<T>(this IEnumerable<T> items, Random random)
    {
        var all = items.ToArray();
        random.Shuffle(all);
        return all;
    }
}
