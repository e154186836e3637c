using MtEval.Core.Formats;

namespace MtEval.Core.Joining;

/// <summary>Names the system or the translator of each file whose rows name none, and marks its tracks with all that its path says.</summary>
internal static class Authors
{
    public static ImmutableList<FileReading> Name(ImmutableList<FileReading> files)
    {
        var places = files.Select(file => file.Place).ToList();
        var namesIn = places.GroupBy(FolderOf).ToDictionary(folder => folder.Key, folder => folder.DistinctBy(place => place.Rest).Count());
        var named = new Dictionary<Located, Located>(ReferenceEqualityComparer.Instance);
        foreach (var side in places.Where(place => place.Author is null).GroupBy(place => place.Side))
        {
            var byFolder = side.ToLookup(place => IsFoldersOwn(place, namesIn[FolderOf(place)]));
            var folders = SystemNames.OfFolders(byFolder[true].Select(FolderOf));
            foreach (var place in byFolder[true])
                named[place] = place.By(folders[FolderOf(place)], "that is its folder");
            foreach (var (place, name) in byFolder[false].Zip(SystemNames.For([.. byFolder[false].Select(place => place.Rest)])))
                named[place] = place.By(name, "that is its file's name");
        }
        return files.ConvertAll(file =>
            Marked(file with { Place = named.GetValueOrDefault(file.Place, file.Place) }, isFinal: file.Place.Author is not null)
        );
    }

    private static string FolderOf(Located place) => place.Folder ?? PathText.FolderOf(place.Rest);

    /// <summary>Whether the folder is the author: its files differ only in their documents, or in the languages of their names.</summary>
    private static bool IsFoldersOwn(Located place, int namesInFolder)
    {
        var isRenamed = Path.GetFileName(place.Rest) != Path.GetFileName(place.Path);
        if (place.Part is not null && place.Folder is not null)
            return true;
        if (isRenamed && PathText.WithoutExtension(place.Rest) is "" or [.., '/'])
            return true;
        return namesInFolder == 1 && (place.Folder is not null || isRenamed);
    }

    private static FileReading Marked(FileReading file, bool isFinal)
    {
        var place = file.Place;
        var overrides =
            place.IsGiven(Subject.Name)
            && file.Tracks.Where(track => track.Role == place.Side).DistinctBy(track => track.Name).Count() == 1;
        return file with { Tracks = [.. file.Tracks.Select(Mark)] };

        Track Mark(Track track) =>
            track with
            {
                Name = track.IsNamedAfterFile || (overrides && track.Role == place.Side) ? place.Author! : track.Name,
                Folder = track.IsNamedAfterFile && !isFinal && place.Part is null ? FolderOf(place) : null,
                Part = place.Part,
                As = place.As,
            };
    }
}
