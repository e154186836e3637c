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

    /// <summary>The tracks, in the order in which they began.</summary>
    public IEnumerable<Track> Finish(bool toleratesSurplus = false) =>
        _builders
            .Select(entry =>
                entry.Value.Build(toleratesSurplus) with
                {
                    Pair = entry.Key.Pair,
                    IsNamedAfterFile = fileName is not null && entry.Key.Author is null,
                }
            )
            .GroupBy(track => (track.Role, track.Name))
            .SelectMany(own => ByLanguage([.. own]))
            .OrderBy(track => track.Entries.IsEmpty ? 0 : track.Entries[0].Order);

    /// <summary>In a file of one language, a row that names none has that one.</summary>
    private IEnumerable<Track> ByLanguage(Track[] tracks)
    {
        if (tracks.Length == 1 || fileName is null)
            return tracks;
        var only = tracks.Select(track => track.Pair.Target).OfType<string>().Distinct().ToList() is [var one] ? one : null;
        var pairs = Array.ConvertAll(tracks, track => (track.Name, Pair: track.Pair.Or(new(null, only))));
        var settled = LanguageGroups.Of(pairs, []);
        return tracks
            .Zip(pairs, (track, stated) => track with { Pair = settled[stated.Pair] })
            .GroupBy(track => track.Pair)
            .Select(parts => Track.Interleave([.. parts]));
    }
}
