using System.Runtime.CompilerServices;
using MtEval.Core.Metrics;
using MtEval.Core.Metrics.Bleu;
using MtEval.Core.Metrics.Custom;
using MtEval.Core.Metrics.Naming;
using MtEval.Core.Metrics.Rouge;
using MtEval.Core.Text;

namespace MtEval.Core;

/// <summary>A metric with its options. It is immutable and may be used from many threads. In a run, what it leaves open follows the language.</summary>
public sealed class Metric
{
    internal Metric(IScorer scorer, MetricSettings settings) => (Scorer, Settings) = (scorer, settings);

    private static readonly ConditionalWeakTable<Metric, Metric> SegmentVariants = [];

    /// <summary>The name, such as <c>ROUGE-W-1.2</c>.</summary>
    public string Name => Scorer.Name;

    /// <summary>False for error rates.</summary>
    public bool HigherIsBetter => Scorer.HigherIsBetter;

    internal IScorer Scorer { get; }

    internal MetricSettings Settings { get; }

    internal string Options => Settings.Options;

    internal TextOptions? Text => Settings.Text;

    internal ScrambleMethod? Scramble => Settings.Scramble;

    /// <summary>Multiplies a score so that higher is better.</summary>
    internal int Sign => HigherIsBetter ? 1 : -1;

    /// <summary>The metric as it scores one segment's counts, which for BLEU means effective order unless its signature says otherwise.</summary>
    internal Metric ForSegments => Scorer is BleuScorer ? SegmentVariants.GetValue(this, BuildForSegments) : this;

    private static Metric BuildForSegments(Metric metric) =>
        metric.Settings.Build(metric.Settings.Defaults with { SegmentLevel = true }) is { IsOk: true } built ? built.ResultValue : metric;

    /// <summary>Reads a name such as <c>chrF++</c>, or a signature of MtEval's or sacreBLEU's.</summary>
    public static FSharpResult<Metric, EvalError> Parse(string nameOrSignature)
    {
        ArgumentNullException.ThrowIfNull(nameOrSignature);
        return Catalogue.Create(nameOrSignature, new MetricDefaults());
    }

    /// <summary>ROUGE-W with any weighting of runs, and otherwise ROUGE's defaults.</summary>
    public static Metric RougeW(RunWeighting weighting)
    {
        ArgumentNullException.ThrowIfNull(weighting);
        return Of("ROUGE-W", options => RougeScorer.From(new WeightedOverlap(weighting), options));
    }

    /// <summary>A metric of your own, higher being better. It gets one reference at a time, on the calling thread; the best counts, and a corpus is the mean.</summary>
    /// <param name="definition">Any text that changes when the metric does, such as its code. The signature carries its fingerprint.</param>
    /// <param name="judge">Scores one candidate.</param>
    /// <param name="needsSource">Whether it is an error for a segment to have no source.</param>
    /// <param name="needsReference">Whether it is an error to have no references.</param>
    public static Metric Custom(
        string definition,
        Func<MetricInput, FSharpResult<double, EvalError>> judge,
        bool needsSource = false,
        bool needsReference = true
    )
    {
        ArgumentNullException.ThrowIfNull(definition);
        ArgumentNullException.ThrowIfNull(judge);
        return Of(JudgedScorer.Prefix, options =>
            JudgedScorer.From(definition, input => judge(input).Map(score => new Judgement(score)), options) with
            {
                NeedsSources = needsSource,
                NeedsReferences = needsReference,
            }
        );
    }

    /// <summary>As <see cref="Custom"/>, for a model or a service: it gets many candidates at once, each distinct one once, and returns as many scores. It needs no references.</summary>
    public static Metric Batch(string definition, Func<ImmutableArray<MetricInput>, FSharpResult<ImmutableArray<double>, EvalError>> judge)
    {
        ArgumentNullException.ThrowIfNull(definition);
        ArgumentNullException.ThrowIfNull(judge);
        BatchFunction ask = (inputs, _) =>
            judge(inputs).Map(scores => ImmutableArray.CreateRange(scores, score => new Judgement(score)));
        return Of(JudgedScorer.Prefix, options =>
        {
            var batch = (options.Defaults.Batches ?? new Batches(RunContext.Quiet).For)(ask, ask);
            return JudgedScorer.From(definition, batch.Judge, options) with { Expect = batch.Expect, NeedsReferences = false };
        });
    }

    /// <summary>A metric of <see cref="Custom"/> or <see cref="Batch"/> under a name of its own, and as an error rate if lower is better.</summary>
    public FSharpResult<Metric, EvalError> Named(string name, bool lowerIsBetter = false)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (Settings.CreateCustom is not { } create)
            return Result.Fail<Metric>(ErrorKind.InvalidOption, $"Only a metric of your own takes a name, and {Name} is none.");
        if (Characters.IsBlank(name) || name.Any(c => c is '|' or ':' || char.IsControl(c)))
        {
            return Result.Fail<Metric>(
                ErrorKind.InvalidOption,
                "A metric's name begins its signature, so it cannot be blank or hold | or a colon."
            );
        }

        return Result.Ok(Of(name, options => ((JudgedScorer)create(options)).Named(name.Trim(), lowerIsBetter, options)));
    }

    internal double Score(ReadOnlySpan<double> counts) =>
        Settings.Figure is { } figure ? Scorer.Describe(counts)[figure] ?? 0 : Scorer.Score(counts);

    /// <summary>Gives a metric that needs the whole reference corpus its first pass.</summary>
    internal FSharpResult<Metric, EvalError> Fit(IEnumerable<Segment> corpus, RunContext context) =>
        Scorer is ICorpusScorer scorer
            ? Result
                .Try(() => scorer.Fit(Settings.ReadsFirstUnit ? corpus.Select(segment => segment.WordsAlone()) : corpus, context))
                .Map(fitted => new Metric(fitted, Settings))
            : Result.Ok(this);

    // Without defaults there is nothing to refuse.
    private static Metric Of(string name, Func<OptionReader, IScorer> create)
    {
        return Build(new MetricDefaults()).ResultValue;

        FSharpResult<Metric, EvalError> Build(MetricDefaults defaults)
        {
            var options = new OptionReader(new MetricSpec(name), defaults);
            var createCustom = name == JudgedScorer.Prefix ? create : null;
            return options
                .Complete(create(options), Build)
                .Map(built => new Metric(built.Scorer, built.Settings with { CreateCustom = createCustom }));
        }
    }
}
