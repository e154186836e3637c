using System.IO.Enumeration;
using MtEval.Core.Formats.TestSets;

namespace MtEval.Core.Joining;

/// <summary>The first stage: turns the given paths into files, each with what its path says. Templates, folders and wildcards end here.</summary>
internal static class FileDiscovery
{
    public static Diagnosed<ImmutableList<Located>> Find(TestSetInput input)
    {
        ImmutableList<Located> all =
        [
            .. Expand(input.Baselines, GivenAs.Baseline),
            .. Expand(input.Systems, GivenAs.System),
            .. Expand(input.Files, GivenAs.Import),
            .. Expand(input.References, GivenAs.Reference),
            .. Expand(input.ReferenceTrees, GivenAs.Trees),
            .. Expand(input.Source is null ? input.Sources : input.Sources.Add(input.Source), GivenAs.Source),
            .. Expand(input.Documents is null ? [] : [input.Documents], GivenAs.Documents),
        ];
        var shared = PathText.SharedFolder(all.Select(file => file.Folder ?? PathText.Slashed(file.Path))).Length;
        var kept = all.RemoveAll(file => input.Exclude.Any(pattern => IsExcluded(PathText.Slashed(file.Path)[shared..], pattern)));
        var files = PathLanguages.Read(WithoutStrays(kept.RemoveAll(FolderRules.IsNoTranslation)));
        var emptied = all.Where(file => file.Folder is not null)
            .GroupBy(file => file.As)
            .FirstOrDefault(same => !files.Exists(file => file.As == same.Key));
        if (emptied is not null)
            return FileMessages.NoTranslations(emptied.First().Folder!.TrimEnd('/'));

        var excludesInVain = !input.Exclude.IsEmpty && kept.Count == all.Count && !all.Exists(file => file.IsExpanded);
        return Diagnosed.Of(files, excludesInVain ? FileMessages.NoEffect(Setting.Exclude, "no file matches it") : null);
    }

    /// <summary>A pattern stands for a file or a folder, at any depth.</summary>
    private static bool IsExcluded(string path, string pattern) =>
        FileSystemName.MatchesSimpleExpression($"*/{pattern.Replace('\\', '/').Trim('/')}/*", $"/{path}/");

    /// <summary>A folder or a template of systems easily takes in the files that have another role.</summary>
    private static ImmutableList<Located> WithoutStrays(ImmutableList<Located> files)
    {
        var taken = files.Where(file => !MayStray(file)).Select(file => file.Path).ToHashSet();
        var areAllTaken = files.TrueForAll(file =>
            file.As is not (GivenAs.System or GivenAs.Import) || (file.IsExpanded && taken.Contains(file.Path))
        );
        return areAllTaken ? files : files.FindAll(file => !MayStray(file) || taken.Add(file.Path));

        static bool MayStray(Located file) => file is { As: GivenAs.System or GivenAs.Import, IsExpanded: true };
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
                var known = Files(given, FolderRules.FilesIn(given.Path)).FindAll(file => FormatList.IsKnown(file.File));
                return known.Count > 0
                    ? known.ConvertAll(file => file with { Folder = given.Rest.TrimEnd('/') + '/' })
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

    private static List<Located> Files(Located given, IEnumerable<string> paths) =>
        [
            .. paths
                .Order(StringComparer.Ordinal)
                .Select(path => new Located(InputFile.At(path, given.File.Encoding), given.As) { IsExpanded = true }),
        ];

    private static Located Failing(Located given, ErrorKind kind, string cause) =>
        new(new InputFile(given.Path, () => throw given.File.At(0).Fault(kind, cause)), given.As);
}
