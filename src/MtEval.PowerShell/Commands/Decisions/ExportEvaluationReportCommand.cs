using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Writes an evaluation as one HTML file that needs no network.</summary>
/// <remarks>
/// It opens with the answer for each language and every warning. Then come the ranking, the reasons for it, and any two systems' segments side by side. The first metric leads.
/// It also draws piped results of the other commands, fresh or read back from a file; those with a Date make a trend.
/// </remarks>
/// <example><code>Export-EvaluationReport -Path systems/*.txt -ReferencePath ref-*.txt -DocumentPath documents.txt -OutputPath report.html</code>Compares the systems.</example>
/// <example><code>Get-Orange -NBestPath nbest/list.nbest -ReferencePath ref-*.txt -ListLength 5, 10, 20 | Export-EvaluationReport -OutputPath orange.html</code>ORANGE by metric and by list length.</example>
[Cmdlet(VerbsData.Export, "EvaluationReport", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportEvaluationReportCommand() : AnalysisCmdlet("BLEU", "chrF")
{
    private readonly List<StoredResult> _results = [];
    private Upstream? _upstream;
    private OutputFile? _output;
    private int _blankLines;

    /// <summary>The HTML file to write. An existing file is replaced only once the new one is whole.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public string OutputPath { get; set; } = "";

    /// <summary>The page's heading.</summary>
    [Parameter]
    public string Title { get; set; } = "Translation evaluation";

    /// <inheritdoc cref="ExportCmdlet.NoClobber"/>
    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    /// <inheritdoc cref="ScoringCmdlet.Samples"/>
    [Parameter]
    [ValidateRange(1, 10_000_000)]
    public int Samples { get; set; } = Defaults.Samples;

    /// <summary>The seed of the intervals and the tests.</summary>
    [Parameter]
    public int Seed { get; set; } = Defaults.Seed;

    /// <summary>Adds the first metric's scores for each value of another column or property of the rows, or for each Domain, Document or Length.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? By { get; set; }

    /// <summary>Outside metrics' scores for each segment, such as COMET's output. They come before -Metric.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? MetricScorePath { get; set; }

    /// <summary>The names of outside scores that fall as quality rises. TER, WER, CER and MetricX count so unasked, unless they are already negated.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? LowerIsBetter { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public override SwitchParameter Resegment { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public override SwitchParameter WholeDocument { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public override SwitchParameter SplitParagraph { get; set; }

    private protected override void Begin() => (_output, _upstream) = (Create(OutputPath, NoClobber), Own(new Upstream(this)));

    private protected override void Process()
    {
        if (InputObject is null && MyInvocation.ExpectingInput)
        {
            _blankLines++;
        }
        else if (InputObject is { BaseObject: not string } piped && IsResult(piped))
        {
            _results.Add(Values.Result(piped, Context));
        }
        else
        {
            TakeBlankLines();
            base.Process();
        }

        static bool IsResult(PSObject piped) =>
            Has(piped, "Signature") || (Has(piped, "Metric") && Has(piped, "Score")) || (Has(piped, "Kind") && Has(piped, "Message"));
    }

    // A null is a blank translation among lines, and only a blank line of a history among results.
    private void TakeBlankLines()
    {
        for (; _blankLines > 0; _blankLines--)
            Take(null);
    }

    private protected override void End()
    {
        if (HasPipedRows || _results.Count == 0)
            TakeBlankLines();
        if (_output is null)
            return;
        if (!HasSystems && MetricScorePath is null && _results.Count > 0)
        {
            WarnIfGiven(
                "only results are piped",
                nameof(Metric),
                nameof(Samples),
                nameof(Seed),
                nameof(By),
                nameof(ReferencePath),
                nameof(Reference),
                nameof(ReferenceTreePath),
                nameof(SourcePath),
                nameof(DocumentPath),
                nameof(Missing),
                nameof(Resegment),
                nameof(WholeDocument),
                nameof(SplitParagraph),
                nameof(Language)
            );
        }

        var set = ReadTestSet();
        var scores = OpenAll(MetricScorePath);
        var commands = _upstream!.Commands.Append(this).ToList();
        var options = new ReportOptions
        {
            Title = Title,
            Samples = Samples,
            Seed = Seed,
            By = By,
            MetricScores = scores,
            LowerIsBetter = [.. LowerIsBetter ?? []],
            Warnings = [.. commands.SelectMany(command => command.Faults.Concat(command.Warnings))],
            Inputs = [.. commands.SelectMany(command => command.OpenedFiles).Select(Relative)],
            Plan = [.. _upstream.Commands.SelectMany(command => command.Sets).SelectMany(own => own.Plan)],
            Folder = SessionState.Path.CurrentFileSystemLocation.ProviderPath,
            Command = _upstream.Pipeline(),
        };
        Conclude(Reporting.WriteReport(_output, set, Metrics, _results, options, Context), set);
    }

    // Without references or a metric that needs none, the report is one of the checks.
    private protected override TestSetInput Input() =>
        base.Input() with
        {
            StartsFromSource = !IsGiven(nameof(Metric)) && MetricScorePath is null,
        };

    private static bool Has(PSObject value, string name) => Values.Member(value, name) is not null;

    // A report is sent to others, who have no use for this machine's folders.
    private string Relative(string path) => System.IO.Path.GetRelativePath(SessionState.Path.CurrentFileSystemLocation.ProviderPath, path);
}
