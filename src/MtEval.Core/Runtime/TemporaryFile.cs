namespace MtEval.Core.Runtime;

internal static class TemporaryFile
{
    /// <summary>A file that only its owner can read, and that is gone once it is closed, even if the process is killed.</summary>
    public static FileStream Create(int bufferSize = 0)
    {
        try
        {
            var path = Path.GetTempFileName();
            var file = new FileStream(
                path,
                FileMode.Open,
                FileAccess.ReadWrite,
                FileShare.Delete,
                bufferSize,
                OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None
            );
            if (!OperatingSystem.IsWindows())
                File.Delete(path);
            return file;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw Unwritable(failure);
        }
    }

    public static EvalException Unwritable(Exception failure) =>
        new Location(Path.GetTempPath()).Fault(
            ErrorKind.UnwritableFile,
            $"A large input needs room in the folder for temporary files. {failure.Message}"
        );
}
