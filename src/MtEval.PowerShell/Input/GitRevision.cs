using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text;
using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Input;

/// <summary>Copies files as they were at a revision into a temporary folder. It asks the user's git, and leaves the work tree alone.</summary>
internal sealed class GitRevision(string revision, CancellationToken cancellation) : IDisposable
{
    private readonly DirectoryInfo _copies = Directory.CreateTempSubdirectory("mteval-");
    private readonly HashSet<string> _copied = [];

    public void Dispose() => _copies.Delete(recursive: true);

    /// <summary>The copy of a file, a folder or a template; null if the revision has nothing there.</summary>
    public string? CopyOf(string path)
    {
        var start = Path.TrimEndingDirectorySeparator(path);
        while (!Path.Exists(start))
            start = Path.GetDirectoryName(start)!;

        var folder = Directory.Exists(start) ? start : Path.GetDirectoryName(start)!;
        if (_copied.Add(start))
            Copy(folder, start == folder ? "." : Path.GetFileName(start));
        return Path.Exists(InCopies(start)) ? InCopies(path) : null;
    }

    private string InCopies(string path) => Path.Join(_copies.FullName, path[Path.GetPathRoot(path)!.Length..]);

    private void Copy(string folder, string name)
    {
        var commit = Run(folder, "rev-parse", "--verify", "--end-of-options", $"{revision}^{{commit}}").Trim();
        var entries = Run(folder, "--literal-pathspecs", "ls-tree", "-r", "-z", commit, "--", name)
            .Split('\0', StringSplitOptions.RemoveEmptyEntries);
        using var git = Start(folder, "cat-file", "--batch");
        foreach (var entry in entries.Select(line => line.Split([' ', '\t'], 4)))
        {
            cancellation.ThrowIfCancellationRequested();

            // Links and submodules have other modes.
            var target = Path.GetFullPath(Path.Join(InCopies(folder), entry[3]));
            if (
                entry[0] is not ("100644" or "100755")
                || !target.StartsWith(_copies.FullName + Path.DirectorySeparatorChar, StringComparison.Ordinal)
            )
            {
                continue;
            }

            git.StandardInput.Write($"{entry[2]}\n");
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            File.WriteAllBytes(target, ReadObject(git.StandardOutput.BaseStream, folder));
        }

        git.StandardInput.Close();
    }

    /// <summary>A line that ends in the size, then the bytes, and a line feed.</summary>
    private ReadOnlySpan<byte> ReadObject(Stream output, string folder)
    {
        var head = new StringBuilder();
        for (int next; (next = output.ReadByte()) is not ('\n' or -1);)
            head.Append((char)next);
        if (!int.TryParse($"{head}".Split(' ')[^1], CultureInfo.InvariantCulture, out var size))
            throw Unreadable(folder, $"An object is missing: {head}");

        var bytes = new byte[size + 1];
        output.ReadExactly(bytes);
        return bytes.AsSpan(0, size);
    }

    private string Run(string folder, params string[] arguments)
    {
        using var git = Start(folder, arguments);
        var errors = git.StandardError.ReadToEndAsync(cancellation);
        var output = git.StandardOutput.ReadToEnd();
        git.WaitForExit();
        return git.ExitCode == 0
            ? output
            : throw Unreadable(folder, $"{errors.Result.Trim()}. A shallow clone must fetch the revision first.");
    }

    private static Process Start(string folder, params string[] arguments)
    {
        try
        {
            return Process.Start(
                new ProcessStartInfo("git", ["-C", folder, .. arguments])
                {
                    RedirectStandardInput = true,
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                    StandardOutputEncoding = Encoding.UTF8,
                }
            )!;
        }
        catch (Win32Exception)
        {
            throw new Refusal(new EvalError(ErrorKind.MissingDependency, "-BaselineRevision needs git, and there is none on the path."));
        }
    }

    private Refusal Unreadable(string folder, string cause) =>
        new(new EvalError(ErrorKind.UnreadableFile, $"{folder}: git cannot read the revision '{revision}'. {cause}", folder));
}
