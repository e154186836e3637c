using MtEval.Core.Formats;
using MtEval.Core.Formats.TestSets;

namespace MtEval.Core.Joining;

/// <summary>Finds whether the sides' files have the same names below their folders. Then each name is a document, and each folder an author.</summary>
internal sealed class Mirror
{
    private readonly ImmutableList<FileReading> _candidates;
    private readonly ImmutableList<FileReading> _anchors;
    private readonly bool _keepsExtensions;
    private readonly Dictionary<FileReading, (string? Root, string Name)> _places = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<string> _names;

    // The references, or else the sources, say which documents there are.
    private Mirror(ImmutableList<FileReading> files)
    {
        // A tree's templates and notes have no language, and say nothing of its documents.
        var filed = files.Where(file => file.Place.HasLanguage).Select(file => file.Place.Side).ToHashSet();
        var telling = files.FindAll(file => file.Place.HasLanguage || !filed.Contains(file.Place.Side) || file.Declared.Any());
        _candidates = telling.FindAll(file => file.Place.Side == Side.Candidates);
        _anchors = telling.FindAll(file => file.Place.Side == Side.References) is [_, ..] references
            ? references
            : files.FindAll(file => file.Place.As == GivenAs.Source);
        _keepsExtensions = files
            .GroupBy(file => (file.Place.Side, file.Place.Pair, PathText.WithoutExtension(file.Place.Rest)))
            .Any(same => same.DistinctBy(file => file.Place.Rest).Count() > 1);

        var endings = _candidates.Select(Key).SelectMany(key => PathText.Starts(key).Select(start => key[start..]));
        Place(_anchors, [.. endings, .. GivenParts(_candidates)], needsMajority: false);
        var shared = PathText.SharedFolder(_anchors.Select(file => _places[file].Name));
        foreach (var file in _anchors)
            _places[file] = (_places[file].Root is { } root ? root + shared : null, _places[file].Name[shared.Length..]);
        foreach (var side in files.Where(file => !_places.ContainsKey(file)).GroupBy(file => file.Place.Side))
            Place([.. side], [.. _anchors.Select(file => _places[file].Name), .. GivenParts(_anchors)], needsMajority: true);

        // What a template calls a document, its counterparts are called too.
        var called = files.Where(file => file.Place.Part is not null).ToLookup(file => _places[file].Name, file => file.Place.Part!);
        foreach (var file in files)
            _places[file] = (_places[file].Root, file.Place.Part ?? called[_places[file].Name].FirstOrDefault(_places[file].Name));
        _names = [.. _anchors.Select(file => _places[file].Name)];
    }

    public static Diagnosed<ImmutableList<FileReading>> Apply(ImmutableList<FileReading> files)
    {
        if (!files.Exists(file => file.Place.Side != Side.Candidates))
            return OfFoldersAlone(files);
        if (!files.Exists(file => file.Place.IsExpanded) && !ShareNames(files))
            return files;
        var mirror = new Mirror(files);
        if (!mirror.Holds())
            return files;
        return mirror.CouldBeSystems() ? Diagnosed.Of(files, AssignmentMessages.SystemsOrDocuments) : mirror.Marked(files);
    }

    private static bool ShareNames(ImmutableList<FileReading> files)
    {
        var names = files.Where(file => file.Place.Side != Side.Candidates).Select(Stem).ToHashSet();
        return files.Count > 2 && files.Exists(file => file.Place.Side == Side.Candidates && names.Contains(Stem(file)));

        static string Stem(FileReading file) => Path.GetFileName(PathText.WithoutExtension(file.Place.Rest));
    }

    /// <summary>With nothing to mirror, the files of a folder are the documents of one system.</summary>
    private static ImmutableList<FileReading> OfFoldersAlone(ImmutableList<FileReading> files)
    {
        var several = files
            .Where(file => file.Place is { Folder: not null, Part: null })
            .GroupBy(file => file.Place.Folder)
            .Where(folder => folder.DistinctBy(file => file.Place.Rest).Count() > 1)
            .Select(folder => folder.Key)
            .ToHashSet();
        return files.ConvertAll(file => IsDocument(file) ? file with { Place = AsDocument(file.Place) } : file);

        bool IsDocument(FileReading file) =>
            file.Place.Part is null
            && several.Contains(file.Place.Folder)
            && file.Tracks.All(track => track.IsNamedAfterFile && track.Role == Side.Candidates);

        static Located AsDocument(Located place) =>
            place.For(PathText.WithoutExtension(place.Rest)[place.Folder!.Length..], "it is one of a folder's files");
    }

    private static IEnumerable<string> GivenParts(ImmutableList<FileReading> side) => side.Select(file => file.Place.Part).OfType<string>();

    private string Key(FileReading file) => _keepsExtensions ? file.Place.Rest : PathText.WithoutExtension(file.Place.Rest);

    /// <summary>Parts each path into the root below which it has a counterpart, and its name there.</summary>
    private void Place(ImmutableList<FileReading> side, HashSet<string> counterparts, bool needsMajority)
    {
        var below = side.Select(Key)
            .SelectMany(key => PathText.Starts(key).Select(start => (Root: key[..start], IsFound: counterparts.Contains(key[start..]))))
            .GroupBy(one => one.Root)
            .ToDictionary(root => root.Key, root => (All: root.Count(), Found: root.Count(one => one.IsFound)));
        foreach (var file in side)
        {
            var key = Key(file);
            var roots = PathText.Starts(key).Select(start => key[..start]).Where(root => below[root].Found > 0).ToList();
            var root = roots.Find(one => one == file.Place.Folder)
                ?? roots.Find(one => !needsMajority || 2 * below[one].Found > below[one].All)
                ?? roots.LastOrDefault();
            _places[file] = (root, key[(root ?? file.Place.Folder ?? PathText.FolderOf(key)).Length..]);
        }
    }

    private bool Holds()
    {
        // A wildcard of systems may take in a reference, which then has its own name.
        var paths = _anchors.Select(file => file.Place.Path).ToHashSet();
        var isSelf = _candidates.TrueForAll(file => paths.Contains(file.Place.Path));
        var matched = _candidates.FindAll(file => _names.Contains(_places[file].Name) && (isSelf || !paths.Contains(file.Place.Path)));
        if (matched.Count == 0)
            return false;
        if (IsStated)
            return true;
        if (isSelf && matched.TrueForAll(file => file.IsPlain && !file.Place.HasLanguage))
            return false;
        var names = matched.DistinctBy(file => _places[file].Name).Count();
        var isMost = 2 * matched.Count >= _candidates.Count || (names >= 2 && 2 * names >= _names.Count);
        return isMost && (_names.Count >= 2 || matched.Exists(file => file.Place.HasLanguage || file.Place.Folder is not null));
    }

    /// <summary>Whether a template names the documents, or the references are a folder.</summary>
    private bool IsStated =>
        _anchors.Exists(file => file.Place.Folder is not null) || _candidates.Concat(_anchors).Any(file => file.Place.Part is not null);

    private bool HasParts =>
        _candidates.Concat(_anchors).DistinctBy(file => _places[file].Name).Skip(1).Any()
        || _places.Keys.Any(file => file.Place.Part is not null);

    // Plain files of one length could as well be systems and translators.
    private bool CouldBeSystems() =>
        HasParts
        && !IsStated
        && _candidates.TrueForAll(file => file.Place.Folder is null)
        && _candidates
            .Concat(_anchors)
            .Where(file => file.Faults.IsEmpty)
            .GroupBy(file => file.Place.Pair)
            .All(same => same.All(file => file.IsPlain) && PlainTracks.CommonLength([.. same.Select(file => file.Tracks[0])]).IsOk);

    private ImmutableList<FileReading> Marked(ImmutableList<FileReading> files)
    {
        var hasParts = HasParts;
        var authors = files.GroupBy(file => file.Place.Side).ToDictionary(side => side.Key, side => AuthorsOfRoots([.. side]));

        return files.ConvertAll(Mark);

        FileReading Mark(FileReading file)
        {
            var place = file.Place;
            var (root, name) = _places[file];
            if (hasParts && place.Part is null && (root is not null || place.Side != Side.Sources))
                place = place.For(name.TrimEnd('/') is [_, ..] called ? called : ".", "the sides mirror each other");
            if (place.Author is null && root is not null)
                place = place.By(authors[place.Side][root], "that folder mirrors the other side");
            return file with { Place = place };
        }
    }

    /// <summary>A given folder names the one author below it. A folder that both sides have, such as LC_MESSAGES, names nobody.</summary>
    private Dictionary<string, string> AuthorsOfRoots(ImmutableList<FileReading> side)
    {
        var opposite = (side[0].Place.Side == Side.Candidates ? _anchors : _candidates)
            .Select(file => _places[file].Root)
            .FirstOrDefault(root => root is not null);
        var roots = side.Select(file => (_places[file].Root, Folder: file.Place.Part is null ? file.Place.Folder : null))
            .Where(one => one.Root is not null)
            .DistinctBy(one => one.Root)
            .ToList();
        var folders = roots.ToDictionary(
            one => one.Root!,
            one =>
                one.Folder is { } given && roots.Count(other => other.Folder == given) == 1
                    ? given
                    : PathText.WithoutSharedEnd(one.Root!, opposite ?? "")
        );
        var names = SystemNames.OfFolders(folders.Values);
        return folders.ToDictionary(root => root.Key, root => names[root.Value]);
    }
}
