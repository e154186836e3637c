using System.Globalization;
using System.Net;
using System.Net.Http.Headers;
using System.Text.RegularExpressions;
using MtEval.Core.Runtime;

namespace MtEval.Neural.Hub;

/// <summary>A failure that another try may not meet.</summary>
internal sealed class PassingFailure(string message, TimeSpan? wait = null) : IOException(message)
{
    public TimeSpan? Wait => wait;
}

/// <summary>A server to download from.</summary>
/// <param name="Address">What the paths of its files start from.</param>
/// <param name="Name">What a sentence about it starts with.</param>
/// <param name="Token">Goes to its own host alone, and into no message.</param>
internal sealed record Server(Uri Address, string Name, string? Token = null)
{
    /// <summary>What a status means on this server, for a repository, if more than its number says.</summary>
    public Func<int, string, string?> Explain { get; init; } = (_, _) => null;

    public static Uri AddressIn(string variable, string address) =>
        Uri.TryCreate(address.TrimEnd('/') + "/", UriKind.Absolute, out var parsed) && parsed.Scheme is "http" or "https"
            ? parsed
            : throw new EvalException(ErrorKind.InvalidOption, $"{variable} is not a web address.");
}

/// <summary>Asks a server for files, following its redirects and trying again where that may help.</summary>
internal sealed class Downloader(Server server, RunContext context) : IDisposable
{
    private const int MostRedirects = 10;
    private const int Tries = 5;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    // The hub counts requests in windows of five minutes.
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(5);

    private readonly HttpClient _http = new(
        new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            UseProxy = !server.Address.IsLoopback,
        }
    )
    {
        Timeout = Patience,
    };

    /// <summary>The last answer, and the headers of every answer on the way there, the first first. Null where there is no such file.</summary>
    public (HttpResponseMessage Answer, List<HttpResponseHeaders> Headers)? Get(string repository, string path, long from)
    {
        var address = new Uri(server.Address, path);
        var headers = new List<HttpResponseHeaders>();
        while (headers.Count < MostRedirects)
        {
            var answer = Send(address, from);
            headers.Add(answer.Headers);
            if (answer.IsSuccessStatusCode || (from > 0 && answer.StatusCode == HttpStatusCode.RequestedRangeNotSatisfiable))
                return (answer, headers);

            using (answer)
            {
                if (answer.StatusCode == HttpStatusCode.NotFound)
                    return null;
                address =
                    (int)answer.StatusCode / 100 == 3 && answer.Headers.Location is { } next
                        ? new Uri(address, next)
                        : throw Refusal(answer, repository);
            }
        }

        throw Failure(repository, $"{server.Name} redirects without end.");
    }

    /// <summary>Adds an answer's body to what a draft has of the file, whose size may be known.</summary>
    public void Receive(HttpResponseMessage answer, FileStream draft, string file, long? size)
    {
        if (!answer.IsSuccessStatusCode)
            return;

        // A server may ignore the range, and send it all.
        var isRest = answer.StatusCode == HttpStatusCode.PartialContent;
        draft.SetLength(isRest ? Math.Min(draft.Length, answer.Content.Headers.ContentRange?.From ?? draft.Length) : 0);
        draft.Position = draft.Length;

        using var patience = CancellationTokenSource.CreateLinkedTokenSource(context.Cancellation);
        var body = answer.Content.ReadAsStream(context.Cancellation);
        var buffer = new byte[1 << 18];
        for (var read = 1; read > 0 && !(draft.Length > size); draft.Write(buffer, 0, read))
        {
            context.Progress((int)(draft.Length / 1_000_000), (int)(size / 1_000_000 ?? 0));
            patience.CancelAfter(Patience);
            try
            {
                read = body.ReadAsync(buffer, patience.Token).AsTask().GetAwaiter().GetResult();
            }
            catch (IOException)
            {
                throw Dropped();
            }
        }

        if (draft.Length < size)
            throw Dropped();

        PassingFailure Dropped() => new($"The connection was dropped during {file}.");
    }

    /// <summary>Tries again after a passing failure. One that came after some headway costs no try.</summary>
    public T Persisting<T>(string repository, Func<long> headway, Func<T> work)
    {
        var best = headway();
        for (var tries = 1; ; tries++)
        {
            try
            {
                return work();
            }
            catch (Exception failure) when (MayPass(failure))
            {
                (tries, best) = headway() > best ? (1, headway()) : (tries, best);
                if (tries == Tries || failure is HttpRequestException { HttpRequestError: HttpRequestError.NameResolutionError })
                {
                    var cause = failure is OperationCanceledException ? $"{server.Name} does not answer." : failure.Message;
                    throw Failure(repository, $"{cause} Run the command again to resume.");
                }

                var wait = (failure as PassingFailure)?.Wait ?? TimeSpan.FromSeconds(0.1 * (1 << tries));
                Task.Delay(TimeSpan.FromTicks(Math.Clamp(wait.Ticks, 0, LongestWait.Ticks)), context.Cancellation).GetAwaiter().GetResult();
            }
        }
    }

    /// <summary>Holds the lock in a folder, once no other download does.</summary>
    public FileStream WaitForTurn(string folder) =>
        FileLock.Take(Path.Join(Directory.CreateDirectory(folder).FullName, "mteval.lock"), TimeSpan.MaxValue, context.Cancellation);

    public static EvalException Failure(string repository, string cause) => new Location(repository).Fault(ErrorKind.DownloadFailed, cause);

    public void Dispose() => _http.Dispose();

    /// <summary>The hub writes RateLimit: "resolvers";r=0;t=30.</summary>
    private static TimeSpan? WaitIn(HttpResponseMessage answer) =>
        answer.Headers.NonValidated.TryGetValues("RateLimit", out var limit)
        && Regex.Match($"{limit}", @";\s*t=(\d{1,6})") is { Success: true } wait
            ? TimeSpan.FromSeconds(int.Parse(wait.Groups[1].Value, CultureInfo.InvariantCulture))
            : null;

    private bool MayPass(Exception failure) =>
        failure is PassingFailure or HttpRequestException or HttpIOException or OperationCanceledException
        && !context.Cancellation.IsCancellationRequested;

    private HttpResponseMessage Send(Uri address, long from)
    {
        if (address.Scheme is not ("http" or "https"))
            throw Failure(server.Address.Host, "It redirects to an address that is not on the web.");

        using var request = new HttpRequestMessage(HttpMethod.Get, address);
        request.Headers.UserAgent.ParseAdd("MtEval");
        request.Headers.AcceptEncoding.ParseAdd("identity");
        request.Headers.Range = from > 0 ? new RangeHeaderValue(from, null) : null;
        if (server.Token is { } token && address.GetLeftPart(UriPartial.Authority) == server.Address.GetLeftPart(UriPartial.Authority))
            request.Headers.Authorization = new AuthenticationHeaderValue("Bearer", token);
        return _http.Send(request, HttpCompletionOption.ResponseHeadersRead, context.Cancellation);
    }

    private Exception Refusal(HttpResponseMessage answer, string repository)
    {
        var status = (int)answer.StatusCode;
        var meaning = status == 429 ? "there were too many requests" : server.Explain(status, repository);
        var message = meaning is null ? $"{server.Name} answers {status}." : $"{server.Name} answers {status}: {meaning}.";
        return status is 408 or 429 or >= 500
            ? new PassingFailure(message, answer.Headers.RetryAfter?.Delta ?? (status == 429 ? WaitIn(answer) : null))
            : Failure(repository, message);
    }
}
