using System.IO.Enumeration;
using MtEval.Core.Formats.TestSets;
using MtEval.Core.Joining.Tracks;

namespace MtEval.Core.Joining.Discovery;

/// <summary>Turns the given paths into files, each with what its path says. Templates, folders and wildcards end here.</summary>
internal static class Locator
{
    public static List<Located> Locate(TestSetInput input)
    {
        List<Located> files =
        [
            .. Expand(input.Baselines, GivenAs.Baseline),
            .. Expand(input.Systems, GivenAs.System),
            .. Expand(input.Files, GivenAs.Import),
            .. Expand(input.References, GivenAs.Reference),
            .. Expand(input.ReferenceTrees, GivenAs.Trees),
            .. Expand(input.Source is null ? [] : [input.Source], GivenAs.Source),
            .. Expand(input.Documents is null ? [] : [input.Documents], GivenAs.Documents),
        ];
        return files.Exists(file => file.IsExpanded) ? PathLanguages.Read(WithoutStrays(files)) : PathLanguages.Read(files);
    }

    /// <summary>A folder or a template of systems easily takes in the files that have another role.</summary>
    private static List<Located> WithoutStrays(List<Located> files)
    {
        var systems = files.FindAll(file => file.As is GivenAs.System or GivenAs.Import);
        var taken = files
            .Where(file => file.As is not (GivenAs.System or GivenAs.Import) || !file.IsExpanded)
            .Select(file => file.Path)
            .ToHashSet();
        if (systems.TrueForAll(file => file.IsExpanded && taken.Contains(file.Path)))
            return files;
        return files.FindAll(file => file.As is not (GivenAs.System or GivenAs.Import) || !file.IsExpanded || taken.Add(file.Path));
    }

    private static IEnumerable<Located> Expand(ImmutableArray<InputFile> given, GivenAs role) =>
        given.SelectMany(file => Expand(new Located(file, role)));

    private static List<Located> Expand(Located given)
    {
        if (!given.File.IsOnDisk || File.Exists(given.Path))
            return [given];
        try
        {
            if (Directory.Exists(given.Path))
            {
                return InFolder(given) is [_, ..] found
                    ? found
                    : [Failing(given, ErrorKind.UnreadableFile, "This is a folder, and it holds no file of a known format.")];
            }
            var template = PathTemplate.IsOne(given.Path) ? new PathTemplate(given.Path) : null;
            if (template is not null && Files(given, template.Paths()) is [_, ..] matches)
                return matches.ConvertAll(template.Apply);
            return given.Path.Contains('{')
                ? [Failing(given, ErrorKind.FileNotFound, $"There is no such file. A template may hold {PathTemplate.HoleNames}.")]
                : [given];
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return [Failing(given, ErrorKind.UnreadableFile, failure.Message)];
        }
    }

    // A link to a folder may lead in a circle.
    private static List<Located> InFolder(Located given)
    {
        var options = new EnumerationOptions { RecurseSubdirectories = true, IgnoreInaccessible = false };
        var paths = new FileSystemEnumerable<string>(given.Path, (ref entry) => entry.ToSpecifiedFullPath(), options)
        {
            ShouldIncludePredicate = (ref entry) => !entry.IsDirectory && entry.FileName[0] != '.' && !entry.FileName.StartsWith("~$"),
            ShouldRecursePredicate = (ref entry) => entry.FileName[0] != '.' && !entry.Attributes.HasFlag(FileAttributes.ReparsePoint),
        };
        var folder = given.Rest.TrimEnd('/') + '/';
        return [.. Files(given, paths).Where(file => FormatList.IsKnown(file.File)).Select(file => file with { Folder = folder })];
    }

    private static List<Located> Files(Located given, IEnumerable<string> paths) =>
        [
            .. paths
                .Order(StringComparer.Ordinal)
                .Select(path => new Located(InputFile.At(path, given.File.Encoding), given.As) { IsExpanded = true }),
        ];

    private static Located Failing(Located given, ErrorKind kind, string cause) =>
        new(new InputFile(given.Path, () => throw given.File.At(0).Fault(kind, cause)), given.As);
}
