using System.Security.Cryptography;
using MtEval.Cache;
using MtEval.Core.Text.Japanese;
using MtEval.Neural.Checkpoints;
using MtEval.Neural.Hub;
using MtEval.Neural.Scoring;
using MtEval.Neural.Tokens;

namespace MtEval.Neural;

/// <summary>Finds and checks models, and runs them when the core asks. The core makes this by its name.</summary>
internal sealed class Engine : IModelEngine
{
    private static readonly FileMemo<string> Fingerprints = new(64);
    private static readonly FileMemo<ModelTokenizer> Tokenizers = new(3);

    private readonly Func<HubCache> _cache;

    public Engine()
        : this(() => new HubCache(Environment.GetEnvironmentVariable)) { }

    public Engine(Func<HubCache> cache) => _cache = cache;

    public FSharpResult<LearnedModel, EvalError> OpenComet(string model, Arithmetic arithmetic) =>
        Result.Of(() => Comet(model, arithmetic));

    public FSharpResult<LearnedModel, EvalError> OpenBertScore(string model, int? layer, Arithmetic arithmetic) =>
        Result.Of(() => BertScore(model, layer, arithmetic));

    public ImmutableArray<MetricModel> List() =>
        [
            .. KnownModel
                .All.Select(known => known.Name)
                .Union(_cache().Names().Where(name => _cache().Describe(name).Installed && KnownModel.Named(name) is null))
                .Select(_cache().Describe),
            DictionaryInstaller.Describe(_cache()),
        ];

    public FSharpResult<MetricModel, EvalError> Install(string name, string? token, RunContext context)
    {
        if (!name.Equals(Ipadic.Name, StringComparison.OrdinalIgnoreCase))
            return Result.Of(() => new Installer(_cache(), token, context).Install(name));

        if (token is not null)
            context.Warn($"The token has no effect on {Ipadic.Name}, which does not come from the hub.");
        return Result.Of(new DictionaryInstaller(_cache(), DictionaryInstaller.Released, context).Install);
    }

    private LearnedModel Comet(string model, Arithmetic arithmetic)
    {
        var (name, folder) = _cache().Locate(model, [CometSettings.WeightFile]);
        var yamlPath = Path.Join(folder, CometSettings.YamlFile);
        var path = Path.Join(folder, CometSettings.WeightFile);
        var yaml = CometSettings.ReadYaml(yamlPath);
        var kind = CometSettings.KindOf(yaml, yamlPath);
        using var file = Checkpoint.Open(path);
        var settings = CometSettings.Of(
            kind,
            file,
            yaml.GetValueOrDefault("layer_transformation") == "sparsemax_patch"
                || name.Contains("wmt22-cometkiwi-da", StringComparison.Ordinal)
        );

        var encoder = _cache()
            .EncoderOf(folder, EncoderName.Of(key => file.Settings.GetValueOrDefault(key) as string ?? yaml.GetValueOrDefault(key)), name);
        var config = EncoderConfig.Read(Path.Join(encoder.ConfigFolder, HubCache.ConfigFile));
        var tokenizer = TokenizerIn(encoder.TokenizerFolder, null);
        var metric = kind == CometKind.Unified && !settings.ReadsReference ? "CometKiwi" : "COMET";
        var judge = new ModelJudge(
            metric,
            file,
            Fingerprints.Of(path, file.Fingerprint),
            $"{(settings, config, arithmetic)}",
            own => new Comet(own, settings, config, arithmetic)
        );
        return new LearnedModel(metric, name, judge.Fingerprint, $"{settings.Layer}" is [_, ..] layer ? layer : "mix", _ =>
            judge.With(() => new Texts(tokenizer, config.Positions - 4), FingerprintOfTokenizer(encoder.TokenizerFolder))
        )
        {
            NeedsSources = settings.ReadsSource,
            NeedsReferences = settings.ReadsReference,
        };
    }

    private LearnedModel BertScore(string model, int? asked, Arithmetic arithmetic)
    {
        var (name, folder) = _cache().Locate(model, HubCache.BertWeightFiles);
        var config = EncoderConfig.Read(Path.Join(folder, HubCache.ConfigFile));
        var layer = asked
            ?? KnownModel.Named(name)?.Layer
            ?? throw new EvalException(
                ErrorKind.MissingInput,
                $"It is not known which layer of {name} serves BERTScore best. Give -Layer, or layer: in the signature."
            );
        if (layer > config.Layers)
            throw new EvalException(ErrorKind.InvalidOption, $"There is no layer {layer}: {name} has {config.Layers}.");

        var path = HubCache.BertWeightFiles.Select(one => Path.Join(folder, one)).OrderByDescending(File.Exists).First();
        using var file = Checkpoint.Open(path);
        var (lowerCase, stated) = TokenizerSettings(Path.Join(folder, HubCache.TokenizerConfigFile));
        var tokenizer = TokenizerIn(folder, lowerCase);
        var longest = (int)Math.Clamp(stated ?? int.MaxValue, 3, config.Positions - config.FirstPosition);
        var judge = new ModelJudge(
            "BERTScore",
            file,
            Fingerprints.Of(path, file.Fingerprint),
            $"{(layer, config, arithmetic)}",
            own => new BertScore(own, config, layer, arithmetic)
        );
        return new LearnedModel("BERTScore", name, judge.Fingerprint, $"{layer}", Weighted);

        BatchFunction Weighted(IEnumerable<string>? references)
        {
            var corpus = references?.ToList();
            var weights = Scoring.BertScore.Weights(tokenizer, longest, corpus);
            var idf = corpus is null ? "" : Convert.ToHexString(AnswerCache.KeyOf(corpus));
            return judge.With(
                () => new Texts(tokenizer, longest) { WeightOf = weights },
                $"{FingerprintOfTokenizer(folder)} {lowerCase} {longest} {idf}"
            );
        }
    }

    private static string FingerprintOfTokenizer(string folder)
    {
        var path = Path.Join(folder, HubCache.TokenizerFile);
        return Fingerprints.Of(path, () => Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(path))));
    }

    private static ModelTokenizer TokenizerIn(string folder, bool? lowerCase)
    {
        var path = Path.Join(folder, HubCache.TokenizerFile);
        return Tokenizers.Of(path, () => ModelTokenizer.Read(path, lowerCase), lowerCase);
    }

    private static (bool? LowerCase, double? Longest) TokenizerSettings(string path) =>
        File.Exists(path)
            ? ModelFile.Json(path, json => (json.Member("do_lower_case")?.GetBoolean(), json.Member("model_max_length")?.GetDouble()))
            : default;
}
