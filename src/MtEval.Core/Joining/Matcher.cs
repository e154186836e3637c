using MtEval.Core.Formats;

namespace MtEval.Core.Joining;

/// <summary>Where each row of a track belongs among the rows of another.</summary>
/// <param name="Places">For each row its place, or -1.</param>
/// <param name="HasSources">Whether the sources of both sides bore it out.</param>
/// <param name="Warnings">What was doubtful.</param>
internal sealed record Matching(ImmutableArray<int> Places, bool HasSources, ImmutableArray<string> Warnings)
{
    /// <summary>For each row the place that its id points to, or -1; empty where ids played no part.</summary>
    public ImmutableArray<int> ById { get; init; } = [];

    public bool IsByPosition { get; init; }
}

/// <summary>Pairs the rows of two tracks by all the evidence that both carry, and never against it.</summary>
internal static class Matcher
{
    // Looking for a corrected source compares every row that is left with every other.
    private const int MostComparedRows = 300;

    /// <summary>With <paramref name="reusesSources"/>, a source that comes more often than the other side has it takes its last place again, as a translation memory lists it once.</summary>
    public static FSharpResult<Matching, EvalError> Match(Track rows, Track other, bool reusesSources = false)
    {
        if (rows.HasTimes && other.HasTimes)
            return ByPosition(rows, other).Unless(_ => Cues.Mismatch(rows, other));
        if (rows.RunsParallelTo(other) && Enumerable.Range(0, rows.Count).ToImmutableArray() is var places)
            return Result.Ok(new Matching(places, rows.HasSources && other.HasSources, []) { ById = places });
        var byId = ById(rows, other);
        return rows.HasSources && other.HasSources ? Result.Ok(BySource(rows, other, byId, reusesSources))
            : byId is not null ? Result.Ok(new Matching([.. byId], HasSources: false, []) { ById = [.. byId] })
            : ByPosition(rows, other);
    }

    /// <summary>The rows whose key the other track has. Position is no evidence of that.</summary>
    public static IEnumerable<int> RowsFoundIn(Track rows, Track other) =>
        Match(rows, other, reusesSources: true) is { IsOk: true, ResultValue: { IsByPosition: false } matching }
            ? Enumerable.Range(0, rows.Count).Where(row => matching.Places[row] >= 0)
            : [];

    /// <summary>Why the first row without a place has none; null if all have one.</summary>
    public static EvalError? Unmatched(Track rows, Track other, Matching matching)
    {
        if (matching.Places.IndexOf(-1) is not (>= 0 and var index))
            return null;
        var entry = rows.Entries[index];
        var pointed = matching.ById.IsEmpty ? -1 : matching.ById[index];
        return entry.At.Error(
            ErrorKind.IdMismatch,
            matching.HasSources && pointed >= 0 && other.Entries[pointed] is var rival
                    ? $"The source of {entry.Describe()} is {Location.Quote(entry.Row.Source)}, but in {rival.At} it is {Location.Quote(rival.Row.Source)}."
                : matching.HasSources
                    ? $"{rows.Name} translates the source {Location.Quote(entry.Row.Source)}, which {other.Origin} lacks"
                        + (
                            Enumerable
                                .Range(0, other.Count)
                                .Except(matching.Places)
                                .Select(place => other.Entries[place].Row.Source)
                                .FirstOrDefault()
                                is { } spare
                                ? $"; it has {Location.Quote(spare)}."
                                : "."
                        )
                : $"{rows.Name} has {entry.Describe()}, which {other.Origin} lacks."
        );
    }

    private static FSharpResult<Matching, EvalError> ByPosition(Track rows, Track other) =>
        rows.Count == other.Count
            ? Result.Ok(new Matching([.. Enumerable.Range(0, rows.Count)], HasSources: false, []) { IsByPosition = true })
            : Result.Fail<Matching>(Wording.CountsDiffer(rows.Origin, rows.Count, other.Origin, other.Count));

    /// <summary>Null where the two sides do not both have ids.</summary>
    private static int[]? ById(Track rows, Track other)
    {
        var bothHaveIds = rows.HasIds && other.HasIds;
        if (
            bothHaveIds
            && rows.Count == other.Count
            && rows.Entries.Zip(other.Entries).All(pair => pair.First.Id == pair.Second.Id && pair.First.Document == pair.Second.Document)
        )
        {
            return [.. Enumerable.Range(0, rows.Count)];
        }

        // Tools name the same document differently, so it counts only where that pairs at least as many rows, or the two sides are seen to name them alike.
        var shareDocuments =
            rows.Origin == other.Origin
            || rows.Entries.Select(entry => entry.Document).OfType<string>().Intersect(other.Entries.Select(entry => entry.Document)).Any();
        bool ownDocuments = rows.HasDocumentIds,
            otherDocuments = other.HasDocumentIds;
        int[]?[] ways =
        [
            bothHaveIds ? Lookup(rows, other, WithDocument, WithDocument) : null,
            bothHaveIds && !shareDocuments ? Lookup(rows, other, entry => (null, entry.Id), entry => (null, entry.Id)) : null,
            bothHaveIds ? Lookup(rows, other, WithFileName, WithFileName) : null,
            ownDocuments && otherDocuments ? Lookup(rows, other, entry => (null, entry.Document), entry => (null, entry.Document)) : null,
            ownDocuments && other.HasIds ? Lookup(rows, other, entry => (null, entry.Document), entry => (null, entry.Id)) : null,
            rows.HasIds && otherDocuments ? Lookup(rows, other, entry => (null, entry.Id), entry => (null, entry.Document)) : null,
        ];
        var best = ways.OfType<int[]>().MaxBy(places => places.Count(place => place >= 0));
        return best?.Any(place => place >= 0) == true ? best
            : bothHaveIds
            && !shareDocuments
            && rows.Entries.Select(entry => entry.Id).SequenceEqual(other.Entries.Select(entry => entry.Id))
                ? [.. Enumerable.Range(0, rows.Count)]
            : bothHaveIds || (ownDocuments && otherDocuments) ? [.. Enumerable.Repeat(-1, rows.Count)]
            : null;

        static (string?, string?) WithDocument(Entry entry) => (entry.Document, entry.Id);

        static (string?, string?) WithFileName(Entry entry) =>
            (entry.Document?[(entry.Document.AsSpan().LastIndexOfAny('/', '\\') + 1)..], entry.Id);
    }

    /// <summary>Null where a key repeats on either side.</summary>
    private static int[]? Lookup(Track rows, Track other, Func<Entry, (string?, string?)> ownKey, Func<Entry, (string?, string?)> otherKey)
    {
        var places = new Dictionary<(string?, string?), int>(other.Count);
        return
            other.Entries.All(entry => places.TryAdd(otherKey(entry), places.Count))
            && rows.Entries.DistinctBy(ownKey).Count() == rows.Count
            ? [.. rows.Entries.Select(entry => places.GetValueOrDefault(ownKey(entry), -1))]
            : null;
    }

    private static Matching BySource(Track rows, Track other, int[]? byId, bool reusesSources)
    {
        var (own, others, warnings) = (rows.Entries, other.Entries, new List<string>());
        var (places, taken) = (new int[rows.Count], new bool[other.Count]);

        // Ids stand where the sources bear them out. If the sources show that some rows were renumbered, no id is trusted over them.
        Restart(row =>
            byId?[row] is >= 0 and var place
            && (own[row].Source == others[place].Source || own[row].Source == TextKey.None || others[place].Source == TextKey.None)
        );
        PairEqualSources();
        if (
            byId is not null
            && Enumerable.Range(0, rows.Count).Where(row => places[row] >= 0 && byId[row] >= 0 && places[row] != byId[row]).ToList()
                is [var moved, ..] all
        )
        {
            warnings.Add(
                $"{own[moved].At}: The ids and the sources disagree with those of {other.Origin} for {all.Count} segments, the first here, so the two are joined by source."
            );
            Restart(row => byId[row] >= 0 && (own[row].Source == TextKey.None || others[byId[row]].Source == TextKey.None));
            PairEqualSources();
        }

        var corrected = PairCorrectedSources();
        if (corrected is [var first, ..])
        {
            warnings.Add(
                $"{own[first].At}: The source differs a little from that in {other.Origin} for {corrected.Count} segments, which are paired all the same. "
                    + $"Here it is {Location.Quote(own[first].Row.Source)}, and there {Location.Quote(others[places[first]].Row.Source)}."
            );
        }

        if (reusesSources && places.Contains(-1))
        {
            var last = others.Index().GroupBy(entry => entry.Item.Source).ToDictionary(same => same.Key, same => same.Last().Index);
            foreach (var row in Open())
                places[row] = last.GetValueOrDefault(own[row].Source, -1);
        }
        return new Matching([.. places], HasSources: true, [.. warnings]) { ById = [.. byId ?? []] };

        List<int> Open() => [.. Enumerable.Range(0, rows.Count).Where(row => places[row] < 0)];

        void Restart(Func<int, bool> keepsId)
        {
            Array.Clear(taken);
            for (var row = 0; row < places.Length; row++)
            {
                if ((places[row] = keepsId(row) ? byId![row] : -1) >= 0)
                    taken[places[row]] = true;
            }
        }

        // Repeated sources pair off in order, first within their documents.
        void PairEqualSources()
        {
            foreach (
                var withinDocuments in own.Any(entry => entry.Document is not null) && others.Any(entry => entry.Document is not null)
                    ? new[] { true, false }
                    : [false]
            )
            {
                if (!places.Contains(-1))
                    return;
                var (heads, next) = (new Dictionary<(string?, ulong), int>(), new int[other.Count]);
                for (var place = other.Count - 1; place >= 0; place--)
                {
                    var key = (withinDocuments ? others[place].Document : null, others[place].Source);
                    if (!taken[place])
                        (next[place], heads[key]) = (heads.GetValueOrDefault(key, -1), place);
                }
                foreach (var row in Open())
                {
                    var key = (withinDocuments ? own[row].Document : null, own[row].Source);
                    if (heads.GetValueOrDefault(key, -1) is >= 0 and var place)
                        (places[row], taken[place], heads[key]) = (place, true, next[place]);
                }
            }
        }

        // Where its id points; or, if just as many rows are left on both sides, at the same place among those, or at the only one that is like it.
        List<int> PairCorrectedSources()
        {
            var (open, paired) = (Open(), new List<int>());
            List<int> free = open.Count == 0 ? [] : [.. Enumerable.Range(0, other.Count).Where(place => !taken[place])];
            foreach (var (rank, row) in open.Index())
            {
                var source = own[row].Row.Source;
                var place =
                    byId?[row] is >= 0 and var pointed && IsLike(pointed) ? pointed
                    : free.Count != open.Count ? -1
                    : (open.Count <= MostComparedRows ? free.FindAll(IsLike) : []) is [var only] ? only
                    : byId is null && IsLike(free[rank]) ? free[rank]
                    : -1;
                if (place < 0)
                    continue;
                (places[row], taken[place]) = (place, true);
                paired.Add(row);

                bool IsLike(int candidate) =>
                    !taken[candidate] && Similarity.DiffersALittle(source ?? "", others[candidate].Row.Source ?? "");
            }
            return paired;
        }
    }
}
