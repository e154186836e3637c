using MtEval.Core.Joining.Tracks;

namespace MtEval.Core.Joining.Alignment;

/// <summary>A track lined up with some segments: for each of them its row or -1, or with no <c>Rows</c> its own order.</summary>
internal sealed class Column(Track track, int[]? rows = null)
{
    public Track Track => track;

    public int[]? Rows => rows;

    /// <summary>From each row's place among <paramref name="count"/> segments.</summary>
    public static Column Of(Track track, ImmutableArray<int> places, int count)
    {
        var rows = new int[count];
        Array.Fill(rows, -1);
        foreach (var (row, place) in places.Index().Where(entry => entry.Item >= 0))
            rows[place] = row;
        return new Column(track, rows);
    }

    public int RowAt(int place) => rows?[place] ?? place;

    public TestRow? Stored(int place) => RowAt(place) is >= 0 and var row ? track.Entries[row].Row : null;

    /// <summary>For only the segments at these places; null stands for all.</summary>
    public Column At(int[]? places) => places is null ? this : new Column(track, Array.ConvertAll(places, RowAt));
}
