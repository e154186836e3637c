using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Writes an evaluation as one HTML file that needs no network.</summary>
/// <remarks>
/// For systems it shows the ranking with intervals and significance, scores by length and by document, and the n-grams and segments where they differ; the first metric leads.
/// For piped results of the Measure commands, Compare-Translation, Get-Orange, Get-Oracle and Get-RescoringWeight, it draws their charts.
/// </remarks>
/// <example><code>Export-EvaluationReport -Path systems/*.txt -ReferencePath ref-*.txt -DocumentPath documents.txt -OutputPath report.html</code>Compares the systems.</example>
/// <example><code>Get-Orange -NBestPath nbest/list.nbest -ReferencePath ref-*.txt -ListLength 5, 10, 20 | Export-EvaluationReport -OutputPath orange.html</code>ORANGE by metric and by list length.</example>
[Cmdlet(VerbsData.Export, "EvaluationReport", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportEvaluationReportCommand() : AnalysisCmdlet("BLEU", "chrF")
{
    private readonly List<object> _results = [];
    private OutputFile? _output;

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

    private protected override void Begin() => _output = Create(OutputPath, NoClobber);

    private protected override void Process()
    {
        if (InputObject?.BaseObject is { } result && Reporting.CanDraw(result))
        {
            _results.Add(result);
        }
        else if (InputObject?.Properties["Signature"] is not null)
        {
            throw Errors.Invalid(
                $"The report cannot draw a {InputObject.TypeNames[0]}. Pipe results for whole systems, straight from their command or from Merge-Score."
            );
        }
        else
        {
            base.Process();
        }
    }

    private protected override void End()
    {
        if (_output is null)
            return;
        if (!HasSystems && _results.Count > 0)
        {
            WarnIfGiven(
                "only results are piped",
                nameof(Metric),
                nameof(Samples),
                nameof(Seed),
                nameof(ReferencePath),
                nameof(Reference),
                nameof(ReferenceTreePath),
                nameof(SourcePath),
                nameof(DocumentPath),
                nameof(Language)
            );
        }

        var set = ReadTestSet();
        Conclude(
            Reporting.WriteReport(
                _output,
                set,
                Metrics,
                _results,
                new ReportOptions
                {
                    Title = Title,
                    Samples = Samples,
                    Seed = Seed,
                },
                Context
            ),
            set
        );
    }
}
