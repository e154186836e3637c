using MtEval.Core.Checks;

namespace MtEval.Core.Reports;

/// <summary>A finding as pages and files list it, fresh or read back.</summary>
internal sealed record ListedIssue(string System, LanguagePair Pair, string Id, string Kind, IssueSeverity Severity, string Message)
{
    public string? Path { get; init; }

    public int? Line { get; init; }

    public string? Source { get; init; }

    public string? Candidate { get; init; }

    /// <summary>All that a reader needs beside its file.</summary>
    public string Text => Languages.In(Pair.Target, $"{Location.Quote(Id)}: {Message}");

    public static ListedIssue Of(Finding found) =>
        new(found.System, found.Segment.Pair, found.Segment.Label, $"{found.Kind}", found.Severity, found.Message)
        {
            Path = found.File,
            Line = found.At.Line > 0 ? found.At.Line : null,
            Source = found.Segment.Source,
            Candidate = found.Candidate,
        };

    /// <summary>Findings that version 1.2 stored have no severity, and count as warnings.</summary>
    public static ListedIssue Of(StoredResult issue)
    {
        var severity = Enum.TryParse<IssueSeverity>(issue["Severity"], ignoreCase: true, out var stated) ? stated : IssueSeverity.Warning;
        return new(issue.System, issue.Pair, issue["Id"] ?? "", issue["Kind"]!, severity, issue["Message"] ?? "")
        {
            Path = issue["Path"],
            Line = (int?)issue.Number("Line"),
            Source = issue["Source"],
            Candidate = issue["Candidate"],
        };
    }

    /// <summary>With its path from a folder on, and with forward slashes.</summary>
    public ListedIssue RelativeTo(string? folder) =>
        Path is null || folder is null
            ? this
            : this with
            {
                Path = global::System.IO.Path.GetRelativePath(folder, global::System.IO.Path.Combine(folder, Path)).Replace('\\', '/'),
            };
}
