using System.IO.Compression;
using System.Text;

namespace MtEval.Core;

/// <summary>A file being written. It is drafted beside its target and takes the target's place only when whole, so a failure leaves an existing file as it was.</summary>
public sealed class OutputFile : IDisposable
{
    private readonly string _path;
    private readonly string _draft;
    private readonly bool _overwrite;
    private Stream? _stream;
    private StreamWriter? _writer;

    private OutputFile(string path, bool overwrite)
    {
        // Moving a file into place would replace a link or a device, not write to it.
        Name = path;
        _path = File.Exists(path) ? File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path : path;
        _overwrite = overwrite;
        _draft = Path.Combine(Path.GetDirectoryName(_path) ?? "", $".{Path.GetRandomFileName()}.tmp");
    }

    internal string Name { get; }

    /// <summary>Starts the draft, so that a file that cannot be written shows before any work is done. Text is UTF-8, and a name that ends in .gz is compressed.</summary>
    public static FSharpResult<OutputFile, EvalError> Create(string path, bool overwrite = true)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Result
            .Ok(new OutputFile(path, overwrite))
            .Unless(file =>
                Path.GetDirectoryName(path) is "/dev" or "/dev/fd" || Path.GetDirectoryName(file._path) is "/dev"
                    ? file.Error("This is a device, and the output must be a file.")
                : !overwrite && File.Exists(path) ? file.Error("The file exists already, and -NoClobber keeps it.")
                : null
            )
            .Bind(file => Result.Of(file.Start));
    }

    /// <summary>Throws the draft away, unless it has taken its place.</summary>
    public void Dispose()
    {
        try
        {
            _writer?.Dispose();
        }
        catch (IOException)
        {
            // The fault that led here has been reported.
        }
        File.Delete(_draft);
    }

    internal void WriteLines(IEnumerable<string> lines) => Write(lines, ending: "\n");

    internal void Write(IEnumerable<string> pieces, string ending = "") =>
        Guard(() =>
        {
            foreach (var piece in pieces)
            {
                _writer!.Write(piece);
                _writer.Write(ending);
            }
        });

    internal void Write(Action<Stream> write) => Guard(() => write(_stream!));

    internal Unit Commit()
    {
        Guard(() =>
        {
            _writer!.Dispose();
            TakePlace();
        });
        return null!;
    }

    // Virus scanners hold a new file for a moment.
    private void TakePlace()
    {
        for (var wait = 10; ; wait *= 2)
        {
            try
            {
                if (OperatingSystem.IsWindows() && _overwrite && File.Exists(_path))
                    File.Replace(_draft, _path, null);
                else
                    File.Move(_draft, _path, _overwrite);
                return;
            }
            catch (Exception failure)
                when (failure is IOException or UnauthorizedAccessException
                    && wait < 2000
                    && File.Exists(_draft)
                    && (_overwrite || !File.Exists(_path))
                )
            {
                Thread.Sleep(wait);
            }
        }
    }

    private OutputFile Start()
    {
        Guard(() =>
        {
            _stream = new FileStream(_draft, FileMode.CreateNew);

            // Before any text is in it. On Windows, File.Replace keeps the permissions.
            if (!OperatingSystem.IsWindows() && File.Exists(_path))
                File.SetUnixFileMode(_draft, File.GetUnixFileMode(_path));
            if (Name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase))
                _stream = new GZipStream(_stream, CompressionLevel.Optimal);
            _writer = new StreamWriter(_stream, new UTF8Encoding(false));
        });
        return this;
    }

    private void Guard(Action write)
    {
        try
        {
            write();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new EvalException(
                Error(failure is DirectoryNotFoundException ? "Its folder does not exist." : failure.Message.Replace(_draft, _path))
            );
        }
    }

    private EvalError Error(string cause) => new Location(_path).Error(ErrorKind.UnwritableFile, cause);
}
