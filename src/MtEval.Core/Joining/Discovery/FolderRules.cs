using System.IO.Enumeration;

namespace MtEval.Core.Joining;

/// <summary>Which files a folder stands for.</summary>
internal static class FolderRules
{
    /// <summary>Hidden files, Office's lock files, and the folders of other people's packages.</summary>
    private static readonly string[] PassedOver =
    [
        ".*",
        "~$*",
        "node_modules",
        "bower_components",
        "jspm_packages",
        "site-packages",
        "Pods",
    ];

    private static readonly string[] ManifestsAndLicences = (
        "package.json *-lock.json *-lock.yaml npm-shrinkwrap.json composer.json bower.json tsconfig*.json jsconfig.json pubspec.yaml l10n.yaml "
        + "crowdin.y*ml docker-compose*.y*ml gradle*.properties requirements*.txt CMakeLists.txt robots.txt "
        + "LICEN?E*.txt COPYING*.txt NOTICE.txt AUTHORS.txt"
    ).Split(' ');

    public static IEnumerable<string> FilesIn(string folder) => FilesIn(folder, [RealPath(new DirectoryInfo(folder))]);

    /// <summary>In a language's folder, such a name is a document's.</summary>
    public static bool IsNoTranslation(Located file) =>
        file is { Folder: { } folder, Part: null }
        && Matches(ManifestsAndLicences, Path.GetFileName(file.Path))
        && !LanguageSpot.In(file.Rest, folder.Length).Any(spot => spot.Likeness >= Likeness.Code);

    /// <summary>Links are followed, unless they lead to a folder that holds one of those already <paramref name="entered"/>.</summary>
    private static IEnumerable<string> FilesIn(string folder, ImmutableList<string> entered) =>
        from entry in new DirectoryInfo(folder).EnumerateFileSystemInfos()
        where !Matches(PassedOver, entry.Name)
        let path = Path.Join(folder, entry.Name)
        let real = entry is DirectoryInfo inner ? RealPath(inner) : null
        where real is null || !entered.Exists(known => known.StartsWith(real, StringComparison.Ordinal))
        from file in real is null ? [path] : FilesIn(path, entered.Add(real))
        select file;

    /// <summary>Without any link in it, and with a separator at its end.</summary>
    private static string RealPath(DirectoryInfo folder)
    {
        var target = folder.Parent is null ? folder : folder.ResolveLinkTarget(returnFinalTarget: true) as DirectoryInfo ?? folder;
        return target.Parent is null ? target.FullName : RealPath(target.Parent) + target.Name + Path.DirectorySeparatorChar;
    }

    private static bool Matches(string[] patterns, string name) =>
        Array.Exists(patterns, pattern => FileSystemName.MatchesSimpleExpression(pattern, name));
}
