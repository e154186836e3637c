using System.Security.Cryptography;
using MtEval.Core.Metrics.Learned;
using MtEval.Neural;
using MtEval.Neural.Hub;
using MtEval.PropertyTests.Built;

namespace MtEval.PropertyTests;

/// <summary>Installs a built model from a hub that, like the real one, redirects to another host for a file's content.</summary>
public sealed class DownloadLaws : IDisposable
{
    private const string Name = "team/built";
    private const string Token = "hf_secret";

    private readonly string _folder = Directory.CreateTempSubdirectory("mteval").FullName;
    private readonly Dictionary<string, string> _settings;
    private readonly LoopbackHub _hub;
    private readonly LoopbackHub _store;
    private readonly Engine _engine;
    private Func<HubAnswer, HubAnswer> _weights = answer => answer;

    public DownloadLaws()
    {
        new BuiltModel(["a"]).SaveComet($"{_folder}/served");
        _hub = new LoopbackHub(Redirect);
        _store = new LoopbackHub(Content);
        _settings = new()
        {
            ["HF_ENDPOINT"] = _hub.Address,
            ["HF_HOME"] = $"{_folder}/home",
            ["HF_TOKEN"] = Token,
        };
        _engine = new Engine(() => new HubCache(_settings.GetValueOrDefault));
    }

    public void Dispose()
    {
        _hub.Dispose();
        _store.Dispose();
        Directory.Delete(_folder, recursive: true);
    }

    [Fact]
    public void AModelArrivesWholeAndTheTokenStaysWithTheHub()
    {
        Assert.True(Install().Value().Installed);
        Assert.Equal(Open($"{_folder}/served").Value().Fingerprint, Open(Name).Value().Fingerprint);
        Assert.All(_hub.Requests, request => Assert.Equal($"Bearer {Token}", request.Authorization));
        Assert.All(_store.Requests, request => Assert.Null(request.Authorization));
        Assert.True(File.Exists($"{_folder}/home/hub/models--built-encoder/snapshots/c0ffee/tokenizer.json"));
    }

    [Fact]
    public void ADroppedConnectionIsResumed()
    {
        _weights = answer => answer with { Sent = 40_000 };
        Assert.True(Install().Value().Installed);
        Assert.Equal(
            [0, 40_000, 80_000],
            _store.Requests.Where(request => request.Path.Contains("ckpt")).Select(request => request.From).Take(3)
        );
    }

    [Fact]
    public void HeadwayEarnsFurtherTries()
    {
        var length = (int)new FileInfo($"{_folder}/served/checkpoints/model.ckpt").Length;
        _weights = answer => answer with { Sent = length / 6 };
        Assert.Equal(length, Install().Value().Size);
    }

    [Theory]
    [InlineData("class_identifier: ranking_metric\npretrained_model: built-encoder", "does not know")]
    [InlineData("class_identifier: regression_metric\npretrained_model: ../other", "not a model's name")]
    public void AModelOfAnotherKindCostsNoLongDownload(string settings, string cause)
    {
        File.WriteAllText($"{_folder}/served/hparams.yaml", settings);
        Assert.Contains(cause, Install().ErrorValue.Message);
        Assert.Single(_store.Requests);
    }

    [Fact]
    public void AMiniLmModelTakesTheTokenizerOfXlmRoberta()
    {
        File.AppendAllText($"{_folder}/served/hparams.yaml", "encoder_model: MiniLM\n");
        Assert.True(Install().Value().Installed);
        Assert.All(_hub.Requests.Where(request => request.Path.EndsWith("/tokenizer.json", StringComparison.Ordinal)), request =>
            Assert.Contains("xlm-roberta-base", request.Path)
        );
        Assert.Contains(_hub.Requests, request => request.Path == "/built-encoder/resolve/main/config.json");
    }

    [Fact]
    public async Task TwoDownloadsOfOneModelBothSucceed()
    {
        var models = await Task.WhenAll(Task.Run(Install), Task.Run(Install));
        Assert.All(models, model => Assert.True(model.Value().Installed));
        Assert.Equal(Open($"{_folder}/served").Value().Fingerprint, Open(Name).Value().Fingerprint);
    }

    [Fact]
    public void ACacheWithoutLinksIsNotStoredTwice()
    {
        Install().Value();
        var model = $"{_folder}/home/hub/models--team--built";
        foreach (var path in Directory.GetFiles($"{model}/snapshots", "*", SearchOption.AllDirectories))
        {
            var content = File.ReadAllBytes(path);
            File.Delete(path);
            File.WriteAllBytes(path, content);
        }

        Directory.Delete($"{model}/blobs", recursive: true);
        Assert.True(Open(Name).IsOk);
        Assert.True(Install().Value().Installed);
        Assert.DoesNotContain(Directory.GetFiles(model, "*", SearchOption.AllDirectories), path => path.Contains("blobs"));
    }

    [Fact]
    public void TheOlderVariablesCount()
    {
        _settings.Remove("HF_TOKEN");
        _settings["HUGGING_FACE_HUB_TOKEN"] = Token;
        _settings["HUGGINGFACE_HUB_CACHE"] = $"{_folder}/older";
        Install().Value();
        Assert.True(Directory.Exists($"{_folder}/older/models--team--built"));
        Assert.All(_hub.Requests, request => Assert.Equal($"Bearer {Token}", request.Authorization));
    }

    [Fact]
    public void AFailedChecksumIsDamage()
    {
        var path = $"{_folder}/served/checkpoints/model.ckpt";
        var bytes = File.ReadAllBytes(path);
        var largest = new MemoryStream();
        using (var archive = System.IO.Compression.ZipFile.OpenRead(path))
            archive.Entries.Where(entry => entry.FullName.Contains("data/")).MaxBy(entry => entry.Length)!.Open().CopyTo(largest);
        bytes[bytes.AsSpan().IndexOf(largest.ToArray())] ^= 1;
        File.WriteAllBytes(path, bytes);
        var judged = Open($"{_folder}/served").Value().Judge(null)([new MetricInput("a", "a", "a", null)], RunContext.Quiet);
        Assert.Contains("checksum", judged.ErrorValue.Message);
    }

    [Fact]
    public void ALaterRunResumes()
    {
        _weights = answer => answer.Status == 200 ? answer with { Sent = 500 } : new HubAnswer(403);
        Fails("403");
        _weights = answer => answer;
        Assert.True(Install().Value().Installed);
        Assert.Equal(500, _store.Requests.Last().From);
    }

    [Fact]
    public void AWrongHashLeavesNoModel()
    {
        _weights = answer => answer with { Body = [.. answer.Body![..^1], 99] };
        Fails("SHA-256");
        _weights = answer => answer;
        Assert.True(Install().Value().Installed);
    }

    [Theory]
    [InlineData(401)]
    [InlineData(403)]
    [InlineData(404)]
    [InlineData(429)]
    public void ARefusalLeavesNoModel(int status)
    {
        _weights = _ => new HubAnswer(status, "Retry-After: 0\r\n");
        Fails($"{status}");
    }

    [Fact]
    public void TooManyRequestsAreWaitedOut()
    {
        var tries = 0;
        _weights = answer => ++tries < 3 ? new HubAnswer(429, "Retry-After: 0\r\n") : answer;
        Assert.True(Install().Value().Installed);
    }

    [Fact]
    public void OfflineNothingIsAsked()
    {
        _settings["HF_HUB_OFFLINE"] = "1";
        Fails("HF_HUB_OFFLINE");
        Assert.Empty(_hub.Requests);
    }

    [Fact]
    public void WhatIsWholeInTheCacheIsKeptAndWhatIsNotIsFetchedAgain()
    {
        var weights = File.ResolveLinkTarget($"{Install().Value().Path}/checkpoints/model.ckpt", returnFinalTarget: true)!.FullName;
        var served = _weights;
        _weights = answer => answer with { Sent = 0 };
        Assert.True(Install().Value().Installed);
        File.WriteAllText(weights, "cut");
        _weights = served;
        Assert.Equal(new FileInfo($"{_folder}/served/checkpoints/model.ckpt").Length, Install().Value().Size);
    }

    [Fact]
    public void AServerThatIgnoresTheRangeStartsOver()
    {
        var whole = File.ReadAllBytes($"{_folder}/served/checkpoints/model.ckpt");
        var tries = 0;
        _weights = _ => new HubAnswer(200, "", tries++ == 0 ? whole[..500] : whole);
        Assert.Equal((whole.Length, 2), (Install().Value().Size, tries));
    }

    [Fact]
    public void AFileThatChangesOnTheWayIsRefused()
    {
        _weights = answer =>
        {
            File.AppendAllText($"{_folder}/served/checkpoints/model.ckpt", "more");
            return answer with { Sent = 500 };
        };
        Fails("changed during the download");
    }

    [Fact]
    public void AnEncoderArrivesByEtagsThatAreNoHashes()
    {
        new BuiltModel(["a"]).SaveBert($"{_folder}/bert");
        using var hub = new LoopbackHub(request =>
            $"{_folder}/bert/{Path.GetFileName(request.Path)}" is var file && File.Exists(file)
                ? new HubAnswer(
                    200,
                    $"X-Repo-Commit: c0ffee\r\nETag: W/\"{Path.GetFileNameWithoutExtension(file)}\"\r\n",
                    File.ReadAllBytes(file)
                )
                : new HubAnswer(404)
        );
        _settings["HF_ENDPOINT"] = hub.Address;
        Assert.Equal("BERTScore", Install().Value().Metric);
        Assert.Equal("roberta-base", _engine.Install("facebookai/roberta-base", null, RunContext.Quiet).Value().Name);
        Assert.Single(hub.Requests, request => request.Path.EndsWith("yaml", StringComparison.Ordinal));
        _settings["HF_HUB_OFFLINE"] = "yes";
        Assert.True(Install().Value().Installed);
    }

    [Theory]
    [InlineData(200, "ETag: a\r\n", "no sound commit")]
    [InlineData(200, "X-Repo-Commit: a\r\n", "no sound commit")]
    [InlineData(200, "X-Repo-Commit: ../a\r\nETag: a\r\n", "no sound commit")]
    [InlineData(302, "Location: /again\r\n", "without end")]
    [InlineData(302, "Location: file:///model\r\n", "not on the web")]
    [InlineData(400, "Location: /again\r\n", "answers 400")]
    [InlineData(416, "", "answers 416")]
    public void AnAnswerThatIsNoHubsIsRefused(int status, string headers, string cause)
    {
        using var hub = new LoopbackHub(_ => new HubAnswer(status, headers));
        _settings["HF_ENDPOINT"] = hub.Address;
        Fails(cause);
    }

    [Theory]
    [InlineData("a b", "not a model's name")]
    [InlineData("Unbabel/XCOMET-XL", "is XCOMET")]
    public void ANameThatCannotServeCostsNoRequest(string name, string cause)
    {
        Assert.Contains(cause, _engine.Install(name, null, RunContext.Quiet).ErrorValue.Message);
        Assert.Empty(_hub.Requests);
    }

    [Fact]
    public void TheTokenIsTheOneGivenOrSetOrSaved()
    {
        File.WriteAllText($"{Directory.CreateDirectory($"{_folder}/home")}/token", "saved\n");
        File.WriteAllText($"{_folder}/elsewhere", "moved");
        Assert.Equal(("Bearer given", $"Bearer {Token}"), (Sent("given"), Sent(null)));
        _settings.Remove("HF_TOKEN");
        Assert.Equal("Bearer saved", Sent(null));
        _settings["HF_TOKEN_PATH"] = $"{_folder}/elsewhere";
        Assert.Equal("Bearer moved", Sent(null));
        _settings["HF_TOKEN_PATH"] = $"{_folder}/nowhere";
        Assert.Null(Sent(null));
        Assert.Contains("holds a space", _engine.Install(Name, "a b", RunContext.Quiet).ErrorValue.Message);

        string? Sent(string? given) => _engine.Install(Name, given, RunContext.Quiet).Map(_ => _hub.Requests.Last().Authorization).Value();
    }

    [Fact]
    public void AGatedModelWarnsOfItsLicenceUntilItIsThere()
    {
        var warnings = new List<string>();
        foreach (var name in new[] { "wmt22-comet-da", "wmt22-cometkiwi-da", "wmt22-cometkiwi-da" })
            _engine.Install(name, null, new RunContext { Warn = warnings.Add }).Value();
        Assert.Contains("forbids commercial use", Assert.Single(warnings));
    }

    [Fact]
    public void FilesOfTwoCommitsAreNoModel()
    {
        using var hub = new LoopbackHub(request =>
            Redirect(request) is var answer && request.Path.Contains("ckpt")
                ? answer with
                {
                    Headers = answer.Headers.Replace("c0ffee", "decaf"),
                }
                : answer
        );
        _settings["HF_ENDPOINT"] = hub.Address;
        Fails("It changed during the download");
    }

    [Fact]
    public void ProgressIsToldAndARunCanBeStopped()
    {
        using var stop = new CancellationTokenSource();
        var context = new RunContext { Progress = (_, _) => stop.Cancel(), Cancellation = stop.Token };
        Assert.ThrowsAny<OperationCanceledException>(() => _engine.Install(Name, null, context));
        Assert.Equal(ErrorKind.MissingDependency, Open(Name).ErrorValue.Kind);
    }

    private FSharpResult<MetricModel, EvalError> Install() => _engine.Install(Name, null, RunContext.Quiet);

    private FSharpResult<LearnedModel, EvalError> Open(string model) => _engine.OpenComet(model, Arithmetic.Single);

    private void Fails(string cause)
    {
        var error = Install().ErrorValue;
        Assert.Equal(ErrorKind.DownloadFailed, error.Kind);
        Assert.Contains(cause, error.Message);
        Assert.DoesNotContain(Token, error.Message);
        Assert.Equal(ErrorKind.MissingDependency, Open(Name).ErrorValue.Kind);
        Assert.DoesNotContain(_engine.List(), model => model.Installed && model.Name != "ipadic");
    }

    private HubAnswer Redirect(HubRequest request)
    {
        if (request.Path.StartsWith("/built-encoder", StringComparison.Ordinal))
            return new HubAnswer(307, $"Location: /owner{request.Path}\r\n");
        var file = request.Path.Split("/resolve/main/")[1];
        var bytes = File.ReadAllBytes($"{_folder}/served/{file}");
        var hash = Convert.ToHexStringLower(SHA256.HashData(bytes));
        return new HubAnswer(
            302,
            $"Location: {_store.Address}/{file}\r\nX-Repo-Commit: c0ffee\r\nX-Linked-Etag: \"{hash}\"\r\nX-Linked-Size: {bytes.Length}\r\n"
        );
    }

    private HubAnswer Content(HubRequest request)
    {
        var bytes = File.ReadAllBytes($"{_folder}/served{request.Path}");
        var answer =
            request.From == 0
                ? new HubAnswer(200, "", bytes)
                : new HubAnswer(206, $"Content-Range: bytes {request.From}-{bytes.Length - 1}/{bytes.Length}\r\n", bytes[request.From..]);
        return request.Path.Contains("ckpt") ? _weights(answer) : answer;
    }
}
