using MtEval.Neural.Scoring;

namespace MtEval.Neural.Hub;

/// <summary>Downloads a model's files. They enter a snapshot only when all are whole, so a failure leaves nothing that would be taken for a model.</summary>
internal sealed class Installer(HubCache cache, string? givenToken, RunContext context)
{
    public MetricModel Install(string asked)
    {
        var known = KnownModel.Named(asked);
        var name = known?.Name ?? asked;
        if (!HubCache.IsName(name))
        {
            throw new EvalException(
                ErrorKind.InvalidOption,
                $"'{name}' is not a model's name, such as Unbabel/wmt22-comet-da. Get-MetricModel lists the known ones."
            );
        }
        if (name.Contains("xcomet", StringComparison.OrdinalIgnoreCase))
            throw HubCache.XcometRefusal(name);
        if (cache.IsOffline)
        {
            return cache.Describe(name) is { Installed: true } installed
                ? installed
                : throw Downloader.Failure(name, "It is not installed, and HF_HUB_OFFLINE forbids downloads.");
        }
        if (known is { IsGated: true } && !cache.Describe(name).Installed)
        {
            context.Warn(
                $"{name} is under {known.Licence}, which forbids commercial use. It is gated: accept its licence on the hub, and give a token."
            );
        }

        try
        {
            Onnx.Platform.RequireRuntime();
            using var client = new Downloader(Hub(), context);
            Download(client, name, known);
            return cache.Describe(name) is { Installed: true } model
                ? model
                : throw new Location(name).Fault(
                    ErrorKind.InvalidModel,
                    "Its files were downloaded, but it is of no kind that MtEval runs."
                );
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new Location(cache.Root).Fault(ErrorKind.UnwritableFile, failure.Message);
        }
    }

    private void Download(Downloader client, string name, KnownModel? known)
    {
        if (known?.Metric == "BERTScore" || Fetch(name, CometSettings.YamlFile) is not { } yaml)
        {
            // The small files come first, so that a model of another kind costs no long download.
            var config = Need(name, HubCache.ConfigFile);
            Checkpoints.EncoderConfig.Read(config.Path);
            Publish(
                name,
                config,
                Need(name, HubCache.TokenizerFile),
                Fetch(name, HubCache.TokenizerConfigFile),
                Fetch(name, HubCache.BertWeightFiles[0]) ?? Need(name, HubCache.BertWeightFiles[1])
            );
            return;
        }

        var settings = CometSettings.ReadYaml(yaml.Path);
        CometSettings.KindOf(settings, name);
        if (EncoderName.Of(settings.GetValueOrDefault) is not ({ } ofConfig, { } ofTokenizer) || !HubCache.IsName(ofConfig))
            throw Downloader.Failure(name, "Its pretrained_model is not a model's name.");

        var encoderConfig = Need(ofConfig, HubCache.ConfigFile);
        var tokenizer = Need(ofTokenizer, HubCache.TokenizerFile);
        var weights = Need(name, CometSettings.WeightFile);
        foreach (
            var files in new[] { (Repository: ofConfig, Blob: encoderConfig), (Repository: ofTokenizer, Blob: tokenizer) }.GroupBy(file =>
                file.Repository
            )
        )
        {
            Publish(files.Key, [.. files.Select(file => file.Blob)]);
        }

        Publish(name, yaml, weights);

        Blob? Fetch(string repository, string file) => new BlobDownload(client, repository, file, cache.FolderOf(repository)).Run();

        Blob Need(string repository, string file) =>
            Fetch(repository, file)
            ?? throw Downloader.Failure(
                repository,
                $"The hub answers 404 for {file}: there is no such model, or it was not found to have that file."
            );
    }

    private void Publish(string repository, params Blob?[] files)
    {
        var folder = cache.FolderOf(repository);
        var blobs = files.OfType<Blob>().ToList();
        if (blobs.DistinctBy(blob => blob.Commit).Count() > 1)
            throw Downloader.Failure(repository, "It changed during the download. Run the command again.");
        foreach (var blob in blobs)
            Link(blob.InSnapshotOf(folder), blob.Path);

        var main = Path.Join(Directory.CreateDirectory(Path.Join(folder, "refs")).FullName, "main");
        var draft = $"{main}.{Path.GetRandomFileName()}";
        File.WriteAllText(draft, blobs[0].Commit);
        File.Move(draft, main, overwrite: true);
    }

    // Windows lets few users make links. There the file itself goes into the snapshot, as with Python's library.
    private static void Link(string path, string blob)
    {
        if (path == blob || !File.Exists(blob))
            return;
        var folder = Directory.CreateDirectory(Path.GetDirectoryName(path)!).FullName;
        var draft = $"{path}.{Path.GetRandomFileName()}";
        try
        {
            File.CreateSymbolicLink(draft, Path.GetRelativePath(folder, blob));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            File.Move(blob, draft);
        }
        File.Move(draft, path, overwrite: true);
    }

    private Server Hub()
    {
        var address = Server.AddressIn("HF_ENDPOINT", cache.Setting("HF_ENDPOINT") ?? "https://huggingface.co");
        var token = Token();
        return new Server(address, "The hub", token) { Explain = Explain };

        string? Explain(int status, string repository) =>
            status switch
            {
                401 when token is null => "there is no such model, or it needs an access token. Give one with -Token or HF_TOKEN",
                401 => "it does not accept the token, or there is no such model",
                403 => $"the model is gated. Accept its licence at {new Uri(address, repository)}, and give a token of that account",
                _ => null,
            };
    }

    private string? Token()
    {
        var file = cache.Setting("HF_TOKEN_PATH") ?? Path.Join(cache.Home, "token");
        var token = (
            givenToken
            ?? cache.Setting("HF_TOKEN")
            ?? cache.Setting("HUGGING_FACE_HUB_TOKEN")
            ?? (File.Exists(file) ? File.ReadAllText(file) : "")
        ).Trim();
        if (token.AsSpan().ContainsAnyExceptInRange('!', '~'))
            throw new EvalException(ErrorKind.InvalidOption, "The token holds a space or a character that no token has.");
        return token == "" ? null : token;
    }
}
