using Key = (string? Document, string? Id);

namespace MtEval.Core.Joining;

/// <summary>Chooses how the ids of two tracks correspond. Tools name one document differently, so several ways are tried.</summary>
internal static class IdRules
{
    private static readonly Rule[] Rules =
    [
        new("id and document", BothHaveIds, WithDocument, WithDocument),
        new("id, whatever the document", (a, b) => BothHaveIds(a, b) && !ShareDocuments(a, b), IdAlone, IdAlone),
        new("id and the document's file name", BothHaveIds, WithFileName, WithFileName),
        new("document, one for each row", (a, b) => a.HasDocumentIds && b.HasDocumentIds, DocumentAlone, DocumentAlone),
        new("document, which the other side has as its id", (a, b) => a.HasDocumentIds && b.HasIds, DocumentAlone, IdAlone),
        new("id, which the other side has as its document", (a, b) => a.HasIds && b.HasDocumentIds, IdAlone, DocumentAlone),
    ];

    /// <summary>The rule that pairs the most rows. Null where the sides have no ids in common use, or where those repeat.</summary>
    public static Matching? Choose(Track rows, Track other)
    {
        if (BothHaveIds(rows, other) && AreInStep(rows, other, WithDocument))
            return Matching.InOrder(rows.Count, JoinKey.Id, "both sides have the same ids in the same order");
        var best = Rules
            .Where(rule => rule.Applies(rows, other))
            .Select(rule => rule.Match(rows, other))
            .OfType<Matching>()
            .MaxBy(matching => matching.Paired);
        if (best is { Paired: > 0 })
            return best;
        if (BothHaveIds(rows, other) && !ShareDocuments(rows, other) && AreInStep(rows, other, IdAlone))
            return Matching.InOrder(rows.Count, JoinKey.Id, "both sides have the same ids in the same order, in documents of other names");
        return BothHaveIds(rows, other) || (rows.HasDocumentIds && other.HasDocumentIds) ? best : null;
    }

    private static bool BothHaveIds(Track a, Track b) => a.HasIds && b.HasIds;

    private static bool ShareDocuments(Track a, Track b) =>
        a.Origin == b.Origin
        || a.Entries.Select(entry => entry.Document).OfType<string>().Intersect(b.Entries.Select(entry => entry.Document)).Any();

    private static bool AreInStep(Track a, Track b, Func<Entry, Key> keyOf) =>
        a.Count == b.Count && a.Entries.Select(keyOf).SequenceEqual(b.Entries.Select(keyOf));

    private static Key WithDocument(Entry entry) => (entry.Document, entry.Id);

    private static Key WithFileName(Entry entry) => (entry.Document?[(entry.Document.AsSpan().LastIndexOfAny('/', '\\') + 1)..], entry.Id);

    private static Key IdAlone(Entry entry) => (null, entry.Id);

    private static Key DocumentAlone(Entry entry) => (null, entry.Document);

    private sealed record Rule(string Name, Func<Track, Track, bool> Applies, Func<Entry, Key> OwnKey, Func<Entry, Key> OtherKey)
    {
        /// <summary>Null where a key repeats on either side. A row without a key has no place.</summary>
        public Matching? Match(Track rows, Track other) =>
            PlacesOf(other, OtherKey) is { } places && PlacesOf(rows, OwnKey) is not null
                ? new Matching(
                    RowMap.Of(rows.Entries.Select(entry => places.GetValueOrDefault(OwnKey(entry)))),
                    JoinKey.Id,
                    $"rows correspond by {Name}"
                )
                : null;

        private static Dictionary<Key, int?>? PlacesOf(Track track, Func<Entry, Key> keyOf)
        {
            var places = new Dictionary<Key, int?>(track.Count);
            foreach (var (place, key) in track.Entries.Select(keyOf).Index())
            {
                if (key.Id is not null && !places.TryAdd(key, place))
                    return null;
            }
            return places;
        }
    }
}
