using MtEval.Core.Runtime;
using MtEval.Core.Scoring;

namespace MtEval.Core.Statistics.Agreement;

/// <summary>Brings our metrics' scores and outside ones into one shape, and checks that score files speak of the same systems and segments.</summary>
internal static class Verdicts
{
    public static IEnumerable<MetricVerdicts> Of(IReadOnlyList<SystemScores> systems, bool perSegment) =>
        systems.Count == 0
            ? []
            : systems[0]
                .Scores.Select(
                    (first, m) =>
                    {
                        var (scorer, sign) = (first.Metric.Scorer, first.Metric.Sign);
                        var scores = systems
                            .Select(system => system.Scores[m])
                            .SelectMany(scored =>
                                perSegment
                                    ? Enumerable
                                        .Range(0, scored.Segments)
                                        .Select(row => ((scored.System, row + 1), sign * scorer.Score(scored.Rows![row])))
                                    : [((scored.System, 0), sign * scored.Score)]
                            );
                        return new MetricVerdicts(first.Metric.Name, first.Signature, sign < 0, scores.ToDictionary());
                    }
                );

    public static MetricVerdicts Of(Ratings outside, bool perSegment) =>
        new(outside.Name, $"file:{Path.GetFileName(outside.Source)}", false, outside.Means(perSegment));

    /// <summary><paramref name="systems"/> gives each system's number of segments, where known.</summary>
    public static void Check(Ratings ratings, IReadOnlyDictionary<string, int?> systems, bool perSegment, RunContext context)
    {
        if (perSegment && !ratings.HasSegments)
            throw new Location(ratings.Source).Fault(ErrorKind.InvalidTable, "It has no Segment column, so it serves only -Level System.");

        string[] named = [.. ratings.All.Select(rating => rating.System).Distinct()];
        string unscored = string.Join(", ", systems.Keys.Except(named)),
            unknown = string.Join(", ", named.Except(systems.Keys));
        if (unscored != "")
        {
            throw new Location(ratings.Source).Fault(
                ErrorKind.IdMismatch,
                $"It has no {ratings.Name} for {unscored}. "
                    + (unknown == "" ? "Leave those systems out." : $"It names {unknown}, which match no system; make the names agree.")
            );
        }
        if (unknown != "")
            context.Warn($"{ratings.Source} has scores for {unknown}, which are not among the systems given.");

        foreach (var rating in ratings.All)
        {
            if (systems.GetValueOrDefault(rating.System) is { } segments && rating.Segment > segments)
            {
                throw new Location(ratings.Source, rating.Line).Fault(
                    ErrorKind.IdMismatch,
                    $"There is no segment {rating.Segment}: {rating.System} has {segments}."
                );
            }
        }
    }
}
