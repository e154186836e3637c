namespace MtEval.PowerShell.Hosting;

/// <summary>Turns PowerShell's paths into the file system's, through the session's current location and drives.</summary>
internal static class Paths
{
    public static string Literal(PSCmdlet cmdlet, string path)
    {
        try
        {
            var resolved = cmdlet.SessionState.Path.GetUnresolvedProviderPathFromPSPath(path, out var provider, out _);
            return provider.Name == "FileSystem"
                ? resolved
                : throw new Location(path).Fault(ErrorKind.FileNotFound, "This is not a path in the file system.");
        }
        catch (Exception failure) when (failure is SessionStateException or ArgumentException or InvalidOperationException)
        {
            throw new Location(path).Fault(ErrorKind.FileNotFound, failure.Message);
        }
    }

    /// <summary>The files that a pattern matches, in ordinal order. A file that has the very name wins, so brackets need no escaping.</summary>
    public static string[] Expand(PSCmdlet cmdlet, string pattern)
    {
        var literal = Literal(cmdlet, pattern);
        if (File.Exists(literal) || !(WildcardPattern.ContainsWildcardCharacters(pattern) || pattern.Contains('`')))
            return [literal];
        var matches = Matches(cmdlet, pattern);
        if (matches.Length == 0 && pattern.Contains('['))
            matches = Matches(cmdlet, pattern.Replace("[", "`[").Replace("]", "`]"));
        return matches.Length > 0 ? matches : throw new Location(literal).Fault(ErrorKind.FileNotFound, "No file matches this.");
    }

    private static string[] Matches(PSCmdlet cmdlet, string pattern)
    {
        try
        {
            return [.. cmdlet.GetResolvedProviderPathFromPSPath(pattern, out _).Where(File.Exists).Order(StringComparer.Ordinal)];
        }
        catch (Exception failure) when (failure is ItemNotFoundException or WildcardPatternException)
        {
            return [];
        }
    }
}
