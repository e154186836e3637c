using MtEval.Core.Metrics.Custom;
using MtEval.Core.Metrics.Naming;

namespace MtEval.Core.Metrics.Learned;

/// <summary>The options and signatures of COMET and BERTScore. Until a run starts they are only read, so that no model is needed to name or merge them.</summary>
internal static class LearnedMetrics
{
    public static IScorer Comet(string name, OptionReader options)
    {
        var asked = Located(options.Take("model"), options) ?? (name == "COMET" ? "Unbabel/wmt22-comet-da" : "Unbabel/wmt22-cometkiwi-da");
        var arithmetic = options.Choice("arithmetic", Arithmetic.Single);
        var model = Open(asked, options, engine => engine.OpenComet(asked, arithmetic));
        var rule = model?.NeedsReferences ?? name == "COMET" ? ReferenceRule.Mean : ReferenceRule.Unread;
        var scorer = new JudgedScorer(model?.Metric ?? name, Unopened)
        {
            Rule = rule,
            NeedsReferences = rule == ReferenceRule.Mean,
            NeedsSources = model?.NeedsSources ?? true,
        };
        return model is null ? scorer : scorer.AskingIn(options.Defaults.Batches!((model.Name, arithmetic), model.Judge(null)));
    }

    public static IScorer BertScore(OptionReader options)
    {
        var asked = Located(options.Take("model"), options) ?? DefaultBert(options.Defaults.Language);
        var arithmetic = options.Choice("arithmetic", Arithmetic.Single);
        var usesIdf = options.Flag("idf", false);
        int? layer = null;
        if (options.Take("layer") is { } stated)
            layer = Numbers.TryParseCount(stated, out var number) ? number : options.Refuse("layer", "It takes a whole number.", 0);
        var model = Open(asked, options, engine => engine.OpenBertScore(asked, layer, arithmetic));
        var baseline = Baseline.From(options, model?.Layer);

        var scorer = new JudgedScorer("BERTScore", Unopened) { Rule = ReferenceRule.BestOfEach };
        if (usesIdf)
            return new IdfScorer(scorer, references => Judged(new object(), references));
        return model is null ? scorer : Judged((model.Name, model.Layer, arithmetic), null);

        JudgedScorer Judged(object key, IEnumerable<string>? references)
        {
            var batch = options.Defaults.Batches!(key, model!.Judge(references));
            return scorer.AskingIn(batch) with { Judge = input => batch.Judge(input).Map(baseline.Rescale) };
        }
    }

    private static string DefaultBert(string? language) =>
        (language is null ? null : Languages.Primary(language)) switch
        {
            "en" => "roberta-large",
            "zh" => "bert-base-chinese",
            _ => "bert-base-multilingual-cased",
        };

    /// <summary>A folder's whole path, or else the name as it is.</summary>
    private static string? Located(string? model, OptionReader options) =>
        model is not null && Path.Combine(options.Defaults.Folder ?? "", model) is var folder && Directory.Exists(folder)
            ? Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder))
            : model;

    /// <summary>Notes the model, its weights and its layer. Null where there is no run, or where it cannot be opened.</summary>
    private static LearnedModel? Open(string asked, OptionReader options, Func<IModelEngine, FSharpResult<LearnedModel, EvalError>> open)
    {
        var model = options.Defaults.Batches is null ? null : options.Require(IModelEngine.Load().Bind(open), null!);
        options.Note("model", model?.Name ?? asked);
        foreach (var (key, found) in new[] { ("weights", model?.Fingerprint), ("layer", model?.Layer) })
        {
            var stated = options.Take(key);
            if (stated is not null && found is not null && !stated.Equals(found, StringComparison.OrdinalIgnoreCase))
            {
                options.Refuse(
                    key,
                    $"The model at hand, {model!.Name}, has {(key == "weights" ? "another fingerprint" : "another layer")}, {found}, so it would give other scores.",
                    0
                );
            }
            if ((found ?? stated) is { } value)
                options.Note(key, value);
        }
        return model;
    }

    private static FSharpResult<Judgement, EvalError> Unopened(MetricInput _) =>
        Result.Fail<Judgement>(ErrorKind.MissingDependency, "The model has not been opened.");

    /// <summary>BERTScore with idf, which must see all the references first.</summary>
    private sealed record IdfScorer(JudgedScorer Like, Func<IEnumerable<string>, JudgedScorer> Weighted) : ICorpusScorer
    {
        public string Name => Like.Name;

        public int Width => Like.Width;

        public bool IsThreadBound => true;

        public bool WeighsByCorpus => true;

        public FSharpResult<IScorer, EvalError> Fit(IEnumerable<Segment> corpus, RunContext context) =>
            Result.Ok<IScorer>(Weighted(corpus.SelectMany(segment => segment.References).Select(reference => reference.Text)));

        public Counter Prepare(Workspace workspace) => Like.Prepare(workspace);

        public double Score(ReadOnlySpan<double> counts) => Like.Score(counts);

        public Figures Describe(ReadOnlySpan<double> counts) => Like.Describe(counts);
    }
}
