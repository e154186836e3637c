using System.Net;
using System.Security;
using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Has a language model list each translation's errors, and scores them from -25 to 0.</summary>
/// <remarks>
/// It sends the sources, the translations and any first reference to the server that you name, and needs no references. A minor error costs 1, a major one 5 and a critical one 25.
/// Answers are kept in the cache, so no translation is paid for twice. -WhatIf says how many requests a job needs, and sends none.
/// </remarks>
/// <example><code>Measure-LlmJudge -Path systems/*.txt -SourcePath source.txt -Language de-en -Endpoint http://localhost:8080/v1 -Model qwen3 -WhatIf</code>Counts the requests that judging four systems needs.</example>
[Cmdlet(VerbsDiagnostic.Measure, "LlmJudge", SupportsShouldProcess = true)]
[OutputType(typeof(SystemScore), typeof(SegmentScore))]
public sealed class MeasureLlmJudgeCommand : ScoringCmdlet
{
    /// <summary>The model's name on the server.</summary>
    [Parameter(Mandatory = true), ValidatePattern(@"^[^|]+$")]
    public string Model { get; set; } = "";

    /// <summary>The address of a server of OpenAI's chat-completions protocol, such as http://localhost:8080/v1.</summary>
    /// <value>OPENAI_BASE_URL</value>
    [Parameter, ValidateNotNullOrEmpty]
    public string? Endpoint { get; set; }

    /// <summary>The server's key, as a string or a SecureString.</summary>
    /// <value>OPENAI_API_KEY</value>
    [Parameter, ValidateNotNullOrEmpty]
    public object? ApiKey { get; set; }

    /// <summary>How many times each translation is judged. Its score is the mean.</summary>
    [Parameter, ValidateRange(1, 100)]
    public int Runs { get; set; } = 1;

    /// <summary>The model's temperature. It is sent only if given, since some models refuse it.</summary>
    [Parameter, ValidateRange(0.0, 2.0)]
    public double? Temperature { get; set; }

    /// <summary>The most tokens of an answer. It is sent only if given.</summary>
    [Parameter, ValidateRange(1, 1_000_000_000)]
    public int? MaxTokens { get; set; }

    /// <summary>Your style guide or terms, which are added to the prompt.</summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string? Instruction { get; set; }

    /// <summary>Refuses a job that needs more requests, before the first. Second tries do not count.</summary>
    [Parameter, ValidateRange(0, int.MaxValue)]
    public int? MaxRequests { get; set; }

    /// <summary>How many segments may stay without a judgement. They are left out for every system, with a warning.</summary>
    [Parameter, ValidateRange(0, int.MaxValue)]
    public int MaxUnjudged { get; set; }

    /// <summary>How many requests are under way at once.</summary>
    [Parameter, ValidateRange(1, 1024)]
    public override int ThrottleLimit { get; set; } = 8;

    private protected override object[] MetricNames =>
        [MetricArguments.Signature("LlmJudge", ("model", Model), ("runs", Runs), ("temperature", Temperature), ("maxtokens", MaxTokens))];

    private protected override JudgeOptions Judge =>
        new()
        {
            Endpoint = Endpoint,
            ApiKey = () => Values.Unwrap(ApiKey) is SecureString secret ? new NetworkCredential("", secret).Password : Values.Name(ApiKey),
            Instruction = Instruction,
            Concurrency = ThrottleLimit,
            MaxRequests = MaxRequests,
            MaxUnjudged = MaxUnjudged,
            BeforeRequests = count => RequireConsent($"the model {Model}", $"Send {count} {(count == 1 ? "request" : "requests")}"),
            OnUsage = (input, output) => WriteVerbose($"The requests used {input} tokens, and their answers {output}."),
        };
}
