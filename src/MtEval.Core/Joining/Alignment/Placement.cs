using MtEval.Core.Formats.TestSets;
using MtEval.Core.Joining.Keys;
using MtEval.Core.Joining.Reading;
using MtEval.Core.Joining.Tracks;

namespace MtEval.Core.Joining.Alignment;

/// <summary>A system lined up with a frame.</summary>
/// <param name="frame">The segments.</param>
/// <param name="system">The system's rows, one for each of <paramref name="places"/>.</param>
/// <param name="places">The segments that it translates, in the frame's order; null for all.</param>
/// <param name="matching">What paired it with the frame; null where only its order did.</param>
internal sealed class Placement(Frame frame, Column system, int[]? places, Matching? matching)
{
    public Frame Frame => frame;

    public Column System => system;

    public Track Track => system.Track;

    public int[]? Places => places;

    public Matching? Matching => matching;

    public int Count => places?.Length ?? frame.Count;

    /// <summary>The references that come with the system's rows, or with those of the system that it is scored beside.</summary>
    public Column? OwnReferences { get; private init; }

    /// <summary>The frame's segments that it does not translate.</summary>
    public ImmutableArray<int> Lacking =>
        places is null ? [] : [.. Enumerable.Range(0, frame.Count).Except(places).Except(Drafts.In(frame))];

    /// <summary>Its rows that have no place.</summary>
    public ImmutableArray<int> Surplus =>
        matching is null || matching.Paired == Track.Count
            ? []
            : [.. Enumerable.Range(0, Track.Count).Where(row => matching.Places[row] < 0)];

    public static Placement Of(Frame frame, Track system, Matching? matching, bool hasReferences)
    {
        int[]? rows = null,
            places = null;
        if (matching is not null && !AreInOrder(matching.Places.AsSpan(), frame.Count))
        {
            rows = [.. Enumerable.Range(0, system.Count).Where(row => matching.Places[row] >= 0).OrderBy(row => matching.Places[row])];
            places = Array.ConvertAll(rows, row => matching.Places[row]);
            places = AreInOrder(places, frame.Count) ? null : places;
        }

        var column = new Column(system, rows);
        var lent = !hasReferences && frame.Lead is { Role: Side.Candidates, Width: > 0 } lender ? new Column(lender, places) : null;
        var keepsOwn = system.Width > 0 && (!hasReferences || system.KeepsReferences);
        return new Placement(frame, column, places, matching) { OwnReferences = keepsOwn ? column : lent };
    }

    /// <summary>A system none of whose rows, if it has any, belongs to the frame.</summary>
    public static Placement Outside(Frame frame, Track system, bool hasReferences) =>
        Of(frame, system, new Matching([.. Enumerable.Repeat(-1, system.Count)], JoinKey.Position, "it has no counterpart"), hasReferences);

    /// <summary>With an empty translation for each segment that it lacks.</summary>
    public Placement Filled()
    {
        if (Lacking is not [_, ..] lacking)
            return this;
        var all = places!
            .Select((place, i) => (Place: place, Row: system.RowAt(i)))
            .Concat(lacking.Select(place => (Place: place, Row: -1)))
            .OrderBy(one => one.Place)
            .ToArray();
        var (column, filled) = (new Column(Track, Array.ConvertAll(all, one => one.Row)), Array.ConvertAll(all, one => one.Place));
        return new Placement(frame, column, filled.Length == frame.Count ? null : filled, matching) { OwnReferences = References() };

        // The system that has a segment lends its references.
        Column? References()
        {
            if (OwnReferences is null || frame.Lead is not { Role: Side.Candidates, Width: > 0 } lender)
                return OwnReferences is null ? null : column;
            var entries = all.Select(one => one.Row >= 0 && OwnReferences == system ? Track.Entries[one.Row] : lender.Entries[one.Place]);
            return new Column(OwnReferences.Track.With([.. entries]) with { Width = Math.Max(Track.Width, lender.Width) });
        }
    }

    /// <summary>Whether both have the same segments with the same references.</summary>
    public bool SharesSegmentsWith(Placement other) =>
        ReferenceEquals(frame, other.Frame)
        && (places ?? []).SequenceEqual(other.Places ?? [])
        && OwnReferences is null == other.OwnReferences is null
        && (OwnReferences is null || Enumerable.Range(0, Count).All(place => OwnKey(place) == other.OwnKey(place)));

    private static bool AreInOrder(ReadOnlySpan<int> places, int count)
    {
        var next = 0;
        while (next < places.Length && places[next] == next)
            next++;
        return next == count && next == places.Length;
    }

    private ulong OwnKey(int place) =>
        OwnReferences!.RowAt(place) is >= 0 and var row ? OwnReferences.Track.Entries[row].References : TextKey.None;
}
