using MtEval.Core.Formats.TestSets;

namespace MtEval.Core.Joining;

/// <summary>Takes each row of a track to its place among the rows of another, by a <c>Key</c> that was chosen for a <c>Reason</c>.</summary>
internal sealed record Matching(RowMap Places, JoinKey Key, string Reason)
{
    /// <summary>Whether the sources of both sides bore it out.</summary>
    public bool HasSources { get; init; }

    /// <summary>For each row the place that its id points to, where the sources were heard too.</summary>
    public RowMap? ById { get; init; }

    public int Paired => Places.Paired;

    public static Matching InOrder(int count, JoinKey key, string reason) => new(RowMap.InOrder(count), key, reason);
}

/// <summary>Pairs the rows of two tracks by the strongest key that both have, and never against what they say.</summary>
internal static class Matcher
{
    /// <summary>With <paramref name="reusesSources"/>, a source may serve several rows, as a translation memory lists it once.</summary>
    public static Diagnosed<Matching> Match(Track rows, Track other, JoinKey? given = null, bool reusesSources = false)
    {
        var hasSources = rows.HasSources && other.HasSources;
        if (given == JoinKey.Position)
            return ByPosition(rows, other, "-JoinBy says so");
        if (given is null && rows.Has(RowMarks.Times) && other.Has(RowMarks.Times))
            return ByPosition(rows, other, "both sides are cues").Unless(_ => CuesApart(rows, other).FirstOrDefault());
        if (given is null && rows.RunsParallelTo(other))
        {
            return Matching.InOrder(rows.Count, JoinKey.Id, "both sides have the same ids in the same order") with
            {
                HasSources = hasSources,
            };
        }

        var byId = given == JoinKey.Source ? null : IdRules.Choose(rows, other);
        var areResources = rows.Has(RowMarks.Resource) && other.Has(RowMarks.Resource);
        var idsDecide = given == JoinKey.Id || (areResources && byId is not null && AreOneText(rows, other, byId));
        if (hasSources && !idsDecide)
            return new SourceMatcher(rows, other, byId).Match(reusesSources);
        if (byId is not null)
            return byId;
        if (rows.HasIds && other.HasIds && given != JoinKey.Source)
            return other.Keys.Ids == IdState.Repeated ? RepeatedId(other, rows) : RepeatedId(rows, other);
        return given is { } key ? Lacks(key, rows, other) : ByPosition(rows, other, "the sides have no key in common");
    }

    /// <summary>As <see cref="Match"/>, for tracks that must be versions of one text.</summary>
    public static Diagnosed<Matching> MatchVersions(Track rows, Track other, JoinKey? given) =>
        Match(rows, other, given, reusesSources: true)
            .Unless(matching =>
                !AreOneText(rows, other, matching) && Unmatched(rows, other, matching) is { } first
                    ? JoinMessages.NotOneText(first, matching.Paired, rows, other)
                    : null
            );

    /// <summary>At least half of the smaller one's rows have a place.</summary>
    public static bool AreOneText(Track rows, Track other, Matching matching) => 2 * matching.Paired >= Math.Min(rows.Count, other.Count);

    /// <summary>The rows whose key the other track has. Position is no evidence of that.</summary>
    public static IEnumerable<int> RowsFoundIn(Track rows, Track other) =>
        Match(rows, other, reusesSources: true).Value is { Key: not JoinKey.Position } matching ? matching.Places.PlacesWithRow : [];

    /// <summary>Why the first row without a place has none; null if all have one.</summary>
    public static Diagnostic? Unmatched(Track rows, Track other, Matching matching)
    {
        if (matching.Places.PlacesWithoutRow.Take(1).ToList() is not [var row])
            return null;
        if (!matching.HasSources)
            return JoinMessages.UnknownSegment(rows, rows.Entries[row], other);
        if (matching.ById?[row] is { } place)
            return JoinMessages.OtherSource(rows.Entries[row], other.Entries[place]);

        var spare = matching.Places.Inverse(other.Count).PlacesWithoutRow.Select(free => other.Entries[free].Row.Source);
        return JoinMessages.UnknownSource(rows, rows.Entries[row], other, spare.FirstOrDefault());
    }

    public static Diagnostic Lacks(JoinKey key, Track rows, Track other) =>
        JoinMessages.LacksKey((key == JoinKey.Id ? rows.HasIds : rows.HasSources) ? other : rows, key);

    private static Diagnostic RepeatedId(Track flawed, Track other) =>
        JoinMessages.RepeatedId(flawed.Entries.GroupBy(entry => entry.Id).MaxBy(same => same.Count())!.Last(), other);

    private static Diagnosed<Matching> ByPosition(Track rows, Track other, string reason) =>
        rows.Count == other.Count
            ? Matching.InOrder(rows.Count, JoinKey.Position, reason)
            : JoinMessages.CountsDiffer(
                Wording.CountsDiffer(rows.Origin, rows.Count, other.Origin, other.Count),
                rows,
                other,
                rows.Role == Side.Candidates
            );

    /// <summary>The cues that are not on screen together with their counterparts for half of the longer one's time.</summary>
    private static IEnumerable<Diagnostic> CuesApart(Track rows, Track other) =>
        from cues in rows.Entries.Zip(other.Entries)
        where
            (cues.First.Row.Times, cues.Second.Row.Times) is ({ } a, { } b)
            && a != b
            && 2L * (Math.Min(a.End, b.End) - Math.Max(a.Start, b.Start)) < Math.Max(a.End - a.Start, b.End - b.Start)
        select JoinMessages.CuesDiffer(cues.First, cues.Second);
}
