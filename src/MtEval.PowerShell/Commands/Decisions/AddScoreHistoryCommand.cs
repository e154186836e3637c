using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Appends results to a history, one JSON line for each, with a date.</summary>
/// <remarks>It adds all the results or none, also when two jobs write at once. Piped through ConvertFrom-Json, a history makes a trend in Export-EvaluationReport.</remarks>
/// <example><code>Measure-Chrf -Path new -ReferencePath approved | Add-ScoreHistory history.jsonl -System nightly -Label 4.2; Get-Content history.jsonl | ConvertFrom-Json | Export-EvaluationReport trend.html</code>Records a build, and draws all so far.</example>
[Cmdlet(VerbsCommon.Add, "ScoreHistory", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class AddScoreHistoryCommand : MtEvalCmdlet
{
    private readonly List<Dictionary<string, object?>> _results = [];

    /// <summary>The history. It is made if it does not exist.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public string Path { get; set; } = "";

    /// <summary>Scores or comparisons, also as read back from CSV, JSON or Clixml.</summary>
    [Parameter(ValueFromPipeline = true)]
    public PSObject?[]? InputObject { get; set; }

    /// <summary>The name to record, so that builds whose files are named differently make one line in a trend.</summary>
    /// <value>The results' own</value>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? System { get; set; }

    /// <summary>A note of this run, such as a version or a commit.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Label { get; set; }

    /// <summary>The date to record.</summary>
    /// <value>A result's own, or else now</value>
    [Parameter]
    public DateTime? Date { get; set; }

    private protected override void Process()
    {
        foreach (var result in InputObject?.OfType<PSObject>() ?? [])
        {
            _results.Add(
                Values
                    .Members(result)
                    .ToDictionary(
                        member => member.Name,
                        member => Values.OfResult(result, member.Name, Context),
                        StringComparer.OrdinalIgnoreCase
                    )
            );
        }
    }

    private protected override void End()
    {
        if (System is not null && _results.Select(result => result.GetValueOrDefault(nameof(System))).Distinct().Count() > 1)
            throw Errors.Invalid("-System names one system, and the results are of several. Pipe one system's, or leave it out.");
        var now = DateTime.Now;
        foreach (var result in _results)
        {
            result[nameof(System)] = System ?? result.GetValueOrDefault(nameof(System));
            result[nameof(Label)] = Label ?? result.GetValueOrDefault(nameof(Label));
            result[nameof(Date)] = Date ?? (result.GetValueOrDefault(nameof(Date)) is { } own and not "" ? own : now);
        }
        if (Paths.Literal(this, Path) is var path && ShouldProcess(path))
            ScoreHistory.Add(path, _results, Context).OrStop();
    }
}
