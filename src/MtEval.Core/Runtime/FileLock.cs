namespace MtEval.Core.Runtime;

/// <summary>Lets jobs take turns at a file.</summary>
internal static class FileLock
{
    // What opening a file that another holds gives on Windows, Linux and macOS.
    private static readonly int InUse =
        OperatingSystem.IsWindows() ? unchecked((int)0x80070020)
        : OperatingSystem.IsLinux() ? 11
        : 35;

    /// <summary>Opens or makes the file, once no other job holds it. Any other failure is thrown at once.</summary>
    public static FileStream Take(string path, TimeSpan patience, CancellationToken cancellation)
    {
        for (var start = DateTime.UtcNow; ; cancellation.ThrowIfCancellationRequested())
        {
            try
            {
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
            }
            catch (IOException failure) when (failure.HResult == InUse && DateTime.UtcNow - start < patience)
            {
                Thread.Sleep(20);
            }
        }
    }
}
