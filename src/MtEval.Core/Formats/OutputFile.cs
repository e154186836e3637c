using System.IO.Compression;
using System.Text;
using MtEval.Core.Runtime;

namespace MtEval.Core.Formats;

/// <summary>Writes UTF-8 beside its target and takes the target's place only when whole, so a failure leaves an existing file as it was.</summary>
internal sealed class OutputFile : IDisposable
{
    private readonly string _path;
    private readonly string _draft;
    private readonly bool _overwrite;
    private StreamWriter? _writer;

    /// <summary>A name that ends in .gz is compressed.</summary>
    public OutputFile(string path, bool overwrite)
    {
        // Moving a file into place would replace a link or a device, not write to it.
        _path = File.Exists(path) ? File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path : path;
        _overwrite = overwrite;
        _draft = Path.Combine(Path.GetDirectoryName(_path) ?? "", $".{Path.GetRandomFileName()}.tmp");
        if (Path.GetDirectoryName(path) is "/dev" or "/dev/fd" || Path.GetDirectoryName(_path) is "/dev")
            throw Fault("This is a device, and the output must be a file.");
        if (!overwrite && File.Exists(path))
            throw Fault("The file exists already, and -NoClobber keeps it.");
        Guard(() =>
        {
            Stream stream = new FileStream(_draft, FileMode.CreateNew);
            if (path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase))
                stream = new GZipStream(stream, CompressionLevel.Optimal);
            _writer = new StreamWriter(stream, new UTF8Encoding(false)) { NewLine = "\n" };
        });
    }

    public void WriteLines(IEnumerable<string> lines) =>
        Guard(() =>
        {
            foreach (var line in lines)
                _writer!.WriteLine(line);
        });

    public void Commit() =>
        Guard(() =>
        {
            _writer!.Dispose();
            File.Move(_draft, _path, _overwrite);
        });

    public void Dispose()
    {
        try
        {
            _writer?.Dispose();
        }
        catch (IOException)
        {
            // The draft is being thrown away, and the fault that led here has been reported.
        }
        File.Delete(_draft);
    }

    private void Guard(Action write)
    {
        try
        {
            write();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw Fault(failure is DirectoryNotFoundException ? "Its folder does not exist." : failure.Message.Replace(_draft, _path));
        }
    }

    private EvalException Fault(string cause) => new Location(_path).Fault(ErrorKind.UnwritableFile, cause);
}
