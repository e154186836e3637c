namespace MtEval.Core;

/// <summary>How the metric LlmJudge reaches its model. It is no record, so that printing it cannot show the key.</summary>
public sealed class JudgeOptions
{
    /// <summary>The address of a server of OpenAI's chat-completions protocol. Without it, OPENAI_BASE_URL; there is no default.</summary>
    public string? Endpoint { get; init; }

    /// <summary>Gives the server's key. Without it, OPENAI_API_KEY.</summary>
    public Func<string?> ApiKey { get; init; } = () => null;

    /// <summary>Gives an IChatClient of Microsoft.Extensions.AI, in place of an endpoint. The caller disposes of it.</summary>
    public Func<IDisposable>? Client { get; init; }

    /// <summary>A style guide or terms, added to the prompt.</summary>
    public string? Instruction { get; init; }

    /// <summary>How many requests are under way at once.</summary>
    public int Concurrency { get; init; } = 8;

    /// <summary>A job that needs more requests is refused before the first. Second tries do not count.</summary>
    public int? MaxRequests { get; init; }

    /// <summary>How many segments may stay without a judgement. They are left out for every system.</summary>
    public int MaxUnjudged { get; init; }

    /// <summary>Takes the number of requests before the first is sent, on the calling thread. It may throw, to stop the job.</summary>
    public Action<int> BeforeRequests { get; init; } = _ => { };

    /// <summary>Takes the tokens that the requests and their answers used, on the calling thread.</summary>
    public Action<long, long> OnUsage { get; init; } = (_, _) => { };
}
