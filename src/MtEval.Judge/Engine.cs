using System.Collections.Concurrent;
using MtEval.Cache;
using MtEval.Core.Metrics.Custom;
using MtEval.Core.Metrics.Judging;

namespace MtEval.Judge;

/// <summary>Judges batches: from the cache where it can, and else by asking. The core makes this by its name.</summary>
internal sealed class Engine : IJudgeEngine
{
    public BatchFunction Open(JudgeSettings settings, JudgeOptions options)
    {
        var requestsSoFar = 0;
        return (inputs, context) =>
            Result.Of(() =>
            {
                using var cache = AnswerCache.Open(context);
                var runs = inputs
                    .SelectMany(input => Enumerable.Range(0, settings.Runs).Select(run => new Run(input, KeyOf(settings, input, run))))
                    .ToList();
                foreach (var run in runs)
                    run.Reply = (Answer.OfBlank(run.Input) ?? cache.Find<Answer>(run.Key)) is { } known ? new Reply(known) : null;

                var open = runs.FindAll(run => run.Reply is null);
                requestsSoFar += open.Count;
                if (requestsSoFar > settings.MaxRequests)
                {
                    throw new EvalException(
                        ErrorKind.LimitExceeded,
                        $"The job needs {requestsSoFar} requests, and -MaxRequests allows {settings.MaxRequests}."
                    );
                }

                options.BeforeRequests(open.Count);
                if (open.Count > 0)
                    AskAll(open, settings, options, cache, context);
                return runs.Chunk(settings.Runs).Select(Conclude).ToImmutableArray();
            });
    }

    private static byte[] KeyOf(JudgeSettings settings, MetricInput input, int run) =>
        AnswerCache.KeyOf(
            LlmJudge.Name,
            settings.Model,
            FormattableString.Invariant($"{run} {settings.Temperature} {settings.MaxTokens}"),
            Prompt.Instructions(settings.Instruction),
            Prompt.Texts(input)
        );

    /// <summary>Requests run on the pool. Their replies come back to this thread, which stores each at once and shows the progress.</summary>
    private static void AskAll(List<Run> runs, JudgeSettings settings, JudgeOptions options, AnswerCache cache, RunContext context)
    {
        using var server = new ChatServer(settings.Model, options);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(context.Cancellation);
        using var answered = new BlockingCollection<Run>();
        var questioning = new Questioning(server, settings);
        var asking = Task.Run(AskInParallel);
        try
        {
            foreach (var (done, run) in answered.GetConsumingEnumerable().Index())
            {
                if (run.Reply!.Answer is { } answer)
                    cache.Store(run.Key, answer);
                context.Progress(done + 1, runs.Count);
            }
        }
        finally
        {
            stop.Cancel();
            Task.WaitAny(asking);
        }

        context.Cancellation.ThrowIfCancellationRequested();
        options.OnUsage(questioning.Tokens.Input, questioning.Tokens.Output);
        asking.GetAwaiter().GetResult();

        async Task AskInParallel()
        {
            try
            {
                var limits = new ParallelOptions
                {
                    MaxDegreeOfParallelism = Math.Max(1, options.Concurrency),
                    CancellationToken = stop.Token,
                };
                await Parallel.ForEachAsync(runs, limits, async (run, cancellation) =>
                {
                    run.Reply = await questioning.Ask(run.Input, cancellation);
                    answered.Add(run, CancellationToken.None);
                });
            }
            finally
            {
                answered.CompleteAdding();
            }
        }
    }

    private static Judgement Conclude(Run[] runs)
    {
        if (runs.Select(run => run.Reply!.WhyUnjudged).FirstOrDefault(reason => reason is not null) is { } why)
            return new Judgement(double.NaN) { WhyUnjudged = why };

        var answers = runs.Select(run => run.Reply!.Answer!).ToList();
        var mean = answers.Average(answer => answer.Score());
        var nearest = answers.MinBy(answer => Math.Abs(answer.Score() - mean))!;
        return new Judgement(mean) { Errors = [.. nearest.Marks.Select(mark => mark.ToError(runs[0].Input))] };
    }

    /// <summary>One request that a translation needs.</summary>
    private sealed class Run(MetricInput input, byte[] key)
    {
        public MetricInput Input => input;

        public byte[] Key => key;

        public Reply? Reply { get; set; }
    }
}
