using MtEval.Core.Metrics.Custom;
using MtEval.Core.Metrics.Naming;

namespace MtEval.Core.Metrics.Judging;

/// <summary>All that decides a judge's answer beside the texts, and how many requests it may make.</summary>
internal sealed record JudgeSettings(string Model, int Runs, double? Temperature, int? MaxTokens, string? Instruction, int? MaxRequests);

/// <summary>What talks to language models. It is an assembly of its own, which is loaded on first use.</summary>
internal interface IJudgeEngine
{
    BatchFunction Open(JudgeSettings settings, JudgeOptions options);
}

/// <summary>The options and the signature of LlmJudge. Until a run starts they are only read.</summary>
internal static class LlmJudge
{
    public const string Name = "LlmJudge";

    /// <summary>Raised with any change to the prompt.</summary>
    public const int PromptVersion = 1;

    private const int Most = 1_000_000_000;

    public static IScorer From(OptionReader options)
    {
        var given = options.Defaults.Judge ?? new JudgeOptions();
        options.Use(RunOptions.Judge);
        var model = options.Take("model");
        if (model is not null)
            options.Note("model", model);
        var prompt = options.Count("prompt", PromptVersion, most: Most);
        var settings = new JudgeSettings(
            model ?? "",
            options.Count("runs", 1, most: 100),
            options.Take("temperature") is null ? null : options.Number("temperature", 0, 0, 2),
            options.Take("maxtokens") is null ? null : options.Count("maxtokens", 1, most: Most),
            Instruction(options, given),
            Limit(options, "maxrequests") ?? given.MaxRequests
        );
        var scorer = new JudgedScorer(Name, _ => Result.Fail<Judgement>(ErrorKind.MissingDependency, "The judge has not been opened."))
        {
            Rule = ReferenceRule.First,
            NeedsReferences = false,
            NeedsSources = true,
            MostUnjudged = Limit(options, "maxunjudged") ?? given.MaxUnjudged,
        };
        if (options.Defaults.Batches is not { } batches)
            return scorer;
        if (model is null)
        {
            return options.Refuse(
                new EvalError(ErrorKind.MissingInput, $"{Name} needs the name of a model, as in '{Name}|model:qwen3'."),
                scorer
            );
        }

        if (prompt != PromptVersion)
            return options.Refuse("prompt", $"This release has the prompt {PromptVersion}.", scorer);

        return Type.GetType("MtEval.Judge.Engine, MtEval.Judge") is { } type && Activator.CreateInstance(type) is IJudgeEngine engine
            ? scorer.AskingIn(batches(settings, engine.Open(settings, given)))
            : options.Refuse(
                new EvalError(ErrorKind.MissingDependency, $"{Name} needs the package MtEval.Judge beside MtEval.Core."),
                scorer
            );
    }

    /// <summary>The signature has its fingerprint, so it can be checked but not recovered.</summary>
    private static string? Instruction(OptionReader options, JudgeOptions given)
    {
        var text = options.Take("guide") is { } path
            ? options.Require(Result.Of(() => InputFile.At(Path.Combine(options.Defaults.Folder ?? "", path)).ReadAll()), "")
            : given.Instruction;
        text = Characters.IsBlank(text) ? null : text!.Trim().ReplaceLineEndings("\n");
        var own = text is null ? null : Fingerprint.Of(text);
        var stated = options.Take("instruction");
        if (stated is not null && options.Defaults.Batches is not null && !stated.Equals(own, StringComparison.OrdinalIgnoreCase))
            options.Refuse("instruction", "Give the instruction that has this fingerprint, with -Instruction or as guide:<file>.", 0);
        if ((own ?? stated) is { } fingerprint)
            options.Note("instruction", fingerprint);
        return text;
    }

    // A limit changes no score, so the signature leaves it out.
    private static int? Limit(OptionReader options, string key) =>
        options.Take(key) is not { } stated ? null
        : Numbers.TryParseCount(stated, out var limit) ? limit
        : options.Refuse(key, "It takes a whole number.", 0);
}
