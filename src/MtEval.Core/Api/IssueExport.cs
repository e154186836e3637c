using MtEval.Core.Reports;

namespace MtEval.Core;

/// <summary>The forms in which other tools take findings.</summary>
public enum IssueFormat
{
    /// <summary>SARIF 2.1.0, for code scanning.</summary>
    Sarif,

    /// <summary>JUnit's XML, for test reports.</summary>
    JUnit,

    /// <summary>GitHub's workflow commands, which annotate a pull request.</summary>
    GitHub,
}

/// <summary>Findings on their way to another tool.</summary>
public sealed class IssueExport
{
    private readonly IssueFiles _files;

    private IssueExport(IssueFiles files) => _files = files;

    /// <summary>Paths are made relative to <paramref name="folder"/>. <paramref name="faults"/> are the errors that kept some files from being checked.</summary>
    public static FSharpResult<IssueExport, EvalError> Of(IEnumerable<StoredResult> issues, string folder, IEnumerable<string> faults) =>
        issues
            .Traverse(issue =>
                issue.Kind == ResultKind.Issue
                    ? Result.Of(() => ListedIssue.Of(issue).RelativeTo(folder))
                    : Result.Fail<ListedIssue>(ErrorKind.InvalidInput, "Only findings of Find-TranslationIssue can be exported here.")
            )
            .Map(listed => new IssueExport(new IssueFiles(listed, [.. faults])));

    /// <summary>The lines to print in a GitHub workflow.</summary>
    public IEnumerable<string> GitHubCommands() => _files.GitHubCommands();

    /// <summary>Writes the file, also if there is no finding.</summary>
    public FSharpResult<Unit, EvalError> Write(OutputFile output, IssueFormat format)
    {
        ArgumentNullException.ThrowIfNull(output);
        return Result.Of(() =>
        {
            if (format == IssueFormat.GitHub)
                output.WriteLines(GitHubCommands());
            else
                output.Write(format == IssueFormat.Sarif ? _files.WriteSarif : _files.WriteJUnit);
            return output.Commit();
        });
    }
}
