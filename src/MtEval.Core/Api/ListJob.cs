using MtEval.Core.Metrics;
using MtEval.Core.Metrics.Naming;
using MtEval.Core.NBest;

namespace MtEval.Core;

/// <summary>What every job on n-best lists does before and after its own study.</summary>
internal sealed class ListJob(TestSet set, MetricSet metrics, RunContext? context, Func<MetricDefaults, MetricDefaults>? adjust = null)
{
    private readonly Journal _journal = new Journal(context).After(set ?? throw new ArgumentNullException(nameof(set)));

    /// <summary>Metrics of whole corpora, which come after the job's own.</summary>
    public MetricSet? CorpusMetrics { get; init; }

    public Feed<NBestList, Outcome<TResult>> Start<T, TResult>(
        Func<Panel, ListScoring, RunContext, FSharpResult<IListStudy<T>, EvalError>> start,
        Func<IEnumerable<T>, FSharpResult<IEnumerable<TResult>, EvalError>> conclude,
        bool takesOneMetric = true
    ) =>
        Route(
            (panel, run, own) =>
            {
                var fitted = run.For(panel);
                if (fitted.IsEmpty || (takesOneMetric && fitted[0].Settings.Slot > 0))
                    return Result.Ok<IListStudy<T>?>(null);
                var scoring = new ListScoring(panel, fitted, run, own);
                var study = start(panel, scoring, own);
                if (study.IsError)
                    scoring.Dispose();
                return study!;
            },
            conclude,
            takesOneMetric
        );

    public Feed<NBestList, Outcome<TResult>> StartUnreferenced<T, TResult>(
        Func<Panel, Metric, MetricRun, RunContext, IListStudy<T>> start
    ) =>
        Route(
            (panel, run, own) => Result.Ok(run.For(panel.Pair) is [var metric] ? start(panel, metric, run, own) : null),
            _ => Result.Ok<IEnumerable<TResult>>([]),
            takesOneMetric: true
        );

    private Feed<NBestList, Outcome<TResult>> Route<T, TResult>(
        Func<Panel, MetricRun, RunContext, FSharpResult<IListStudy<T>?, EvalError>> start,
        Func<IEnumerable<T>, FSharpResult<IEnumerable<TResult>, EvalError>> conclude,
        bool takesOneMetric
    )
    {
        ArgumentNullException.ThrowIfNull(metrics);
        var refusal =
            takesOneMetric && metrics.Metrics.Length != 1
                ? new EvalError(ErrorKind.InvalidOption, "This command chooses by one metric, and -Metric names several.")
            : metrics.Metrics.Any(metric => metric.Scramble is not null) || set.Panels.Any(panel => panel.HasTrees)
                ? new EvalError(ErrorKind.InvalidOption, "N-best lists are scored against references as written, not scrambled ones.")
            : null;

        // Lists are judged segment by segment, and only corpus metrics as wholes.
        var all = metrics.Adjusted(defaults => (adjust?.Invoke(defaults) ?? defaults) with { SegmentLevel = true }).Concat(CorpusMetrics);

        var run = new MetricRun(all, _journal.Context);
        var router = new StudyRouter<T>(set, (panel, own) => start(panel, run, own), _journal.Context);
        return new(
            list => refusal ?? router.Add(list.List),
            () =>
                (refusal is null ? router.Finish() : Result.Fail<IEnumerable<T>>(refusal))
                    .Bind(conclude)
                    .Map(results => new Outcome<TResult>(results, _journal)),
            router
        );
    }
}
