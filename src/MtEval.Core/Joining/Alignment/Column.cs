namespace MtEval.Core.Joining;

/// <summary>A track lined up with some segments: <c>Rows</c> has its row for each of them.</summary>
internal sealed record Column(Track Track, RowMap Rows)
{
    public Entry? EntryAt(int place) => Rows[place] is { } row ? Track.Entries[row] : null;

    /// <summary>For only the segments at these places.</summary>
    public Column At(RowMap places) => new(Track, places.Then(Rows));
}
