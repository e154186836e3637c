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
        (_hub, _store) = (new LoopbackHub(Redirect), new LoopbackHub(Content));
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

    private FSharpResult<MetricModel, EvalError> Install() => _engine.Install(Name, null, RunContext.Quiet);

    private FSharpResult<LearnedModel, EvalError> Open(string model) => _engine.OpenComet(model, Arithmetic.Single);

    private void Fails(string cause)
    {
        var error = Install().ErrorValue;
        Assert.Equal(ErrorKind.DownloadFailed, error.Kind);
        Assert.Contains(cause, error.Message);
        Assert.DoesNotContain(Token, error.Message);
        Assert.Equal(ErrorKind.MissingDependency, Open(Name).ErrorValue.Kind);
        Assert.DoesNotContain(_engine.List(), model => model.Installed);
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
