using MtEval.Core.Formats;

namespace MtEval.Core.Joining;

/// <summary>Makes one track of the files that are one system or translator, where the other side has no files to mirror them.</summary>
internal static class FileGroups
{
    public static InputTracks Merge(InputTracks input, RowStore store)
    {
        var keepsParts = input.Systems.Concat(input.References).All(track => track.Part is not null || track.ServesAll);
        if (!keepsParts && input.Systems.Concat(input.References).Concat(input.GivenSources).Any(track => track.Part is not null))
        {
            ImmutableArray<Track> Fold(ImmutableArray<Track> tracks) => Folded(tracks, store);
            input = input with
            {
                Systems = Fold(input.Systems),
                References = Fold(input.References),
                Sources = Fold(input.Sources),
                GivenSources = Fold(input.GivenSources),
            };
        }

        var systems = input.References.IsEmpty ? input.Systems : InFolders(input.Systems, input.References);
        return input with { Systems = Joined(systems, IsNamedByItsRows), References = InFolders(input.References, input.Systems) };
    }

    // Rows that name the same system in several files are its parts.
    private static bool IsNamedByItsRows(Track system) => system is { Folder: null, Entries.IsEmpty: false, IsNamedAfterFile: false };

    /// <summary>Each author's parts one after another, as documents of those names.</summary>
    private static ImmutableArray<Track> Folded(ImmutableArray<Track> tracks, RowStore store)
    {
        var named = tracks.Select(track =>
            track.Part is null ? track : TrackBuilder.Of(store, track with { Part = "" }, InDocument(track))
        );
        return [.. Joined([.. named], track => track.Part is not null).Select(track => track with { Part = null })];

        static IEnumerable<TestRow> InDocument(Track track) =>
            track.Read(track.Required).Select(row => row with { Document = row.Document ?? track.Part });
    }

    private static ImmutableArray<Track> Joined(ImmutableArray<Track> tracks, Func<Track, bool> mayJoin) =>
        [
            .. tracks
                .GroupBy(track => mayJoin(track) ? (track.Name, track.Pair, track.IsBaseline, track.Role, track.Part) : new object())
                .Select(parts => Track.Concat([.. parts])),
        ];

    /// <summary>The files of a folder are one author's, named after it, where they hold different documents or languages.</summary>
    private static ImmutableArray<Track> InFolders(ImmutableArray<Track> tracks, ImmutableArray<Track> otherSide)
    {
        var loose = tracks.Where(track => track.Folder is not null && (track.Pair.Target is not null || !track.Entries.IsEmpty)).ToList();
        if (loose.Count < 2 || loose.TrueForAll(track => track.Pair == loose[0].Pair && track.RunsParallelTo(loose[0])))
            return tracks;

        // A file that shares nothing with the other side is no part of this job. It stays alone, so that its error costs only itself.
        var other = new OtherSide(otherSide);
        var groups = loose
            .Where(other.Knows)
            .GroupBy(track => (track.Folder, track.IsBaseline))
            .Where(files =>
                files.DistinctBy(track => track.Name).Count() > 1
                && files.GroupBy(track => track.Pair).All(same => AreDifferentDocuments([.. same], other))
            )
            .ToList();
        var names = SystemNames.OfFolders(groups.Select(files => files.Key.Folder!));
        var members = groups.SelectMany(files => files).ToHashSet<Track>(ReferenceEqualityComparer.Instance);
        var renamed = tracks.Select(track =>
            members.Contains(track) ? track with { Name = names[track.Folder!], Folder = null, IsNamedAfterFile = false } : track
        );
        return Joined([.. renamed], track => track.Folder is null && names.ContainsValue(track.Name));
    }

    /// <summary>Documents may share a few sources, but no id. Their names count where the other side has the same.</summary>
    private static bool AreDifferentDocuments(Track[] tracks, OtherSide other)
    {
        if (tracks.Length == 1)
            return true;
        var bySource = tracks.All(track => track.HasSources);
        var byDocument = tracks.All(track => track.Entries is [{ Document: { } first }, ..] && other.Documents.Contains(first));
        var seen = new HashSet<(string?, ulong)>();
        var areComparable = bySource || byDocument || tracks.All(track => track.HasIds);
        return areComparable && !tracks.All(other.IsFilledBy) && tracks.All(IsNew);

        bool IsNew(Track track)
        {
            var keys = track
                .Entries.Select(entry => (byDocument ? entry.Document : null, bySource ? entry.Source : TextKey.Of(entry.Id)))
                .Distinct()
                .ToList();
            var added = keys.Count(seen.Add);
            return keys.Count > 0 && (bySource ? 2 * added > keys.Count : added == keys.Count);
        }
    }

    private sealed class OtherSide(ImmutableArray<Track> tracks)
    {
        private readonly HashSet<ulong> _keys =
        [
            .. tracks
                .SelectMany(track => track.Entries)
                .SelectMany(entry => new[] { entry.Source, TextKey.Of(entry.Id) })
                .Where(key => key != TextKey.None),
        ];
        private readonly bool _hasSources = tracks.Any(track => track.HasSources);

        public HashSet<string?> Documents { get; } =
        [.. tracks.SelectMany(track => track.Entries).Select(entry => entry.Document).OfType<string>()];

        /// <summary>Whether it has only its order to go by, and the track alone is as long.</summary>
        public bool IsFilledBy(Track track) => tracks.All(own => !own.IsKeyed && !own.ServesAll && own.Required == track.Count);

        public bool Knows(Track track) =>
            _keys.Count == 0
            || track.Entries.Any(entry =>
                _keys.Contains(track.HasSources && _hasSources ? entry.Source : TextKey.Of(entry.Id))
                || (!track.HasSources && Documents.Contains(entry.Document))
            );
    }
}
