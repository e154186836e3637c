namespace MtEval.Core.Formats;

internal static class SystemNames
{
    /// <summary>Each file's name without its extension. Names that collide get their extension back, or else as many folders as tell them apart.</summary>
    public static string[] For(IReadOnlyList<string> paths)
    {
        var names = paths.Select(Stem).ToArray();
        if (paths.Count == 1)
            return names;
        foreach (var clash in Enumerable.Range(0, paths.Count).GroupBy(i => names[i]).ToArray())
        {
            var distinct = clash.Select(i => paths[i]).Distinct().ToArray();
            var deepest = distinct.Max(path => Folders(path).Length);
            var spell = Enumerable
                .Range(0, deepest + 1)
                .SelectMany(depth =>
                    new Func<string, string>[]
                    {
                        path => Spell(path, depth, Stem(path)),
                        path => Spell(path, depth, Path.GetFileName(path)),
                    }
                )
                .FirstOrDefault(spelling => distinct.DistinctBy(spelling).Count() == distinct.Length, path => path);
            foreach (var i in clash)
                names[i] = spell(paths[i]);
        }
        return names;
    }

    /// <summary>Each folder's name, with as many folders above it as tell different ones apart.</summary>
    public static Dictionary<string, string> OfFolders(IEnumerable<string> paths)
    {
        var folders = paths.Distinct().ToDictionary(path => path, path => Folders(Path.GetFullPath(Path.Join(path, "file"))));
        var uses = folders.Values.DistinctBy(own => string.Join('/', own)).SelectMany(Endings).CountBy(ending => ending).ToDictionary();
        return folders.ToDictionary(
            folder => folder.Key,
            folder => Endings(folder.Value).FirstOrDefault(ending => uses[ending] == 1, folder.Key)
        );

        static IEnumerable<string> Endings(string[] names) =>
            Enumerable.Range(1, names.Length).Select(depth => string.Join('/', names[^depth..]));
    }

    /// <summary>Whether one is the other with a path or an extension.</summary>
    public static bool AreAlike(string a, string b) => Stem(a) == b || a == Stem(b) || Path.GetFileName(a) == Path.GetFileName(b);

    private static string Stem(string path) =>
        Path.GetFileNameWithoutExtension(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path)
            is { Length: > 0 } stem
            ? stem
            : Path.GetFileName(path);

    private static string[] Folders(string path) => path.Split(Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar)[..^1];

    private static string Spell(string path, int depth, string name) => string.Join('/', Folders(path).TakeLast(depth).Append(name));
}
