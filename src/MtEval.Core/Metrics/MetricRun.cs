using MtEval.Core.Metrics.Custom;
using MtEval.Core.Metrics.Naming;
using MtEval.Core.Metrics.RgbF;
using MtEval.Core.Text;

namespace MtEval.Core.Metrics;

/// <summary>A set's metrics during one job: settled for each language as it comes. One that cannot serve a language is a fault, and the rest go on.</summary>
internal sealed class MetricRun
{
    private static readonly EvalError NoTrees = new(
        ErrorKind.MissingInput,
        "Scrambling reorders the references' dependency trees. Give them with -ReferenceTreePath; or for raw Japanese, which MtEval parses itself, give -Language ja."
    );

    private readonly MetricSet _set;
    private readonly RunContext _context;

    private readonly Dictionary<string, ImmutableArray<Metric>> _settled = [];

    public MetricRun(MetricSet set, RunContext context)
    {
        _set = set;
        _context = context;
        Batches = new Batches(context);
        WarnOfUnused();
        Threads = set.Metrics.Any(metric => metric.Scorer.IsThreadBound) ? 1 : context.Threads;
    }

    /// <summary>One, if any metric is bound to the caller's.</summary>
    public int Threads { get; }

    public Batches Batches { get; }

    public bool AsksLanguageModel => _set.Metrics.Any(metric => metric.Scorer is JudgedScorer { IsLanguageModel: true });

    /// <summary>Whether the metrics can score each segment as it comes.</summary>
    public static bool CanStream(MetricSet set) =>
        !set.Metrics.Any(metric =>
            metric.Scorer is ICorpusScorer or JudgedScorer { IsLanguageModel: true } or { ReadsWholeFiles: true }
            || metric.Scramble is not null
        );

    private void WarnOfUnused()
    {
        var unused = _set.Given & ~_set.Metrics.Aggregate(RunOptions.None, (used, metric) => used | metric.Settings.Used);
        foreach (var option in unused == 0 ? [] : Enum.GetValues<RunOptions>().Where(option => (unused & option) != 0))
        {
            _context.Warn(
                option switch
                {
                    RunOptions.Pieces =>
                        "-SentencePiecePath has no effect, since each metric either names another tokenizer in its signature or has none.",
                    RunOptions.Judge => "The judge's options have no effect, since no metric is LlmJudge.",
                    RunOptions.WordNet => "-WordNetPath has no effect, since no metric is a METEOR that takes synonyms.",
                    RunOptions.Background =>
                        "-CorpusStatisticsPath has no effect, since no metric is a WNM that takes a background corpus.",
                    _ => $"-{option} has no effect, since each metric either sets that in its signature or has no such option.",
                }
            );
        }
    }

    /// <summary>What makes the whole job impossible on this test set, if anything does.</summary>
    public EvalError? Refusal(TestSet data)
    {
        if (data.Panels.IsEmpty || !_set.Metrics.Any(metric => metric.Scramble is not null))
            return null;

        var lacksTrees = data.Panels.All(panel => !panel.HasTrees && For(panel.Pair, false, panel.Recutting).Any(LacksParser));
        return lacksTrees ? NoTrees : null;
    }

    public ImmutableArray<Metric> For(LanguagePair pair, bool hasTrees = false, Recutting recutting = Recutting.None)
    {
        var language = pair.Target;
        var key = $"{pair.Target} {hasTrees} {(int)recutting}";
        if (_settled.TryGetValue(key, out var known))
            return known;

        var context = _context.In(new LanguagePair(null, language));
        var scramble = _set.Defaults.Scramble ?? (hasTrees ? ScrambleMethod.Constrained : null);
        ImmutableArray<Metric> metrics =
        [
            .. _set
                .Metrics.Select(
                    (metric, slot) =>
                        Rebuilt(
                            metric,
                            metric.Settings.Defaults with
                            {
                                Language = language,
                                Scramble = scramble,
                                HasTrees = hasTrees,
                                Recutting = recutting,
                            },
                            slot
                        )
                )
                .Successes(context.Fault),
        ];
        var wantsMecab = language is not null && Languages.Primary(language) == "ko" && _set.Defaults is { Tokenizer: null, Pieces: null };
        if (wantsMecab && metrics.Any(metric => metric.Text is not null))
        {
            context.Warn(
                "For Korean, sacreBLEU uses ko-mecab, which MtEval lacks, so word-based scores will differ from its. chrF is unaffected."
            );
        }
        return _settled[key] = metrics;
    }

    /// <summary>The metrics that can score this panel, fitted to its references.</summary>
    public ImmutableArray<Metric> For(Panel panel)
    {
        var context = _context.In(panel.Pair);
        var fitted = For(panel.Pair, panel.HasTrees, panel.Recutting).Select(Fit).Successes(context.Fault);
        if (!fitted.Exists(metric => metric.Scorer is RgbFScorer { Units: > 1, Raw: null }))
            return [.. fitted];

        // The lines hold tags and lemmas too, which are no words.
        return
        [
            .. fitted
                .Select(metric =>
                    metric.Scorer is RgbFScorer
                        ? Result.Ok(metric)
                        : Rebuilt(metric, metric.Settings.Defaults with { HasUnits = true }, metric.Settings.Slot).Bind(Fit)
                )
                .Successes(context.Fault),
        ];

        FSharpResult<Metric, EvalError> Fit(Metric metric)
        {
            var corpus = panel.HasTrees ? panel.Corpus.Select(segment => TreeText.Of(segment, metric.Text?.Tokenizer)) : panel.Corpus;
            return Obstacle(metric, panel) is { } obstacle ? Result.Fail<Metric>(obstacle) : metric.Fit(corpus, context);
        }
    }

    private FSharpResult<Metric, EvalError> Rebuilt(Metric metric, MetricDefaults defaults, int slot) =>
        metric
            .Settings.Build(defaults with { Batches = Batches.For })
            .Map(own => new Metric(own.Scorer, own.Settings with { Slot = slot }));

    private static bool LacksParser(Metric metric) => metric is { Scramble: not null, Settings.Parser: null };

    private static EvalError? Obstacle(Metric metric, Panel panel)
    {
        if (!panel.HasTrees && LacksParser(metric))
            return NoTrees;

        if (metric.Scorer.NeedsReferences && panel.Translators == 0)
        {
            return panel.Systems.IsEmpty
                ? new EvalError(ErrorKind.MissingInput, Wording.NoReference)
                : panel.Systems[0].At(0).Error(ErrorKind.MissingInput, Wording.NoReference);
        }
        if (metric.Scorer.ReadsWholeFiles && (!panel.IsWhole || panel.HasTrees))
        {
            return new EvalError(
                ErrorKind.MissingInput,
                "-WnmCompatible takes the reference as one text. Give it with -ReferencePath or -Reference."
            );
        }
        return metric.Settings.Recutting == panel.Recutting
            ? null
            : new EvalError(
                ErrorKind.InvalidInput,
                "The signature asks for resegmenting, for paragraphs or for whole documents, and the test set was not read so."
            );
    }
}
