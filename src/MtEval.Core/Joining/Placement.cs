using MtEval.Core.Formats;
using MtEval.Core.Formats.TestSets;

namespace MtEval.Core.Joining;

/// <summary>A system lined up with a frame.</summary>
/// <param name="frame">The segments.</param>
/// <param name="system">The system's rows, one for each of <paramref name="places"/>.</param>
/// <param name="places">The segments that it translates, in the frame's order; null for all.</param>
internal sealed class Placement(Frame frame, Column system, int[]? places)
{
    public Frame Frame => frame;

    public Column System => system;

    public int[]? Places => places;

    public int Count => places?.Length ?? frame.Count;

    /// <summary>The references that come with the system's rows, or with those of the system that it is scored beside.</summary>
    public Column? OwnReferences { get; init; }

    /// <summary>True where only ids paired it with the frame.</summary>
    public bool IsByIdsAlone { get; init; }

    public static Placement Of(Frame frame, Track system, Matching? matching, bool hasReferences)
    {
        var rows =
            matching is null || (system.Count == frame.Count && matching.Places.Index().All(entry => entry.Index == entry.Item))
                ? null
                : Enumerable.Range(0, system.Count).OrderBy(row => matching.Places[row]).ToArray();
        var places = rows is null ? null : Array.ConvertAll(rows, row => matching!.Places[row]);
        places = places?.Length == frame.Count && places.Index().All(entry => entry.Index == entry.Item) ? null : places;
        var column = new Column(system, rows);
        return new Placement(frame, column, places)
        {
            IsByIdsAlone = matching is { HasSources: false, IsByPosition: false },
            OwnReferences =
                system.Width > 0 && (!hasReferences || system.KeepsReferences) ? column
                : !hasReferences && frame.Spine is { Role: Side.Candidates, Width: > 0 } lender ? new Column(lender, places)
                : null,
        };
    }

    /// <summary>Whether both have the same segments with the same references.</summary>
    public bool SharesSegmentsWith(Placement other) =>
        ReferenceEquals(frame, other.Frame)
        && (places ?? []).SequenceEqual(other.Places ?? [])
        && OwnReferences is null == other.OwnReferences is null
        && (OwnReferences is null || Enumerable.Range(0, Count).All(place => OwnKey(place) == other.OwnKey(place)));

    private ulong OwnKey(int place) => OwnReferences!.Track.Entries[OwnReferences.RowAt(place)].References;
}
