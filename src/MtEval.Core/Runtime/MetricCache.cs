namespace MtEval.Core;

/// <summary>Where learned metrics and the judge keep their answers.</summary>
public static class MetricCache
{
    /// <summary>The cache's file: in the folder that MTEVAL_CACHE names, or else in the user's cache folder. Null where that variable is "off".</summary>
    public static string? File =>
        Environment.GetEnvironmentVariable("MTEVAL_CACHE") switch
        {
            null or "" => Path.Join(UsersFolder, "mteval", FileName),
            var setting when setting.Equals("off", StringComparison.OrdinalIgnoreCase) => null,
            var folder => Path.GetFullPath(Path.Join(folder, FileName)),
        };

    private static string FileName => "answers.sqlite";

    private static string UsersFolder
    {
        get
        {
            if (OperatingSystem.IsWindows())
                return Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData);

            var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify);
            var usual = OperatingSystem.IsMacOS() ? Path.Join(home, "Library", "Caches") : Path.Join(home, ".cache");
            return Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { Length: > 0 } stated ? stated : usual;
        }
    }

    /// <summary>Deletes every answer. Models stay.</summary>
    public static FSharpResult<Unit, EvalError> Clear()
    {
        var file = File;
        try
        {
            // SQLite keeps its latest changes beside the file.
            foreach (var path in new[] { file, $"{file}-wal", $"{file}-shm" }.Where(path => file is not null && Path.Exists(path)))
                System.IO.File.Delete(path!);
            return Result.Ok<Unit>(null!);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return Result.Fail<Unit>(
                new Location(file!).Error(
                    ErrorKind.UnwritableFile,
                    "The cache cannot be deleted. It is read-only, or another job has it open."
                )
            );
        }
    }
}
