using System.Text;
using MtEval.Core.Formats.Decoding;

namespace MtEval.Core;

/// <summary>A file to read. Its format is told by its content, and gzip is unpacked.</summary>
public sealed record InputFile
{
    // What Windows says of a wildcard that matches nothing.
    private const int InvalidName = unchecked((int)0x8007007B);

    internal InputFile(string name, Func<Stream> open, Encoding? encoding = null) => (Name, Open, Encoding) = (name, open, encoding);

    /// <summary>What messages call it.</summary>
    public string Name { get; }

    /// <summary>Opens the bytes afresh.</summary>
    internal Func<Stream> Open { get; }

    internal Encoding? Encoding { get; init; }

    /// <summary>For warnings and cancellation.</summary>
    internal RunContext Context { get; init; } = RunContext.Quiet;

    /// <summary>The files of rgbF's units that this one stands for, if any.</summary>
    internal ImmutableArray<InputFile> Units { get; private init; } = [];

    internal bool IsOnDisk { get; private init; }

    /// <summary>In lower case, and from before any .gz.</summary>
    internal string Extension =>
        Path.GetExtension(Name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? Name[..^3] : Name).ToLowerInvariant();

    /// <summary>
    /// The file at a path. In a <see cref="TestSetInput"/> that may also be a folder, a wildcard, or a template such as out/{pair}/{system}.txt.
    /// <paramref name="encoding"/> serves only if the file does not show its own.
    /// </summary>
    public static InputFile At(string path, Encoding? encoding = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        byte[]? piped = null;
        return new InputFile(path, Open, encoding) { IsOnDisk = true };

        Stream Open()
        {
            try
            {
                if (piped is null)
                {
                    var stream = new FileStream(
                        path,
                        FileMode.Open,
                        FileAccess.Read,
                        FileShare.ReadWrite | FileShare.Delete,
                        bufferSize: 0
                    );
                    if (stream.CanSeek)
                        return stream;
                    piped = ReadWhole(stream, path);
                }
                return new MemoryStream(piped, writable: false);
            }
            catch (Exception failure) when (failure is FileNotFoundException or DirectoryNotFoundException or { HResult: InvalidName })
            {
                throw new Location(path).Fault(ErrorKind.FileNotFound, "There is no such file.");
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                throw new Location(path).Fault(
                    ErrorKind.UnreadableFile,
                    Directory.Exists(path) ? "This is a folder, not a file." : failure.Message
                );
            }
        }
    }

    /// <summary>One translation that comes as a plain file for each of rgbF's units. It goes by the first file's name.</summary>
    public static InputFile OfUnits(InputFile first, params IEnumerable<InputFile> others)
    {
        ArgumentNullException.ThrowIfNull(first);
        return first with { Units = [first, .. others] };
    }

    /// <summary>The encoding with one of .NET's names, PowerShell's, or a code page number.</summary>
    public static FSharpResult<Encoding, EvalError> FindEncoding(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return Encodings.Find(name) is { } found
            ? Result.Ok(found)
            : Result.Fail<Encoding>(
                ErrorKind.InvalidOption,
                $"There is no encoding '{name}'. Examples are utf8, utf-16, windows-1252, shift_jis and gbk."
            );
    }

    internal static InputFile OfText(string name, string text) => new(name, () => new MemoryStream(Encoding.UTF8.GetBytes(text)));

    internal InputFile In(RunContext context) => this with { Context = context };

    internal Location At(int line) => new(Name, line);

    /// <summary>The lines, lazily, without their endings.</summary>
    internal IEnumerable<string> Lines() => LineSplitter.Read(this, Limits.LineCharacters);

    /// <summary>The whole text, with a line feed after each line.</summary>
    internal string ReadAll()
    {
        var text = new StringBuilder();
        foreach (var line in LineSplitter.Read(this, Limits.WholeFileSize))
        {
            if (text.Length + line.Length > Limits.WholeFileSize)
                throw TooLarge(Name);
            text.Append(line).Append('\n');
        }
        return text.ToString();
    }

    internal byte[] ReadBytes()
    {
        using var stream = Open();
        var bytes = new byte[stream.Length <= Limits.WholeFileSize ? stream.Length : throw TooLarge(Name)];
        stream.ReadExactly(bytes);
        return bytes;
    }

    internal byte[] FirstBytes(int count)
    {
        using var stream = Open();
        var head = new byte[count];
        return head[..stream.ReadAtLeast(head, count, throwOnEndOfStream: false)];
    }

    internal static EvalException TooLarge(string name) =>
        new Location(name).Fault(
            ErrorKind.LimitExceeded,
            $"It must be read whole, and is larger than the limit of {Limits.WholeFileSize >> 20} MB."
        );

    // A pipe can be read only once.
    private static byte[] ReadWhole(FileStream pipe, string name)
    {
        using (pipe)
        {
            var whole = new MemoryStream();
            var block = new byte[1 << 16];
            for (int read; (read = pipe.Read(block)) > 0;)
            {
                if (whole.Length + read > Limits.WholeFileSize)
                    throw TooLarge(name);
                whole.Write(block, 0, read);
            }
            return whole.ToArray();
        }
    }
}
