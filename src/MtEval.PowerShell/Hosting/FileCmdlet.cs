using MtEval.Core.Formats;
using MtEval.Core.Formats.Decoding;

namespace MtEval.PowerShell.Hosting;

/// <summary>A command that reads files.</summary>
public abstract class FileCmdlet : MtEvalCmdlet
{
    private protected FileCmdlet() { }

    /// <summary>The encoding of files that do not show their own: a name such as windows-1252 or shift_jis, a code page number, or an Encoding object.</summary>
    /// <value>UTF-8 or UTF-16, detected</value>
    [Parameter]
    [ValidateNotNull]
    public object? Encoding { get; set; }

    internal InputFile Open(string resolvedPath) =>
        InputFile.At(
            resolvedPath,
            Values.Unwrap(Encoding) switch
            {
                null => null,
                System.Text.Encoding given => given,
                var name => Encodings.Named(Values.Text(name)).OrThrow(),
            },
            Context
        );

    internal InputFile[] OpenAll(IEnumerable<string> patterns) =>
        [.. patterns.SelectMany(pattern => Paths.Expand(this, pattern)).Select(Open)];

    internal InputFile OpenOne(string pattern) =>
        OpenAll([pattern]) is [var only] ? only : throw Errors.Invalid($"{pattern} matches several files, and one is needed.");
}
