using MtEval.Core.Formats.TestSets;
using MtEval.Core.Joining.Alignment;
using MtEval.Core.Joining.Fit;
using MtEval.Core.Joining.Storage;
using MtEval.Core.Joining.Tracks;

namespace MtEval.Core.Joining.Keys;

/// <summary>Where each row of a track belongs among the rows of another.</summary>
/// <param name="Places">Takes each row to its place.</param>
/// <param name="Key">What paired them.</param>
/// <param name="Reason">Why that key was taken.</param>
internal sealed record Matching(RowMap Places, JoinKey Key, string Reason)
{
    /// <summary>Whether the sources of both sides bore it out.</summary>
    public bool HasSources { get; init; }

    /// <summary>For each row the place that its id points to, where the sources were heard too.</summary>
    public RowMap? ById { get; init; }

    public ImmutableArray<string> Doubts { get; init; } = [];

    public int Paired => Places.Paired;

    public static Matching InOrder(int count, JoinKey key, string reason) => new(RowMap.InOrder(count), key, reason);

    /// <summary>Gives its doubts as warnings.</summary>
    public Matching Voiced(RunContext context)
    {
        foreach (var doubt in Doubts)
            context.Warn(doubt);
        return this;
    }
}

/// <summary>Pairs the rows of two tracks by the strongest key that both have, and never against what they say.</summary>
internal static class Matcher
{
    /// <summary>With <paramref name="reusesSources"/>, a source may serve several rows, as a translation memory lists it once.</summary>
    public static FSharpResult<Matching, EvalError> Match(Track rows, Track other, JoinKey? given = null, bool reusesSources = false)
    {
        var hasSources = rows.HasSources && other.HasSources;
        if (given == JoinKey.Position)
            return ByPosition(rows, other, "-JoinBy says so");
        if (given is null && rows.Has(RowMarks.Times) && other.Has(RowMarks.Times))
            return ByPosition(rows, other, "both sides are cues").Unless(_ => Cues.Mismatch(rows, other));
        if (given is null && rows.RunsParallelTo(other))
        {
            return Result.Ok(
                Matching.InOrder(rows.Count, JoinKey.Id, "both sides have the same ids in the same order") with
                {
                    HasSources = hasSources,
                }
            );
        }

        var byId = given == JoinKey.Source ? null : IdRules.Choose(rows, other);
        var idsDecide =
            given == JoinKey.Id || (2 * byId?.Paired >= Math.Min(rows.Count, other.Count) && rows.Has(RowMarks.Resource) && other.Has(RowMarks.Resource));
        if (hasSources && !idsDecide)
            return Result.Ok(new SourceMatcher(rows, other, byId).Match(reusesSources));
        if (byId is not null)
            return Result.Ok(byId);
        if (rows.HasIds && other.HasIds && given != JoinKey.Source)
            return Result.Fail<Matching>(RepeatedIds(rows, other));
        return given is { } key
            ? Result.Fail<Matching>(Lacks(key, rows, other))
            : ByPosition(rows, other, "the sides have no key in common");
    }

    /// <summary>As <see cref="Match"/>, for tracks that must be versions of one text: at least half of the smaller one's rows have a place.</summary>
    public static FSharpResult<Matching, EvalError> MatchVersions(Track rows, Track other, JoinKey? given) =>
        Match(rows, other, given, reusesSources: true)
            .Unless(matching => 2 * matching.Paired < Math.Min(rows.Count, other.Count) ? NotOneText(rows, other, matching) : null);

    /// <summary>The rows whose key the other track has. Position is no evidence of that.</summary>
    public static IEnumerable<int> RowsFoundIn(Track rows, Track other) =>
        Match(rows, other, reusesSources: true) is { IsOk: true, ResultValue: { Key: not JoinKey.Position } matching }
            ? matching.Places.PlacesWithRow
            : [];

    /// <summary>Why the first row without a place has none; null if all have one.</summary>
    public static EvalError? Unmatched(Track rows, Track other, Matching matching, string more = "")
    {
        if (matching.Places.PlacesWithoutRow.Take(1).ToList() is not [var row])
            return null;
        var entry = rows.Entries[row];
        return entry.At.Error(ErrorKind.IdMismatch, Cause() + more);

        string Cause()
        {
            if (!matching.HasSources)
                return $"{rows.Name} has {entry.Describe()}, which {other.Origin} lacks.";
            var source = Location.Quote(entry.Row.Source);
            if (matching.ById?[row] is { } place && other.Entries[place] is var rival)
                return $"The source of {entry.Describe()} is {source}, but in {rival.At} it is {Location.Quote(rival.Row.Source)}.";
            var spare = Enumerable
                .Range(0, other.Count)
                .Except(matching.Places.Rows)
                .Select(free => other.Entries[free].Row.Source)
                .FirstOrDefault();
            return $"{rows.Name} translates the source {source}, which {other.Origin} lacks"
                + (spare is null ? "." : $"; it has {Location.Quote(spare)}.");
        }
    }

    public static EvalError Lacks(JoinKey key, Track rows, Track other)
    {
        var (what, isInRows) = key == JoinKey.Id ? ("ids", rows.HasIds) : ("sources", rows.HasSources);
        return new Location((isInRows ? other : rows).Origin).Error(ErrorKind.IdMismatch, $"It has no {what}, which -JoinBy {key} needs.");
    }

    private static EvalError? NotOneText(Track rows, Track other, Matching matching)
    {
        var wayOut = rows.Count == other.Count ? " If their order is the same, Import-TestSet -JoinBy Position pairs them." : "";
        return Unmatched(
            rows,
            other,
            matching,
            $" Only {matching.Paired} of its {rows.Count} segments match, so these are not the same text.{wayOut}"
        );
    }

    private static EvalError RepeatedIds(Track rows, Track other)
    {
        var (flawed, sound) = other.Keys.Ids == IdState.Repeated ? (other, rows) : (rows, other);
        var repeat = flawed.Entries.GroupBy(entry => entry.Id).MaxBy(same => same.Count())!.Last();
        return repeat.At.Error(
            ErrorKind.IdMismatch,
            $"The id {repeat.Label} is given more than once, so the rows cannot be joined with {sound.Origin}. If their order is the same, Import-TestSet -JoinBy Position pairs them."
        );
    }

    private static FSharpResult<Matching, EvalError> ByPosition(Track rows, Track other, string reason) =>
        rows.Count == other.Count
            ? Result.Ok(Matching.InOrder(rows.Count, JoinKey.Position, reason))
            : Result.Fail<Matching>(
                Parting.Explain(
                    Wording.CountsDiffer(rows.Origin, rows.Count, other.Origin, other.Count),
                    rows,
                    other,
                    rows.Role == Side.Candidates ? Lineup.ResegmentHint : ""
                )
            );
}
