using MtEval.Core.Checks;
using MtEval.Core.Scoring;

namespace MtEval.Core.Statistics;

/// <summary>A language's baseline, and the systems that can be compared with it.</summary>
internal sealed record Contest(Panel Panel, SystemOutput Baseline, Func<SystemOutput, List<string>> Lost);

/// <summary>One segment under one metric: the baseline's translation and a system's.</summary>
internal sealed record SegmentContest(Segment Segment, int Row, Scored Baseline, string BaselineText, Scored System, string Text);

internal static class Baselines
{
    /// <summary>By system, then by segment, then by metric.</summary>
    public static IEnumerable<SegmentContest> Segments(Contest contest, IReadOnlyList<ScoredSystem> systems) =>
        from baseline in systems.Where(system => system.Output.Order == contest.Baseline.Order)
        from other in systems.Where(system => system.Output.Order != contest.Baseline.Order)
        from line in contest
            .Panel.Segments()
            .Zip(baseline.Output.Texts(contest.Panel.Count), other.Output.Texts(contest.Panel.Count))
            .Index()
        from before in baseline.Result.Scores
        let after = other.Result.Under(before.Metric.Settings.Slot)
        where after is not null && RatedScores.IsRated(after, line.Index)
        select new SegmentContest(line.Item.First, line.Index, before, line.Item.Second, after, line.Item.Third);

    /// <summary>A contest for each language. The baseline is the system of that name, or without one, the system that was read as the baseline.</summary>
    public static FSharpResult<List<Contest>, EvalError> Find(TestSet set, string? name, RunContext context)
    {
        var systems = set.Systems.ToList();
        if (!systems.Exists(entry => IsBaseline(entry.System)))
        {
            return Result.Fail<List<Contest>>(
                name is not null
                    ? new EvalError(
                        ErrorKind.IdMismatch,
                        $"There is no system '{name}'. There are: {string.Join(", ", systems.Select(entry => entry.System.Name).Distinct())}."
                    )
                    : set.Faults.FirstOrDefault()
                        ?? new EvalError(
                            ErrorKind.MissingInput,
                            "There is no baseline. Name one of the systems, or read the test set with a baseline's files."
                        )
            );
        }
        if (
            systems.TrueForAll(entry => IsBaseline(entry.System))
            && set.Faults.IsEmpty
            && systems.DistinctBy(entry => entry.Panel.Pair).Count() == systems.Count
        )
        {
            return Result.Fail<List<Contest>>(ErrorKind.MissingInput, "There is no system to compare with the baseline.");
        }

        var contests = new List<Contest>();
        foreach (var language in systems.GroupBy(entry => entry.Panel.Pair))
        {
            var own = context.In(language.Key);
            var baselines = language.Where(entry => IsBaseline(entry.System)).ToList();
            if (baselines.Count == 0 || (baselines.Count > 1 && name is null))
            {
                own.Fault(
                    baselines.Count == 0
                        ? new EvalError(ErrorKind.IdMismatch, "The baseline has no translations in this language.")
                        : new EvalError(
                            ErrorKind.InvalidInput,
                            $"The baseline's files are several systems, and one is needed: {string.Join(", ", baselines.Select(entry => entry.System.Name))}."
                        )
                );
                continue;
            }

            var panel = SharedSegments.Of(baselines[0].Panel, language.Select(entry => entry.Panel), own);
            if (panel.Systems.Length > 1)
                contests.Add(new Contest(panel, panel.Systems.First(system => system.Order == baselines[0].System.Order), Lost));
            else if (language.Count() == 1 && set.Faults.IsEmpty)
                own.Fault(new EvalError(ErrorKind.MissingInput, "Only the baseline has translations in this language."));

            List<string> Lost(SystemOutput system) =>
                Breakage.Lost(
                    baselines[0].Panel,
                    baselines[0].System,
                    SharedSegments.Lacking(baselines[0].Panel, language.First(entry => entry.System.Order == system.Order).Panel)
                );
        }
        return Result.Ok(contests);

        bool IsBaseline(SystemOutput system) => name is null ? system.IsBaseline : system.Name == name;
    }

    public static List<ScoredSystem> WithoutNoise(Contest contest, List<ScoredSystem> systems)
    {
        var baseline = systems.First(system => system.Output.Order == contest.Baseline.Order);
        return systems.ConvertAll(system =>
            system with
            {
                Result = system.Result with { Scores = [.. system.Result.Scores.Select(scored => Quiet(scored, system.Output))] },
            }
        );

        Scored Quiet(Scored scored, SystemOutput output) =>
            baseline.Result.Under(scored.Metric.Settings.Slot) is { } before
                ? OutsideScores.WithoutNoise(
                    scored,
                    before,
                    output.Texts(contest.Panel.Count).Zip(baseline.Output.Texts(contest.Panel.Count))
                )
                : scored;
    }

    /// <summary>By slice, if there are any, then by system, then by metric. Broken segments are counted over the whole language.</summary>
    public static IEnumerable<Comparison> TestBy(
        string? by,
        Contest contest,
        List<ScoredSystem> systems,
        Resampling resampling,
        RunContext context
    )
    {
        var others = systems.Select(system => system.Output).Where(output => output.Order != contest.Baseline.Order).ToList();
        var broken = others
            .Chunk(CorpusScoring.SystemsPerPass)
            .SelectMany(pass => Breakage.Changed(contest.Panel, contest.Baseline, pass, context))
            .Zip(others, (changed, output) => (output.Order, contest.Lost(output).Concat(changed).ToImmutableArray()))
            .ToDictionary();

        return InSlices(by, contest.Panel, systems, context)
            .SelectMany(part => Test(contest, part, resampling, context))
            .Select(entry => entry.Test with { Broken = broken[entry.Order] });
    }

    private static IEnumerable<List<ScoredSystem>> InSlices(string? by, Panel panel, List<ScoredSystem> systems, RunContext context)
    {
        if (by is null)
            return [systems];
        var slices = Slices.Shared(by, systems).OrFault(context.In(panel.Pair).Fault);
        return slices?.Select(slice => systems.ConvertAll(system => system with { Result = Slices.Only(system.Result, slice) })) ?? [];
    }

    /// <summary>A metric that failed for the baseline has no comparisons.</summary>
    private static IEnumerable<(int Order, Comparison Test)> Test(
        Contest contest,
        List<ScoredSystem> systems,
        Resampling resampling,
        RunContext context
    )
    {
        var others = systems.Where(system => system.Output.Order != contest.Baseline.Order).ToList();

        return systems
            .First(system => system.Output.Order == contest.Baseline.Order)
            .Result.Scores.SelectMany(baseline =>
            {
                var scored = others
                    .Select(other => (other.Output.Order, Scored: other.Result.Under(baseline.Metric.Settings.Slot)))
                    .Where(other => other.Scored is not null)
                    .ToList();
                return scored.Zip(
                    Significance.Compare(baseline, scored.ConvertAll(other => other.Scored!), resampling, context),
                    (other, test) => (other.Order, test)
                );
            })
            .OrderBy(entry => entry.Order);
    }
}
