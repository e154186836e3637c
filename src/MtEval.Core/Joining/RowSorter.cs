using MtEval.Core.Formats;
using MtEval.Core.Formats.TestSets;

namespace MtEval.Core.Joining;

/// <summary>Sorts the rows of one input into a track for each author and language.</summary>
/// <param name="store">Keeps the rows.</param>
/// <param name="fileName">The file's name; null for piped rows.</param>
/// <param name="author">The author of rows that name none.</param>
internal sealed class RowSorter(RowStore store, string? fileName, string author)
{
    private readonly OrderedDictionary<(Side Role, string? Author, LanguagePair Pair), TrackBuilder> _builders = [];
    private (Side, string?, LanguagePair) _lastKey;
    private TrackBuilder? _last;
    private int _rows;

    public void Add(TestRow row)
    {
        var key = (
            Role: row.Candidate is not null ? Side.Candidates
            : row.References.IsEmpty ? Side.Sources
            : Side.References,
            row.System,
            row.Pair
        );
        if ((_last is null || key != _lastKey) && !_builders.TryGetValue(_lastKey = key, out _last))
        {
            _builders.Add(
                key,
                _last = new TrackBuilder(store, row.System ?? author, fileName ?? TestRow.OriginOf(row.System ?? author), key.Role)
            );
        }

        _last.Add(row, _rows++);
    }

    /// <summary>Each track, or what is wrong with it.</summary>
    public List<FSharpResult<Track, EvalError>> Finish(bool toleratesSurplus = false) =>
        [
            .. _builders
                .Select(entry =>
                    entry.Value.Build(toleratesSurplus) with
                    {
                        Pair = entry.Key.Pair,
                        IsNamedAfterFile = fileName is not null && entry.Key.Author is null,
                    }
                )
                .GroupBy(track => (track.Role, track.Name))
                .SelectMany(own => ByLanguage([.. own]))
                .OrderBy(track => track.Entries.IsEmpty ? 0 : track.Entries[0].Order)
                .Select(track =>
                    (fileName is null ? Result.Ok(WithoutRepeatedIds(track)) : WithoutRepeatedRows(track)).Map(InNumberedOrder)
                ),
        ];

    /// <summary>In a file of one language, a row that names none has that one. In a file of several, it is left out if it has no translation.</summary>
    private IEnumerable<Track> ByLanguage(Track[] tracks)
    {
        if (tracks.Length == 1 || fileName is null)
            return tracks;
        var only = tracks.Select(track => track.Pair.Target).OfType<string>().Distinct().ToList() is [var one] ? one : null;
        var pairs = Array.ConvertAll(tracks, track => (track.Name, Pair: track.Pair.Or(new(null, only))));
        var settled = LanguageGroups.Of(pairs, []);
        return tracks
            .Zip(pairs, (track, stated) => track with { Pair = settled[stated.Pair] })
            .Where(track =>
                track.Pair.Target is not null || track.Role == Side.Sources || track.Entries.Any(entry => IsTranslated(entry.Row))
            )
            .GroupBy(track => track.Pair)
            .Select(parts => Track.Interleave([.. parts]));

        static bool IsTranslated(TestRow row) => !Characters.IsBlank(row.Candidate ?? row.References.FirstOrDefault());
    }

    private static Track WithoutRepeatedIds(Track track) =>
        track.HasIds && track.Entries.DistinctBy(entry => (entry.Document, entry.Id)).Count() < track.Count
            ? track with
            {
                HasIds = false,
            }
            : track;

    /// <summary>A row that repeats a segment with the same text is that segment. One with the same id and another source is another segment.</summary>
    private static FSharpResult<Track, EvalError> WithoutRepeatedRows(Track track)
    {
        var ids = new HashSet<string?>(track.HasIds ? track.Count : 0);
        if (!track.HasIds || track.Entries.All(entry => ids.Add(entry.Id)))
            return Result.Ok(track);
        var (first, kept, hasIds) = (new Dictionary<(string?, string?), int>(track.Count), new List<Entry>(), true);
        foreach (var (index, entry) in track.Entries.Index())
        {
            var isNew = first.TryAdd((entry.Document, entry.Id), index);
            var earlier = isNew ? entry : track.Entries[first[(entry.Document, entry.Id)]];
            if (isNew || earlier.Source != entry.Source)
            {
                hasIds &= isNew;
                kept.Add(entry);
            }
            else if (earlier.References != entry.References || TextKey.Of(earlier.Row.Candidate) != TextKey.Of(entry.Row.Candidate))
            {
                return Result.Fail<Track>(
                    entry.At.Error(
                        ErrorKind.IdMismatch,
                        $"{track.Name} has {entry.Describe()} twice with different text, here and at line {earlier.At.Line}."
                    )
                );
            }
        }
        return Result.Ok((kept.Count == track.Count ? track : track.With([.. kept])) with { HasIds = hasIds });
    }

    /// <summary>Rows numbered 1 to n or 0 to n - 1, each once, take their number's place.</summary>
    private static Track InNumberedOrder(Track track)
    {
        var entries = track.Entries;
        return entries.IsEmpty ? track : Placed(entry => entry.Number - 1) ?? Placed(entry => IdOf(entry) - 1) ?? Placed(IdOf) ?? track;

        static int IdOf(Entry entry) => Numbers.TryParseCount(entry.Id, out var number) ? number : -1;

        Track? Placed(Func<Entry, int> placeOf)
        {
            if (entries.Any(entry => (uint)placeOf(entry) >= entries.Length))
                return null;
            if (entries.Index().All(entry => placeOf(entry.Item) == entry.Index))
                return track;
            var placed = new Entry[entries.Length];
            foreach (var entry in entries)
                placed[placeOf(entry)] = entry;
            return placed.Any(entry => entry.Page is null) ? null : track.With([.. placed]);
        }
    }
}
