namespace MtEval.Core.Joining;

/// <summary>Paths as text, with forward slashes.</summary>
internal static class PathText
{
    public static string Slashed(string path) => path.Replace(Path.DirectorySeparatorChar, '/');

    public static bool IsSeparator(char c) => c is '/' or '.' or '_' or '-' or ' ';

    /// <summary>With its last slash.</summary>
    public static string FolderOf(string path) => path[..(path.LastIndexOf('/') + 1)];

    public static string WithoutExtension(string path)
    {
        var plain = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path;
        return plain.LastIndexOf('.') is var dot && dot > plain.LastIndexOf('/') ? plain[..dot] : plain;
    }

    /// <summary>Where each folder's name and the file's name starts, outermost first.</summary>
    public static IEnumerable<int> Starts(string path) => Enumerable.Range(0, path.Length + 1).Where(i => i == 0 || path[i - 1] == '/');

    /// <summary>The folders that all these paths are in.</summary>
    public static string SharedFolder(IEnumerable<string> paths) =>
        FolderOf(paths.DefaultIfEmpty("").Aggregate((shared, path) => shared[..shared.AsSpan().CommonPrefixLength(path)]));

    /// <summary>A folder's path without the last folders that another's has too, unless they are one.</summary>
    public static string WithoutSharedEnd(string folder, string other)
    {
        var end = Starts(folder).First(start => other.EndsWith('/' + folder[start..], StringComparison.Ordinal) || start == folder.Length);
        return end <= 1 ? folder : folder[..end];
    }

    /// <summary>The path without a piece and one separator beside it. A file keeps some extension, so that its stem stays whole.</summary>
    public static string Without(string path, int start, int length)
    {
        var end = start + length;
        var before = start == 0 ? '/' : path[start - 1];
        if (end == path.Length)
            return path[..start] + (before == '.' ? "txt" : "");
        if (before != '/')
            return IsSeparator(before) ? path.Remove(start - 1, length + 1) : path.Remove(start, length);
        var isStem = WithoutExtension(path).Length == end;
        return path.Remove(start, isStem || !IsSeparator(path[end]) ? length : length + 1);
    }
}
