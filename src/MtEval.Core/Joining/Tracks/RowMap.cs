namespace MtEval.Core.Joining;

/// <summary>Takes each of some places to a row, or to none. It maps segments to a track's rows, or those rows to segments.</summary>
internal sealed class RowMap
{
    private const int NoRow = -1;

    // Empty for rows in their own order, so that plain files take no memory for each line.
    private readonly ImmutableArray<int> _rows;

    private RowMap(int count, ImmutableArray<int> rows) => (Count, _rows) = (count, rows);

    public int Count { get; }

    public bool IsInOrder => _rows.IsEmpty;

    /// <summary>How many places have a row.</summary>
    public int Paired => Count - _rows.AsSpan().Count(NoRow);

    public IEnumerable<int> Places => Enumerable.Range(0, Count);

    public IEnumerable<int> PlacesWithRow => Places.Where(place => this[place] is not null);

    public IEnumerable<int> PlacesWithoutRow => IsInOrder ? [] : Places.Where(place => this[place] is null);

    /// <summary>The rows that it reaches, in the order of their places.</summary>
    public IEnumerable<int> Rows => IsInOrder ? Places : _rows.Where(row => row != NoRow);

    public int? this[int place] => (IsInOrder ? place : _rows[place]) is not NoRow and var row ? row : null;

    public static RowMap InOrder(int count) => new(count, []);

    public static RowMap Of(IEnumerable<int> rows) => Of(rows.Select(row => (int?)row));

    public static RowMap Of(IEnumerable<int?> rows)
    {
        ImmutableArray<int> all = [.. rows.Select(row => row ?? NoRow)];
        return new(all.Length, all.SequenceEqual(Enumerable.Range(0, all.Length)) ? [] : all);
    }

    /// <summary>Takes each place through this map, and then through the next.</summary>
    public RowMap Then(RowMap next) => next.IsInOrder ? this : Of(Places.Select(place => this[place] is { } row ? next[row] : null));

    /// <summary>Takes each of <paramref name="count"/> rows back to its place.</summary>
    public RowMap Inverse(int count)
    {
        var places = new int?[count];
        foreach (var place in PlacesWithRow)
            places[this[place]!.Value] = place;
        return Of(places);
    }

    public bool SameAs(RowMap other) => Count == other.Count && _rows.SequenceEqual(other._rows);
}
