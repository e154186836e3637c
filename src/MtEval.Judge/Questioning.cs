using System.ClientModel;
using System.Text.Json;
using MtEval.Core.Metrics.Judging;

namespace MtEval.Judge;

/// <summary>An answer, or else why there is none.</summary>
internal sealed record Reply(Answer? Answer, string? WhyUnjudged = null);

/// <summary>Asks a model about translations, from any thread. It waits out what may pass, and throws what would fail every request.</summary>
internal sealed class Questioning(ChatServer server, JudgeSettings settings)
{
    private const int TriesForAnswer = 3;
    private const int TriesForServer = 6;

    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(60);
    private static readonly string[] AboutTheText =
    [
        "context",
        "too long",
        "too large",
        "content_filter",
        "content policy",
        "content management",
    ];

    private volatile bool _serverTakesSchemas = true;
    private long _inputTokens;
    private long _outputTokens;

    public (long Input, long Output) Tokens => (_inputTokens, _outputTokens);

    public async Task<Reply> Ask(MetricInput input, CancellationToken cancellation)
    {
        ChatMessage[] messages = [new(ChatRole.System, Prompt.Instructions(settings.Instruction)), new(ChatRole.User, Prompt.Texts(input))];
        for (var tries = 1; ; tries++)
        {
            try
            {
                var reply = Read(await WithOrWithoutSchema(messages, cancellation), input);
                if (reply.Answer is not null || tries == TriesForAnswer)
                    return reply;
            }
            catch (ClientResultException failure) when (IsAboutTheText(failure))
            {
                return new Reply(null, $"the server refused the text ({server.Quote(failure.Message)})");
            }
            catch (ClientResultException failure)
            {
                throw Failure(Explain(failure));
            }
        }
    }

    private static EvalException Failure(string cause) =>
        new(ErrorKind.JudgeFailed, $"{cause} The answers so far are in the cache, unless that is off.");

    private static bool IsAboutTheText(ClientResultException failure) =>
        failure.Status == 413
        || (failure.Status is 400 or 422 && AboutTheText.Any(words => failure.Message.Contains(words, StringComparison.OrdinalIgnoreCase)));

    private static bool IsAboutTheModel(ClientResultException failure) =>
        failure.Message.Contains("model", StringComparison.OrdinalIgnoreCase)
        && "not found|not_found|not exist|unknown model|invalid model"
            .Split('|')
            .Any(words => failure.Message.Contains(words, StringComparison.OrdinalIgnoreCase));

    private Reply Read(ChatResponse? response, MetricInput input)
    {
        Interlocked.Add(ref _inputTokens, response?.Usage?.InputTokenCount ?? 0);
        Interlocked.Add(ref _outputTokens, response?.Usage?.OutputTokenCount ?? 0);
        if (response?.FinishReason == ChatFinishReason.Length)
            return new Reply(null, "its answers were cut off at the limit of tokens");
        return
            response is not null
            && response.FinishReason != ChatFinishReason.ContentFilter
            && Answer.Read(response.Text, input) is { } answer
            ? new Reply(answer)
            : new Reply(null, "it refused, or its answers were not the JSON that was asked for");
    }

    private async Task<ChatResponse?> WithOrWithoutSchema(ChatMessage[] messages, CancellationToken cancellation)
    {
        var withSchema = _serverTakesSchemas;
        try
        {
            return await Persisting(messages, withSchema, cancellation);
        }
        catch (ClientResultException failure)
            when (withSchema && failure.Status is 400 or 422 or 501 && !IsAboutTheText(failure) && !IsAboutTheModel(failure))
        {
            var response = await Persisting(messages, withSchema: false, cancellation);
            _serverTakesSchemas = false;
            return response;
        }
    }

    /// <summary>Null where the server's answer is not one of the protocol.</summary>
    private async Task<ChatResponse?> Persisting(ChatMessage[] messages, bool withSchema, CancellationToken cancellation)
    {
        var options = new ChatOptions
        {
            ModelId = settings.Model,
            Temperature = (float?)settings.Temperature,
            MaxOutputTokens = settings.MaxTokens,
            ResponseFormat = withSchema ? Prompt.Schema : null,
            AdditionalProperties = new() { ["strict"] = true },
        };
        for (var tries = 1; ; tries++)
        {
            var wait = TimeSpan.FromSeconds(0.25 * (1 << tries));
            using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            patience.CancelAfter(server.Patience);
            try
            {
                return await server.Client.GetResponseAsync(messages, options, patience.Token);
            }
            catch (ClientResultException failure) when (failure.Status is 408 or 429 or (>= 500 and not 501) && tries < TriesForServer)
            {
                if (
                    failure.GetRawResponse()?.Headers.TryGetValue("Retry-After", out var stated) == true
                    && Numbers.TryParse(stated!, out var seconds)
                )
                {
                    wait = TimeSpan.FromSeconds(Math.Clamp(seconds, 0, LongestWait.TotalSeconds));
                }
            }
            catch (Exception) when (patience.IsCancellationRequested && !cancellation.IsCancellationRequested)
            {
                if (tries > 1)
                {
                    throw Failure(
                        $"The judge's server gave no answer within {Numbers.Format(server.Patience.TotalSeconds)} seconds. MTEVAL_JUDGE_TIMEOUT sets that time."
                    );
                }
            }
            catch (Exception failure) when (failure is ClientResultException { Status: 0 } or HttpRequestException or IOException)
            {
                cancellation.ThrowIfCancellationRequested();
                if (tries >= TriesForAnswer)
                    throw Failure("The judge's server cannot be reached, or drops the connection.");
            }
            catch (Exception failure)
                when (failure is JsonException or InvalidOperationException or ArgumentOutOfRangeException or NullReferenceException)
            {
                return null;
            }

            await Task.Delay(wait, cancellation);
        }
    }

    // What a server says of a wrong key may hold a part of it.
    private string Explain(ClientResultException failure) =>
        failure.Status switch
        {
            401 or 403 => $"The judge's server answers {failure.Status}: it does not accept the key. Give -ApiKey, or set OPENAI_API_KEY.",
            _ when IsAboutTheModel(failure) => $"The judge's server does not know the model '{settings.Model}'.",
            404 =>
                $"The judge's server answers 404: it does not know the model '{settings.Model}', or the endpoint is wrong. Most end in /v1.",
            _ => $"The judge's server answers {failure.Status}: {server.Quote(failure.Message)}",
        };
}
