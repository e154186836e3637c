using System.ClientModel;
using System.ClientModel.Primitives;
using OpenAI;

namespace MtEval.Judge;

/// <summary>A client for the server that the user named. Its address and its key stay out of every message.</summary>
internal sealed class ChatServer : IDisposable
{
    private readonly HttpClient? _http;
    private readonly string?[] _secrets = [];

    public ChatServer(string model, JudgeOptions options)
    {
        if (options.Client is not null)
        {
            Client =
                options.Client() as IChatClient
                ?? throw new EvalException(ErrorKind.InvalidOption, "The judge's client is no IChatClient.");
            return;
        }

        var address = Address(options.Endpoint ?? Setting("OPENAI_BASE_URL"));
        var key = options.ApiKey() ?? Setting("OPENAI_API_KEY");
        if (key.AsSpan().ContainsAnyExceptInRange('!', '~'))
            throw new EvalException(ErrorKind.InvalidOption, "The API key holds a space or a character that no key has.");

        // A redirect would send the texts to a server that the user has not named.
        _http = new HttpClient(new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = !address.IsLoopback })
        {
            Timeout = Timeout.InfiniteTimeSpan,
        };
        _secrets = [key, address.OriginalString, address.Authority, address.Host];
        var settings = new OpenAIClientOptions
        {
            Endpoint = address,
            Transport = new HttpClientPipelineTransport(_http),
            RetryPolicy = new ClientRetryPolicy(maxRetries: 0),
            NetworkTimeout = Timeout.InfiniteTimeSpan,
        };
        Client = new OpenAIClient(new ApiKeyCredential(key is [_, ..] ? key : "none"), settings).GetChatClient(model).AsIChatClient();
    }

    public IChatClient Client { get; }

    /// <summary>How long one answer may take.</summary>
    public TimeSpan Patience { get; } =
        TimeSpan.FromSeconds(
            Numbers.TryParse(Setting("MTEVAL_JUDGE_TIMEOUT") ?? "", out var seconds) && seconds is > 0 and < 1e6 ? seconds : 600
        );

    /// <summary>What the server said, as one short line.</summary>
    public string Quote(string said)
    {
        var safe = _secrets.OfType<string>().Where(secret => secret != "").Aggregate(said, (text, secret) => text.Replace(secret, "..."));
        var line = string.Join(' ', safe.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return line.Length > 300 ? $"{line[..300]}..." : line;
    }

    public void Dispose() => _http?.Dispose();

    private static string? Setting(string name) => Environment.GetEnvironmentVariable(name)?.Trim() is { Length: > 0 } value ? value : null;

    private static Uri Address(string? endpoint)
    {
        if (endpoint is null)
        {
            throw new EvalException(
                ErrorKind.MissingInput,
                "The judge needs a server, and there is no default. Give -Endpoint, or set OPENAI_BASE_URL."
            );
        }

        return Uri.TryCreate(endpoint, UriKind.Absolute, out var address) && address.Scheme is "http" or "https"
            ? address
            : throw new EvalException(
                ErrorKind.InvalidOption,
                "The judge's endpoint is not a web address, such as http://localhost:8080/v1."
            );
    }
}
