namespace MtEval.Core.Joining;

/// <summary>How far a track's ids can tell its rows apart.</summary>
internal enum IdState
{
    Absent,
    Partial,
    Repeated,
    Unique,
}

/// <summary>A track's rows are <see cref="PlainRows"/>, <see cref="StoredRows"/> or <see cref="ListedRows"/>.</summary>
internal interface ITrackRows
{
    int Count { get; }

    /// <summary>The rows up to the last that must be matched. Those after it are blank, and may be surplus.</summary>
    int Required { get; }
}

/// <summary>Lines that say nothing of their segments, and can only be read in order.</summary>
internal sealed record PlainRows(int Count, int Required, Func<ITextCursor> Open) : ITrackRows;

/// <summary>References in memory: listed texts, or trees. With <c>ServesAll</c>, one row stands for every segment.</summary>
internal sealed record ListedRows(ImmutableArray<TestRow> Items, int Required, bool AreTrees, bool ServesAll) : ITrackRows
{
    public int Count => Items.Length;

    /// <summary>Says which segments they are, where a file with keys has the same texts.</summary>
    public StoredRows Keys { get; init; } = StoredRows.None;
}

/// <summary>Rows in the store, with the keys that they can be joined by.</summary>
internal sealed record StoredRows(ImmutableArray<Entry> Entries) : ITrackRows
{
    public static StoredRows None { get; } = new([]);

    public int Count => Entries.Length;

    public int Required { get; init; } = Entries.Length;

    public IdState Ids { get; init; } = StateOf(Entries);

    /// <summary>The marks that any of the rows has.</summary>
    public RowMarks Marks { get; } = Entries.Aggregate(RowMarks.None, (marks, entry) => marks | entry.Marks);

    private static IdState StateOf(ImmutableArray<Entry> entries)
    {
        var ids = entries.Select(entry => entry.Id).OfType<string>().ToList();
        if (ids.Count == 0)
            return IdState.Absent;

        var idsRepeat = ids.ToHashSet().Count < ids.Count;
        if (idsRepeat && entries.Where(entry => entry.Id is not null).DistinctBy(entry => (entry.Document, entry.Id)).Count() < ids.Count)
            return IdState.Repeated;
        return ids.Count < entries.Length ? IdState.Partial : IdState.Unique;
    }
}
