using MtEval.Core.Runtime;

namespace MtEval.Core.Scoring;

internal static class CorpusScoring
{
    // Each system of a pass may hold a file open.
    private const int SystemsPerPass = 64;

    /// <summary>A result for each system, in the order given. Systems with the same references share one pass over them.</summary>
    public static IEnumerable<FSharpResult<SystemScores, EvalError>> Run(
        IReadOnlyList<SystemOutput> systems,
        ScoringPlan plan,
        RunContext context
    )
    {
        // Segment results come system by system, so there each system has its own pass.
        var most = plan.OnSegment is null ? SystemsPerPass : 1;
        var pass = new List<SystemOutput>();
        for (var i = 0; i < systems.Count; i++)
        {
            pass.Add(systems[i]);
            if (
                i + 1 < systems.Count
                && pass.Count < most
                && systems[i + 1].Count == pass[0].Count
                && ReferenceEquals(systems[i + 1].References, pass[0].References)
            )
            {
                continue;
            }

            foreach (var result in Score(pass, plan, context))
                yield return result;
            pass.Clear();
        }
    }

    /// <summary>Every system's scores with their segments' counts. Any failure stops the whole.</summary>
    public static SystemScores[] WithRows(IReadOnlyList<SystemOutput> systems, IReadOnlyList<Metric> metrics, RunContext context) =>
        [.. Run(systems, new ScoringPlan(metrics, KeepsRows: true), context).OrThrow()];

    /// <summary>The context to use with these metrics: one thread, if any is bound to the caller's.</summary>
    public static RunContext For(this RunContext context, IReadOnlyList<Metric> metrics) =>
        metrics.Any(metric => metric.Scorer.IsThreadBound) ? context with { Threads = 1 } : context;

    /// <summary>Systems can be compared segment by segment only on the same references.</summary>
    public static void RequireSameSegments(IReadOnlyList<SystemOutput> systems)
    {
        var first = systems[0];
        foreach (var other in systems.Skip(1))
        {
            if (other.Count != first.Count)
                throw TextSource.Mismatch(other.Text.Name, other.Count, first.Text.Name, first.Count);
            if (ReferenceEquals(other.References, first.References))
                continue;
            foreach (var (own, others) in first.References.Segments().Zip(other.References.Segments()))
            {
                if (!own.References.SequenceEqual(others.References))
                {
                    throw new EvalException(
                        ErrorKind.IdMismatch,
                        $"{first.Name} and {other.Name} have different references at segment {own.Number}, so they cannot be compared. Put their segments in the same order."
                    );
                }
            }
        }
    }

    private static FSharpResult<SystemScores, EvalError>[] Score(List<SystemOutput> systems, ScoringPlan plan, RunContext context)
    {
        var (references, count) = (systems[0].References, systems[0].Count);
        using var session = new ScoringSession(
            plan,
            systems.ConvertAll(system => new NamedSource(system.Name, system.Text.Name)),
            references.Name,
            references.Segments().Take(count),
            context
        );
        using var segments = references.Segments().GetEnumerator();
        foreach (var candidates in TextSource.Zip(systems.ConvertAll(system => system.Text), count))
        {
            segments.MoveNext();
            session.Add(segments.Current, candidates);
            context.Progress(segments.Current.Number, count);
        }
        return session.Finish();
    }
}
