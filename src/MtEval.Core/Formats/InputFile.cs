using System.Text;
using MtEval.Core.Formats.Decoding;
using MtEval.Core.Runtime;

namespace MtEval.Core.Formats;

/// <summary>Bytes that can be read any number of times. Every reader gets its text from here.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Open">Opens a seekable stream.</param>
/// <param name="Encoding">The encoding to use if the bytes do not declare their own.</param>
/// <param name="Context">For warnings and cancellation.</param>
internal sealed record InputFile(string Name, Func<Stream> Open, Encoding? Encoding, RunContext Context)
{
    public static InputFile At(string path, Encoding? encoding = null, RunContext? context = null)
    {
        byte[]? piped = null;
        return new InputFile(path, Open, encoding, context ?? RunContext.Quiet);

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
            catch (Exception failure) when (failure is FileNotFoundException or DirectoryNotFoundException)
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

    public Location At(int line) => new(Name, line);

    /// <summary>The lines, lazily, without their endings.</summary>
    public IEnumerable<string> Lines() => LineSplitter.Read(this, Limits.LineCharacters);

    /// <summary>The whole text, with a line feed after each line.</summary>
    public string ReadAll()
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

    /// <summary>The first character that is not white space, by which formats are told apart; 0 if there is none.</summary>
    public char FirstCharacter() =>
        LineSplitter.Read(this, Limits.WholeFileSize).Select(line => line.TrimStart()).FirstOrDefault(line => line != "")?[0] ?? '\0';

    // A pipe can be read only once.
    private static byte[] ReadWhole(FileStream pipe, string name)
    {
        using (pipe)
        {
            var (whole, block) = (new MemoryStream(), new byte[1 << 16]);
            for (int read; (read = pipe.Read(block)) > 0;)
            {
                if (whole.Length + read > Limits.WholeFileSize)
                    throw TooLarge(name);
                whole.Write(block, 0, read);
            }
            return whole.ToArray();
        }
    }

    private static EvalException TooLarge(string name) =>
        new Location(name).Fault(
            ErrorKind.LimitExceeded,
            $"It must be read whole, and is larger than the limit of {Limits.WholeFileSize >> 20} MB."
        );
}
