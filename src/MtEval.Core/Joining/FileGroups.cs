using MtEval.Core.Formats;

namespace MtEval.Core.Joining;

/// <summary>A job often comes as a file for each document or language. Such files are one system, named after their folder, or one translator.</summary>
internal static class FileGroups
{
    public static InputTracks Merge(InputTracks input, RowStore store, RunContext context)
    {
        var (systems, references) = (input.Systems, input.References);
        if (systems.Length + references.Length > 2 && references.Length > 0)
        {
            (systems, references) = NamedByFiles(systems, references, store, context);
            (systems, references) = (InFolders(systems, references), InFolders(references, systems));
        }
        return input with { Systems = Parts(systems), References = references };
    }

    /// <summary>Rows that name the same system in several files are its parts.</summary>
    private static ImmutableArray<Track> Parts(ImmutableArray<Track> systems) =>
        systems.All(system => system.IsNamedAfterFile)
            ? systems
            :
            [
                .. systems
                    .GroupBy(system =>
                        system.IsNamedAfterFile || system.Entries.IsEmpty ? new object() : (system.Name, system.Pair, system.IsBaseline)
                    )
                    .Select(parts => Joined([.. parts])),
            ];

    private static Track Joined(Track[] parts) => Track.Concat(parts);

    /// <summary>Where the two sides' files have the same names, those names are their languages, or else their documents.</summary>
    private static (ImmutableArray<Track>, ImmutableArray<Track>) NamedByFiles(
        ImmutableArray<Track> systems,
        ImmutableArray<Track> references,
        RowStore store,
        RunContext context
    )
    {
        var paths = references.Select(track => track.Origin).ToHashSet();
        var shared = systems
            .Where(track => track.IsNamedAfterFile && !paths.Contains(track.Origin))
            .Select(Stem)
            .Intersect(references.Where(track => track.IsNamedAfterFile).Select(Stem))
            .ToHashSet();
        if (shared.Count < 2)
            return (systems, references);

        var areLanguages = shared.All(stem => LanguageIn(stem) is not null) && shared.Select(LanguageIn).Distinct().Count() > 1;
        if (!areLanguages && systems.Concat(references).Any(track => shared.Contains(Stem(track)) && track.Entries.IsEmpty))
        {
            context.Warn(
                "The candidates' and the references' plain files have the same names, yet each file of candidates is scored against all the references. If they are different documents, score each pair alone and use Merge-Score."
            );
            return (systems, references);
        }
        return ([.. systems.Select(Named)], [.. references.Select(Named)]);

        Track Named(Track track) =>
            !track.IsNamedAfterFile ? track
            : (areLanguages ? LanguageIn(Stem(track)) : null) is { } language ? track with { Pair = track.Pair.Or(new(null, language)) }
            : track.Entries is [{ Document: null }, ..]
                ? TrackBuilder.Of(store, track, track.Read(null, track.Count).Select(row => row! with { Document = Stem(track) }))
            : track;
    }

    private static string Stem(Track track) => SystemNames.For([track.Origin])[0];

    // As in de.json, Strings.de-CH.resx and messages_de.po.
    private static string? LanguageIn(string stem) =>
        Languages.Recognize(stem)
        ?? Languages.Recognize(stem.Split('.')[^1])
        ?? (stem.Split('_', 2) is [_, var ending] ? Languages.Recognize(ending) : null);

    private static ImmutableArray<Track> InFolders(ImmutableArray<Track> tracks, ImmutableArray<Track> otherSide)
    {
        if (tracks.Count(track => track.IsNamedAfterFile && (track.Pair.Target is not null || !track.Entries.IsEmpty)) < 2)
            return tracks;
        if (tracks.All(track => track.Pair == tracks[0].Pair && track.RunsParallelTo(tracks[0])))
            return tracks;
        var documents = otherSide.SelectMany(track => track.Entries).Select(entry => entry.Document).OfType<string>().ToHashSet();
        var known = otherSide
            .SelectMany(track => track.Entries)
            .SelectMany(entry => new[] { entry.Source, TextKey.Of(entry.Id) })
            .Where(key => key != TextKey.None)
            .ToHashSet();
        var folders = tracks
            .GroupBy(track => track.IsNamedAfterFile ? (Path.GetDirectoryName(track.Origin), track.IsBaseline) : new object())
            .Select(folder => folder.ToArray())
            .ToArray();

        // A file that shares nothing with the other side is no part of this job. It stays alone, so that its error costs only itself.
        var groups = folders
            .Select(folder =>
                Array.FindAll(folder, track =>
                    known.Count == 0
                    || Keys(track, otherSide.Any(other => other.HasSources)).Any(known.Contains)
                    || track.Entries.Any(entry => documents.Contains(entry.Document!) && !track.HasSources)
                )
            )
            .Where(parts =>
                parts.DistinctBy(track => track.Origin).Count() > 1
                && parts.GroupBy(track => track.Pair).All(same => AreDifferentDocuments([.. same], documents))
            )
            .ToArray();
        var names = SystemNames.OfFolders([.. groups.Select(parts => parts[0].Origin)]);
        return
        [
            .. tracks.SelectMany(track =>
                Array.FindIndex(groups, parts => parts.Contains(track, ReferenceEqualityComparer.Instance)) is not (>= 0 and var group)
                    ? [track]
                : Array.FindAll(groups[group], part => part.Pair == track.Pair) is var same && ReferenceEquals(same[0], track)
                    ? [Joined(same) with { Name = names[group] }]
                : Array.Empty<Track>()
            ),
        ];
    }

    private static IEnumerable<ulong> Keys(Track track, bool otherSideHasSources) =>
        track.Entries.Select(entry => track.HasSources && otherSideHasSources ? entry.Source : TextKey.Of(entry.Id));

    /// <summary>Documents tell files apart where the other side knows them by the same names; otherwise their sources do, or else their ids.</summary>
    private static bool AreDifferentDocuments(Track[] tracks, HashSet<string> documents)
    {
        if (tracks.Length == 1)
            return true;
        var byDocument = tracks.All(track => track.Entries is [{ Document: { } first }, ..] && documents.Contains(first));
        var seen = new HashSet<(string?, ulong)>();
        return tracks.All(track =>
        {
            var keys = track
                .Entries.Select(entry => (byDocument ? entry.Document : null, track.HasSources ? entry.Source : TextKey.Of(entry.Id)))
                .Distinct()
                .ToList();
            return keys.Count > 0 && 2 * keys.Count(seen.Add) > keys.Count;
        });
    }
}
