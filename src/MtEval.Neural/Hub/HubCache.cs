using System.Text.RegularExpressions;
using MtEval.Neural.Scoring;

namespace MtEval.Neural.Hub;

/// <summary>Hugging Face's cache, so that what Python has downloaded serves us, and the reverse. <paramref name="setting"/> reads the environment.</summary>
internal sealed class HubCache(Func<string, string?> setting)
{
    public const string ConfigFile = "config.json";
    public const string TokenizerFile = "tokenizer.json";
    public const string TokenizerConfigFile = "tokenizer_config.json";

    public static readonly string[] BertWeightFiles = ["model.safetensors", "pytorch_model.bin"];

    private const string FolderStart = "models--";

    private static readonly Regex RepositoryName = new(@"^(?!.*(--|\.\.))\w[\w.-]*(/\w[\w.-]*)?\z", RegexOptions.CultureInvariant);

    public string Home => Expanded(Setting("HF_HOME") ?? Path.Join(Setting("XDG_CACHE_HOME") ?? "~/.cache", "huggingface"));

    public string Root => Expanded(Setting("HF_HUB_CACHE") ?? Setting("HUGGINGFACE_HUB_CACHE") ?? Path.Join(Home, "hub"));

    public bool IsOffline => Setting("HF_HUB_OFFLINE")?.ToUpperInvariant() is "1" or "ON" or "YES" or "TRUE";

    public static bool IsName(string name) => RepositoryName.IsMatch(name);

    public string? Setting(string name) => setting(name) is { Length: > 0 } value ? value : null;

    public string FolderOf(string name) => Path.Join(Root, FolderStart + name.Replace("/", "--"));

    public IEnumerable<string> Names() =>
        Directory.Exists(Root)
            ? Directory
                .EnumerateDirectories(Root, FolderStart + "*")
                .Select(folder => Path.GetFileName(folder)[FolderStart.Length..].Replace("--", "/"))
                .Order(StringComparer.Ordinal)
            : [];

    /// <summary>What a signature calls a model, and its folder, which has one of these files.</summary>
    public (string Name, string Folder) Locate(string model, string[] weightFiles)
    {
        if (Path.IsPathFullyQualified(model) && Directory.Exists(model))
            return (model, model);
        var name = KnownModel.Named(model)?.Name ?? model;
        if (model.Contains("xcomet", StringComparison.OrdinalIgnoreCase))
            throw XcometRefusal(model);
        if (!IsName(name))
            throw new Location(model).Fault(ErrorKind.FileNotFound, "There is no such folder, and it is not a model's name.");
        return (
            name,
            Snapshot(name, weightFiles)
                ?? throw new EvalException(
                    ErrorKind.MissingDependency,
                    $"The model {name} is not in {Root}. Get it with Install-MetricModel {name}, or give a model's folder."
                )
        );
    }

    public static EvalException XcometRefusal(string model) =>
        new(ErrorKind.InvalidModel, $"{model} is XCOMET, which MtEval does not run: it needs 14 GB, and some twenty times COMET's work.");

    /// <summary>The folders with a COMET model's tokenizer and config.json: its own, or else its encoder's.</summary>
    public EncoderFiles EncoderOf(string folder, EncoderName encoder, string model) =>
        FindEncoder(folder, encoder)
        ?? throw new EvalException(
            ErrorKind.MissingDependency,
            $"{model} needs {TokenizerFile} of {encoder.Tokenizer} and {ConfigFile} of {encoder.Config}. They are neither beside its {CometSettings.YamlFile} nor in {Root}. Install-MetricModel fetches them with the model."
        );

    public MetricModel Describe(string name)
    {
        var known = KnownModel.Named(name);
        var (metric, weights) = InstalledComet(known?.Name ?? name) ?? InstalledBert(known?.Name ?? name) ?? (known?.Metric ?? "", null);
        var size = weights is null
            ? 1_000_000L * (known?.Megabytes ?? 0)
            : (File.ResolveLinkTarget(weights, returnFinalTarget: true) as FileInfo ?? new FileInfo(weights)).Length;
        return new MetricModel(
            known?.Name ?? name,
            known?.Metric ?? metric,
            size,
            known?.Licence,
            weights is null ? null : Snapshot(known?.Name ?? name, [.. BertWeightFiles, CometSettings.WeightFile])
        );
    }

    private static string Expanded(string path) =>
        Path.GetFullPath(path is ['~', .. var rest] ? Environment.GetFolderPath(Environment.SpecialFolder.UserProfile) + rest : path);

    // A link whose blob is gone is no file.
    private static bool Has(string folder, string file) =>
        Path.Join(folder, file) is var path && File.Exists(path) && File.ResolveLinkTarget(path, returnFinalTarget: true)?.Exists != false;

    private static bool HasEncoder(string? folder) => folder is not null && Has(folder, TokenizerFile) && Has(folder, ConfigFile);

    private EncoderFiles? FindEncoder(string folder, EncoderName encoder)
    {
        return (Holding(ConfigFile, encoder.Config), Holding(TokenizerFile, encoder.Tokenizer)) is ({ } config, { } tokenizer)
            ? new(config, tokenizer)
            : null;

        string? Holding(string file, string? repository) =>
            Has(folder, file) ? folder
            : repository is not null && IsName(repository) ? Snapshot(repository, [file])
            : null;
    }

    private (string Metric, string? Weights)? InstalledComet(string name)
    {
        if (
            Snapshot(name, [CometSettings.WeightFile]) is not { } folder
            || Result.Of(() => CometSettings.ReadYaml(Path.Join(folder, CometSettings.YamlFile))) is not { IsOk: true } yaml
        )
        {
            return null;
        }
        return FindEncoder(folder, EncoderName.Of(yaml.ResultValue.GetValueOrDefault)) is null
            ? null
            : ("COMET", Path.Join(folder, CometSettings.WeightFile));
    }

    private (string Metric, string? Weights)? InstalledBert(string name)
    {
        var folder = Snapshot(name, BertWeightFiles);
        var isEncoder = HasEncoder(folder) && Result.Of(() => Checkpoints.EncoderConfig.Read(Path.Join(folder, ConfigFile))).IsOk;
        return isEncoder ? ("BERTScore", Path.Join(folder, BertWeightFiles.First(file => Has(folder!, file)))) : null;
    }

    /// <summary>The folder of the commit that main stands for, if it has one of these files.</summary>
    private string? Snapshot(string name, string[] anyOf) =>
        (
            from spelling in KnownModel.Named(name)?.Spellings ?? [name]
            let main = Path.Join(FolderOf(spelling), "refs", "main")
            where File.Exists(main)
            let folder = Path.Join(FolderOf(spelling), "snapshots", File.ReadAllText(main).Trim())
            where anyOf.Any(file => Has(folder, file))
            select folder
        ).FirstOrDefault();
}
