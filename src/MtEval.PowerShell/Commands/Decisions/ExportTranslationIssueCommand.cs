using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Writes findings as SARIF, as JUnit's XML, or as annotations of a GitHub pull request.</summary>
/// <remarks>Paths are relative to the current folder. The file is written also when there is no finding, and it names any file that could not be checked.</remarks>
/// <example><code>Find-TranslationIssue -Path locales | Export-TranslationIssue findings.sarif</code>A file for code scanning.</example>
/// <example><code>Find-TranslationIssue -Path locales | Export-TranslationIssue -Format GitHub</code>Annotations, in a GitHub workflow.</example>
[Cmdlet(VerbsData.Export, "TranslationIssue", SupportsShouldProcess = true)]
[OutputType(typeof(TranslationIssue))]
public sealed class ExportTranslationIssueCommand : MtEvalCmdlet
{
    private readonly List<PSObject> _issues = [];
    private Upstream? _upstream;
    private OutputFile? _output;
    private IssueFormat _format;

    /// <summary>Findings, also as read back from CSV, JSON or Clixml.</summary>
    [Parameter(ValueFromPipeline = true)]
    public PSObject?[]? InputObject { get; set; }

    /// <summary>The file to write: .sarif, or .xml for JUnit. GitHub's annotations need none, and go to the host.</summary>
    [Parameter(Position = 0), Alias("LiteralPath", "OutputPath"), ValidateNotNullOrEmpty]
    public string? Path { get; set; }

    /// <summary>The form to write.</summary>
    /// <value>The file's extension tells</value>
    [Parameter, ValidateSet("Sarif", "JUnit", "GitHub")]
    public string? Format { get; set; }

    /// <inheritdoc cref="ExportCmdlet.NoClobber"/>
    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    /// <summary>Writes the findings again, once they are exported, so that a gate can follow.</summary>
    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected override void Begin()
    {
        _format = Values.Choice<IssueFormat>(Format)
            ?? System.IO.Path.GetExtension(Path)?.ToLowerInvariant() switch
            {
                ".sarif" or ".json" => IssueFormat.Sarif,
                ".xml" => IssueFormat.JUnit,
                _ => throw Errors.Invalid("Give a file that ends in .sarif or .xml, or give -Format."),
            };
        if (Path is null && _format != IssueFormat.GitHub)
            throw Errors.Missing($"{_format} is written to a file. Give -Path.");
        if (Path is null)
            WarnIfGiven("no file is written", nameof(NoClobber));

        _upstream = Own(new Upstream(this));
        _output = Path is null ? null : Create(Path, NoClobber);
    }

    private protected override void Process() => _issues.AddRange(InputObject?.OfType<PSObject>() ?? []);

    private protected override void End()
    {
        var folder = SessionState.Path.CurrentFileSystemLocation.ProviderPath;
        var faults = _upstream!.Commands.SelectMany(command => command.Faults);
        var export = IssueExport.Of(_issues.Select(issue => Values.Result(issue, Context)), folder, faults).OrStop();
        if (_output is not null)
            export.Write(_output, _format).OrStop();
        foreach (var command in Path is null ? export.GitHubCommands() : [])
            WriteInformation(new HostInformationMessage { Message = command }, ["PSHOST"]);
        WriteAll(PassThru ? _issues : []);
    }
}
