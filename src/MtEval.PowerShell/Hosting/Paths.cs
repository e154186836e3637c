namespace MtEval.PowerShell.Hosting;

/// <summary>Turns PowerShell's paths into the file system's, through the session's current location and drives.</summary>
internal static class Paths
{
    public static string Literal(PSCmdlet cmdlet, string path)
    {
        try
        {
            var resolved = cmdlet.SessionState.Path.GetUnresolvedProviderPathFromPSPath(path, out var provider, out _);
            return provider.Name == "FileSystem" ? resolved : throw NotFound(path, "This is not a path in the file system.");
        }
        catch (Exception failure) when (failure is SessionStateException or ArgumentException or InvalidOperationException)
        {
            throw NotFound(path, failure.Message);
        }
    }

    /// <summary>The files that each pattern matches, in ordinal order, or if none does the pattern itself, which then is a file that is not found. A file that has the very name wins, so brackets need no escaping.</summary>
    public static IEnumerable<string> Expand(PSCmdlet cmdlet, IEnumerable<string> patterns)
    {
        // PowerShell looks at the machine's mounts for each path, so files that follow one another in a folder share its answer.
        var given = default(string);
        var resolved = "";
        foreach (var pattern in patterns)
        {
            var name = pattern[(pattern.AsSpan().LastIndexOfAny("/\\:") + 1)..];
            var folder = name is [not ('.' or '~'), .., not ('.' or ' ')] ? pattern[..^name.Length] : null;
            var literal = folder is not null && folder == given ? resolved + name : Literal(cmdlet, pattern);
            (given, resolved) =
                folder is not null && literal.EndsWith(name, StringComparison.Ordinal) ? (folder, literal[..^name.Length]) : (null, "");
            foreach (var path in Expand(cmdlet, pattern, literal))
                yield return path;
        }
    }

    private static string[] Expand(PSCmdlet cmdlet, string pattern, string literal)
    {
        if (File.Exists(literal) || !(WildcardPattern.ContainsWildcardCharacters(pattern) || pattern.Contains('`')))
            return [literal];
        var matches = Matches(cmdlet, pattern);
        if (matches.Length == 0 && pattern.Contains('['))
            matches = Matches(cmdlet, pattern.Replace("[", "`[").Replace("]", "`]"));
        return matches.Length > 0 ? matches : [literal];
    }

    /// <summary>The path of a piped file, as Get-ChildItem, Get-Item and Resolve-Path give one, also from a job; null for anything else.</summary>
    public static string? OfPiped(PSCmdlet cmdlet, PSObject? value) =>
        value?.BaseObject switch
        {
            FileSystemInfo file => file.FullName,
            PathInfo resolved => Literal(cmdlet, resolved.Path),
            PSCustomObject when value.TypeNames.Contains("Deserialized.System.IO.FileInfo") => Values.Text(
                Values.Member(value, "FullName")
            ),
            _ => null,
        };

    /// <summary>A test of whether a path names one of these files, through links and in whatever letter case the file system allows.</summary>
    public static Func<string, bool> IsAmong(IEnumerable<InputFile> files)
    {
        var folders = new Dictionary<string, string>();
        var known = files.Select(file => Real(file.Name, folders)).ToLookup(path => path, StringComparer.OrdinalIgnoreCase);
        return path =>
            known.Count > 0 && Real(path, folders) is var real && known[real].Any(other => other == real || IgnoresCase(other, real));
    }

    /// <summary>Whether a text that was given as a segment is the name of a file, or a wildcard that matches some.</summary>
    public static bool NamesFile(PSCmdlet cmdlet, string text)
    {
        if (text.Length is 0 or > 400 || text.AsSpan().ContainsAny("\n\0") || text.AsSpan(Math.Min(2, text.Length)).Contains(':'))
            return false;
        try
        {
            return File.Exists(Literal(cmdlet, text))
                || (text.Contains('*') && !text.Contains(' ') && Path.HasExtension(text) && Matches(cmdlet, text).Length > 0);
        }
        catch (Refusal)
        {
            return false;
        }
    }

    private static string Real(string path, Dictionary<string, string> known)
    {
        if (known.TryGetValue(path, out var found))
            return found;
        try
        {
            var real = Path.GetDirectoryName(path) is { Length: > 0 } folder
                ? Path.Join(Real(folder, known), Path.GetFileName(path))
                : path;
            return known[path] = File.ResolveLinkTarget(real, returnFinalTarget: true) is { } target ? Real(target.FullName, known) : real;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return path;
        }
    }

    // Two spellings are two files only where the folder that they part in lists both.
    private static bool IgnoresCase(string first, string second)
    {
        while (Path.GetDirectoryName(first) is { } a && Path.GetDirectoryName(second) is { } b && a != b)
            (first, second) = (a, b);
        return Path.Exists(first)
            && Path.Exists(second)
            && (
                Path.GetDirectoryName(first) is not { } folder
                || Directory.EnumerateFileSystemEntries(folder).Count(entry => entry == first || entry == second) < 2
            );
    }

    private static Refusal NotFound(string path, string cause) => new(new EvalError(ErrorKind.FileNotFound, $"{path}: {cause}", path));

    private static string[] Matches(PSCmdlet cmdlet, string pattern)
    {
        try
        {
            // Folders count only where no file matches, since a wildcard of files may take in a folder beside them.
            var found = cmdlet.GetResolvedProviderPathFromPSPath(pattern, out _).Order(StringComparer.Ordinal).ToLookup(File.Exists);
            return [.. found[found.Contains(true)]];
        }
        catch (Exception failure) when (failure is ItemNotFoundException or WildcardPatternException)
        {
            return [];
        }
    }
}
