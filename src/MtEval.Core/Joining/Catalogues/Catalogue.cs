using System.Collections.ObjectModel;
using MtEval.Core.Formats.TestSets;

namespace MtEval.Core.Joining;

/// <summary>A program's texts for one module in one language.</summary>
internal sealed record Catalogue(Located Place, Track Track)
{
    public string? Language => Track.Pair.Target;

    /// <summary>What the files of one module have in common: their path without its language. Android merges a folder's files.</summary>
    public string Module { get; init; } = Place.Rest;

    public ReadOnlySet<string> Ids { get; init; } = ReadOnlySet<string>.Empty;

    /// <summary>The catalogues in some files. An empty file is one too, and lacks every key.</summary>
    public static List<Catalogue> In(IEnumerable<FileReading> files)
    {
        var each =
            from file in files
            let isAndroid = file.Place.File.Extension == ".xml"
                && PathText.FolderOf(file.Place.Rest).EndsWith("/values/", StringComparison.Ordinal)
            let empty = new Track(file.Place.Author!, file.Place.Path, Side.Candidates, StoredRows.None)
            {
                Pair = file.Place.Pair,
                Part = file.Place.Part,
                As = file.Place.As,
            }
            from track in file.IsEmpty ? [empty] : file.Tracks
            orderby Path.GetFileName(file.Place.Path) == "strings.xml" ? 0 : 1
            select new Catalogue(file.Place, track) { Module = isAndroid ? PathText.FolderOf(file.Place.Rest) : file.Place.Rest };
        return [.. each.GroupBy(one => (one.Module, one.Language, one.Track.Name, one.Place.As), (_, same) => Merged([.. same]))];
    }

    private static Catalogue Merged(List<Catalogue> parts)
    {
        var track = Track.Concat(parts.ConvertAll(part => part.Track)) with { Origin = parts[0].Track.Origin };
        return parts[0] with { Track = track, Ids = new(track.Entries.Select(entry => entry.Id).OfType<string>().ToHashSet()) };
    }
}
