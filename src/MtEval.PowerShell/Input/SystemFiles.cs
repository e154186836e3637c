using MtEval.Core.Formats;
using MtEval.Core.Scoring;
using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Input;

/// <summary>A system's text, with the piped segments that it came from, if it did.</summary>
internal sealed record NamedText(string System, TextSource Text, IReadOnlyList<PipedSegment> Piped);

/// <summary>Reads one file for each system, in parallel. A fault in one leaves the others standing.</summary>
internal sealed class SystemFiles(FileCmdlet cmdlet, Func<InputFile, TextSource> read)
{
    public FSharpResult<NamedText, EvalError>[] Read(
        string? firstPath,
        string[] patterns,
        string[] literals,
        IReadOnlyList<string> resolved
    )
    {
        var (files, failures) = (new List<InputFile>(), new List<FSharpResult<NamedText, EvalError>>());
        if (firstPath is not null)
            files.Add(cmdlet.OpenOne(firstPath));
        foreach (var pattern in patterns)
            Add(() => WithoutFirst(Paths.Expand(cmdlet, pattern)));
        foreach (var literal in literals)
            Add(() => [Paths.Literal(cmdlet, literal)]);
        Add(() => WithoutFirst([.. resolved]));

        var names = SystemNames.For(files.ConvertAll(file => file.Name));
        return [.. cmdlet.Context.Map(files.Count, i => Results.Of(() => new NamedText(names[i], read(files[i]), []))), .. failures];

        // A whole folder of systems usually has the baseline in it.
        string[] WithoutFirst(string[] paths) =>
            firstPath is null || paths.Length == 1 ? paths : Array.FindAll(paths, path => path != files[0].Name);

        void Add(Func<string[]> resolve)
        {
            var paths = Results.Of(resolve);
            if (paths.IsOk)
                files.AddRange(Array.ConvertAll(paths.ResultValue, cmdlet.Open));
            else
                failures.Add(FSharpResult<NamedText, EvalError>.NewError(paths.ErrorValue));
        }
    }
}
