using MtEval.Core.Joining.Storage;
using MtEval.Core.Joining.Tracks;

namespace MtEval.Core.Joining.Keys;

/// <summary>Pairs rows by their sources. What their ids say, <paramref name="byId"/>, stands where the sources bear it out.</summary>
internal sealed class SourceMatcher(Track rows, Track other, Matching? byId)
{
    // Looking for a corrected source compares every row that is left with every other.
    private const int MostComparedRows = 300;

    private readonly int[] _places = new int[rows.Count];
    private readonly bool[] _taken = new bool[other.Count];
    private readonly List<string> _doubts = [];

    public Matching Match(bool reusesSources)
    {
        StartFromIds((own, others) => own == others || own == TextKey.None || others == TextKey.None);
        var idsServe = _places.Any(place => place >= 0);
        PairEqualSources();

        // If the sources show that some rows were renumbered, no id is trusted over them.
        if (Renumbered() is [var first, ..] moved)
        {
            _doubts.Add(
                $"{rows.At(first)}: The ids and the sources disagree with those of {other.Origin} for {moved.Count} segments, the first here, so the two are joined by source."
            );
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
        return new Matching([.. _places], key, reason)
        {
            HasSources = true,
            ById = byId?.Places ?? [],
            Doubts = [.. _doubts],
        };
    }

    private int Pointed(int row) => byId?.Places[row] ?? -1;

    private List<int> Open() => [.. Enumerable.Range(0, rows.Count).Where(row => _places[row] < 0)];

    private List<int> Renumbered() =>
        [.. Enumerable.Range(0, rows.Count).Where(row => _places[row] >= 0 && Pointed(row) >= 0 && _places[row] != Pointed(row))];

    private void Pair(int row, int place) => (_places[row], _taken[place]) = (place, true);

    private void StartFromIds(Func<ulong, ulong, bool> sourcesAllow)
    {
        Array.Clear(_taken);
        Array.Fill(_places, -1);
        for (var row = 0; row < rows.Count; row++)
        {
            if (Pointed(row) is >= 0 and var place && sourcesAllow(rows.Entries[row].Source, other.Entries[place].Source))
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
        if (!_places.Contains(-1))
            return;
        var (firstFree, next) = (new Dictionary<(string?, ulong), int>(), new int[other.Count]);
        for (var place = other.Count - 1; place >= 0; place--)
        {
            var key = keyOf(other.Entries[place]);
            if (!_taken[place])
                (next[place], firstFree[key]) = (firstFree.GetValueOrDefault(key, -1), place);
        }
        foreach (var row in Open())
        {
            var key = keyOf(rows.Entries[row]);
            if (firstFree.GetValueOrDefault(key, -1) is not (>= 0 and var place))
                continue;
            Pair(row, place);
            firstFree[key] = next[place];
        }
    }

    private void PairCorrectedSources(bool searches)
    {
        var (open, paired) = (Open(), new List<int>());
        List<int> free = open.Count == 0 ? [] : [.. Enumerable.Range(0, other.Count).Where(place => !_taken[place])];
        foreach (var (rank, row) in open.Index())
        {
            if (Corrected(row, searches && free.Count == open.Count ? free : [], rank) is not { } place)
                continue;
            Pair(row, place);
            paired.Add(row);
        }
        if (paired is not [var first, ..])
            return;
        var (here, there) = (Location.Quote(rows.Entries[first].Row.Source), Location.Quote(other.Entries[_places[first]].Row.Source));
        _doubts.Add(
            $"{rows.At(first)}: The source differs a little from that in {other.Origin} for {paired.Count} segments, which are paired all the same. Here it is {here}, and there {there}."
        );
    }

    /// <summary>Where its id points; or else the only free row that is like it, or the one of the same rank.</summary>
    private int? Corrected(int row, List<int> free, int rank)
    {
        var source = rows.Entries[row].Row.Source ?? "";
        if (Pointed(row) >= 0 && IsLike(Pointed(row)))
            return Pointed(row);
        if (free.Count <= MostComparedRows && free.FindAll(IsLike) is [var only])
            return only;
        return byId is null && free.Count > 0 && IsLike(free[rank]) ? free[rank] : null;

        bool IsLike(int place) => !_taken[place] && Similarity.DiffersALittle(source, other.Entries[place].Row.Source ?? "");
    }

    private void ReuseSources()
    {
        if (!_places.Contains(-1))
            return;
        var last = other.Entries.Index().GroupBy(entry => entry.Item.Source).ToDictionary(same => same.Key, same => same.Last().Index);
        foreach (var row in Open())
            _places[row] = last.GetValueOrDefault(rows.Entries[row].Source, -1);
    }
}
