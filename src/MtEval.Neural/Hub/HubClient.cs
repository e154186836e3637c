using System.Net;
using System.Net.Http.Headers;

namespace MtEval.Neural.Hub;

/// <summary>A failure that another try may not meet.</summary>
internal sealed class PassingFailure(string message, TimeSpan? wait = null) : IOException(message)
{
    public TimeSpan? Wait => wait;
}

/// <summary>Asks the hub, following its redirects. The token goes to the hub's own host alone, and into no message.</summary>
internal sealed class HubClient(Uri endpoint, string? token, CancellationToken cancellation) : IDisposable
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private const int MostRedirects = 10;
    private const int Tries = 5;

    private readonly HttpClient _http = new(
        new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            UseProxy = !endpoint.IsLoopback,
        }
    )
    {
        Timeout = Patience,
    };

    /// <summary>The last answer, and the headers of every answer on the way there, the first first. Null where there is no such file.</summary>
    public (HttpResponseMessage Answer, List<HttpResponseHeaders> Headers)? Get(string repository, string file, long from)
    {
        var (address, headers) = (new Uri(endpoint, $"{repository}/resolve/main/{file}"), new List<HttpResponseHeaders>());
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
        throw Failure(repository, "The hub redirects without end.");
    }

    /// <summary>Tries again after a passing failure. One that came after some headway costs no try.</summary>
    public T Persisting<T>(string repository, Func<long> headway, Func<T> work)
    {
        for (var (tries, best) = (1, headway()); ; tries++)
        {
            try
            {
                return work();
            }
            catch (Exception failure)
                when (failure is PassingFailure or HttpRequestException or HttpIOException or OperationCanceledException
                    && !cancellation.IsCancellationRequested
                )
            {
                (tries, best) = headway() > best ? (1, headway()) : (tries, best);
                if (tries == Tries || failure is HttpRequestException { HttpRequestError: HttpRequestError.NameResolutionError })
                {
                    throw Failure(
                        repository,
                        $"{(failure is OperationCanceledException ? "The hub does not answer." : failure.Message)} Run the command again to resume."
                    );
                }
                var wait = (failure as PassingFailure)?.Wait ?? TimeSpan.FromSeconds(0.1 * (1 << tries));
                Task.Delay(TimeSpan.FromTicks(Math.Clamp(wait.Ticks, 0, Patience.Ticks)), cancellation).GetAwaiter().GetResult();
            }
        }
    }

    public static EvalException Failure(string repository, string cause) => new Location(repository).Fault(ErrorKind.DownloadFailed, cause);

    public void Dispose() => _http.Dispose();

    private HttpResponseMessage Send(Uri address, long from)
    {
        if (address.Scheme is not ("http" or "https"))
            throw Failure(endpoint.Host, "It redirects to an address that is not on the web.");
        using var request = new HttpRequestMessage(HttpMethod.Get, address);
        request.Headers.UserAgent.ParseAdd("MtEval");
        request.Headers.AcceptEncoding.ParseAdd("identity");
        request.Headers.Range = from > 0 ? new RangeHeaderValue(from, null) : null;
        if (token is not null && address.GetLeftPart(UriPartial.Authority) == endpoint.GetLeftPart(UriPartial.Authority))
            request.Headers.Authorization = new AuthenticationHeaderValue("Bearer", token);
        return _http.Send(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
    }

    private Exception Refusal(HttpResponseMessage answer, string repository) =>
        (int)answer.StatusCode switch
        {
            401 when token is null => Failure(
                repository,
                "The hub answers 401: there is no such model, or it needs an access token. Give one with -Token or HF_TOKEN."
            ),
            401 => Failure(repository, "The hub answers 401: it does not accept the token, or there is no such model."),
            403 => Failure(
                repository,
                $"The hub answers 403: the model is gated. Accept its licence at {new Uri(endpoint, repository)}, and give a token of that account."
            ),
            429 => new PassingFailure("The hub answers 429: there were too many requests.", answer.Headers.RetryAfter?.Delta),
            408 or >= 500 => new PassingFailure($"The hub answers {(int)answer.StatusCode}.", answer.Headers.RetryAfter?.Delta),
            var other => Failure(repository, $"The hub answers {other}."),
        };
}
