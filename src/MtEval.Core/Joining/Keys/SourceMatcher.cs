namespace MtEval.Core.Joining;

/// <summary>Pairs rows by their sources. What their ids say, <paramref name="byId"/>, stands where the sources bear it out.</summary>
internal sealed class SourceMatcher(Track rows, Track other, Matching? byId)
{
    // Looking for a corrected source compares every row that is left with every other.
    private const int MostComparedRows = 300;

    private readonly int?[] _places = new int?[rows.Count];
    private readonly bool[] _taken = new bool[other.Count];
    private readonly List<Diagnostic> _doubts = [];

    public Diagnosed<Matching> Match(bool reusesSources)
    {
        StartFromIds((own, others) => own == others || own == TextKey.None || others == TextKey.None);
        var idsServe = _places.Any(place => place is not null);
        PairEqualSources();

        // If the sources show that some rows were renumbered, no id is trusted over them.
        if (Renumbered() is [var first, ..] moved)
        {
            _doubts.Add(JoinMessages.Renumbered(rows.At(first), other, moved.Count));
            StartFromIds((own, others) => own == TextKey.None || others == TextKey.None);
            PairEqualSources();
            idsServe = false;
        }

        // Where the ids serve, a row that they do not pair was added or removed, however like another it looks.
        PairCorrectedSources(searches: !idsServe);
        if (reusesSources && !idsServe)
            ReuseSources();
        var (key, reason) = idsServe
            ? (JoinKey.Id, $"{byId!.Reason}, and the sources bear that out")
            : (JoinKey.Source, "both sides have sources, and no ids that agree");
        return Diagnosed.Of(new Matching(RowMap.Of(_places), key, reason) { HasSources = true, ById = byId?.Places }, _doubts);
    }

    private int? Pointed(int row) => byId?.Places[row];

    private List<int> Open() => [.. Enumerable.Range(0, rows.Count).Where(row => _places[row] is null)];

    private List<int> Renumbered() =>
        [.. Enumerable.Range(0, rows.Count).Where(row => _places[row] is { } place && Pointed(row) is { } pointed && place != pointed)];

    // Equal keys only suggest equal sources.
    private bool HaveOneSource(int row, int place) =>
        (rows.Entries[row].Row.Source, other.Entries[place].Row.Source) is not ({ } own, { } others) || TextKey.AreAlike(own, others);

    private void Pair(int row, int place) => (_places[row], _taken[place]) = (place, true);

    private void StartFromIds(Func<ulong, ulong, bool> sourcesAllow)
    {
        Array.Clear(_taken);
        Array.Clear(_places);
        for (var row = 0; row < rows.Count; row++)
        {
            if (Pointed(row) is { } place && sourcesAllow(rows.Entries[row].Source, other.Entries[place].Source))
                Pair(row, place);
        }
    }

    // Repeated sources pair off in order, first within their documents.
    private void PairEqualSources()
    {
        if (rows.Entries.Any(entry => entry.Document is not null) && other.Entries.Any(entry => entry.Document is not null))
            PairInOrder(entry => (entry.Document, entry.Source));
        PairInOrder(entry => (null, entry.Source));
    }

    private void PairInOrder(Func<Entry, (string?, ulong)> keyOf)
    {
        var free = Enumerable
            .Range(0, other.Count)
            .Where(place => !_taken[place])
            .GroupBy(place => keyOf(other.Entries[place]))
            .ToDictionary(same => same.Key, same => new Queue<int>(same));
        foreach (var row in Open())
        {
            if (free.GetValueOrDefault(keyOf(rows.Entries[row])) is { Count: > 0 } waiting && HaveOneSource(row, waiting.Peek()))
                Pair(row, waiting.Dequeue());
        }
    }

    private void PairCorrectedSources(bool searches)
    {
        var open = Open();
        var paired = new List<int>();
        List<int> free = open.Count == 0 ? [] : [.. Enumerable.Range(0, other.Count).Where(place => !_taken[place])];
        foreach (var (rank, row) in open.Index())
        {
            if (Corrected(row, searches && free.Count == open.Count ? free : [], rank) is not { } place)
                continue;
            Pair(row, place);
            paired.Add(row);
        }
        if (paired is [var first, ..])
            _doubts.Add(JoinMessages.CorrectedSources(rows.Entries[first], other.Entries[_places[first]!.Value], other, paired.Count));
    }

    /// <summary>Where its id points; or else the only free row that is like it, or the one of the same rank.</summary>
    private int? Corrected(int row, List<int> free, int rank)
    {
        var source = rows.Entries[row].Row.Source ?? "";
        if (Pointed(row) is { } pointed && IsLike(pointed))
            return pointed;
        if (free.Count <= MostComparedRows && free.FindAll(IsLike) is [var only])
            return only;
        return byId is null && free.Count > 0 && IsLike(free[rank]) ? free[rank] : null;

        bool IsLike(int place) => !_taken[place] && Similarity.DiffersALittle(source, other.Entries[place].Row.Source ?? "");
    }

    private void ReuseSources()
    {
        var withSource = Enumerable.Range(0, other.Count).Reverse().ToLookup(place => other.Entries[place].Source, place => (int?)place);
        foreach (var row in Open())
            _places[row] = withSource[rows.Entries[row].Source].FirstOrDefault(place => HaveOneSource(row, place!.Value));
    }
}
