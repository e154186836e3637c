using MtEval.Core.Formats.Scores;
using MtEval.Core.Joining;
using MtEval.Core.Metrics;
using MtEval.Core.Metrics.Naming;
using MtEval.Core.Scoring;
using MtEval.Core.Statistics;

namespace MtEval.Core;

/// <summary>What every job on a test set does before and after its own work.</summary>
internal static class SetJob
{
    public static EvalError NoSystems { get; } =
        new(ErrorKind.MissingInput, "There are no candidates. Give -Path or -Candidate, or pipe strings, files or objects.");

    public static FSharpResult<Outcome<T>, EvalError> Run<T>(
        TestSet set,
        MetricSet metrics,
        RunContext? context,
        Func<MetricRun, RunContext, FSharpResult<IEnumerable<T>, EvalError>> work,
        Func<MetricDefaults, MetricDefaults>? adjust = null,
        bool needsSystems = true
    )
    {
        ArgumentNullException.ThrowIfNull(set);
        ArgumentNullException.ThrowIfNull(metrics);
        var journal = new Journal(context).After(set);
        return Result
            .Ok(new MetricRun(adjust is null ? metrics : metrics.Adjusted(adjust), journal.Context))
            .Unless(run => needsSystems && !set.Systems.Any() && set.Faults.IsEmpty ? NoSystems : run.Refusal(set))
            .Bind(run => Result.Try(() => work(run, journal.Context).Map(results => new Outcome<T>(results, journal))));
    }

    /// <summary>As <see cref="Run"/>, for work that scores the systems. It gets the test set without any segments that a judge has left open.</summary>
    public static FSharpResult<Outcome<T>, EvalError> Score<T>(
        TestSet set,
        MetricSet metrics,
        RunContext? context,
        Func<TestSet, MetricRun, RunContext, FSharpResult<IEnumerable<T>, EvalError>> work,
        Func<MetricDefaults, MetricDefaults>? adjust = null
    ) => Run(set, metrics, context, (run, own) => Prejudging.Apply(set, run, own).Bind(judged => work(judged, run, own)), adjust);

    /// <summary>As <see cref="Score"/>, with outside metrics' scores. Where the test set has no systems, those that the scores name take their place.</summary>
    public static FSharpResult<Outcome<T>, EvalError> WithOutsideScores<T>(
        TestSet set,
        MetricSet metrics,
        ImmutableArray<InputFile> files,
        ImmutableArray<string> lowerIsBetter,
        RunContext? context,
        Func<TestSet, MetricRun, ImmutableArray<Ratings>, RunContext, FSharpResult<IEnumerable<T>, EvalError>> work,
        Func<MetricDefaults, MetricDefaults>? adjust = null,
        bool needsSystems = true
    ) =>
        Run(
            set,
            metrics,
            context,
            (run, own) =>
                RatingsReader
                    .ReadMetrics(files.Select(file => file.In(own)), set.OnlyPair)
                    .Bind(outside => OutsideScores.Directed(outside, lowerIsBetter))
                    .Bind(outside =>
                        from data in WithSystems(set, metrics, outside)
                        from judged in Prejudging.Apply(data, run, own)
                        from results in work(judged, run, outside, own)
                        select results
                    ),
            adjust,
            needsSystems && files.IsEmpty
        );

    private static FSharpResult<TestSet, EvalError> WithSystems(TestSet set, MetricSet metrics, ImmutableArray<Ratings> outside)
    {
        if (set.Systems.Any() || !set.Faults.IsEmpty || outside.IsEmpty)
            return Result.Ok(set);
        return metrics.Metrics.IsEmpty && set.Panels is [{ Translators: 0 } given]
            ? RatedSet.Of(outside, given)
            : Result.Fail<TestSet>(NoSystems);
    }

    /// <summary>Does the work for each language. Where there are several, an error in one costs only that one.</summary>
    public static FSharpResult<IEnumerable<T>, EvalError> ByLanguage<T>(
        TestSet set,
        RunContext context,
        Func<IEnumerable<Panel>, FSharpResult<IEnumerable<T>, EvalError>> work
    )
    {
        var languages = set.Panels.GroupBy(panel => panel.Pair).ToList();
        return languages is [var only]
            ? work(only)
            : Result.Ok(languages.SelectMany(panels => work(panels).OrFault(context.In(panels.Key).Fault) ?? []));
    }
}
