using MtEval.Core.Formats;
using MtEval.Core.Reports;
using MtEval.Core.Statistics;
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
    private readonly List<IReportable> _results = [];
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
    public int Samples { get; set; } = Resampling.DefaultSamples;

    /// <summary>The seed of the intervals and the tests.</summary>
    [Parameter]
    public int Seed { get; set; } = Resampling.DefaultSeed;

    private protected override void Begin() => _output = ExportCmdlet.Create(this, OutputPath, NoClobber);

    private protected override void Process()
    {
        if (InputObject?.BaseObject is IReportable result)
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
        var (sections, signatures) = (
            ResultReport.Sections(_results.ConvertAll(result => result.Result)),
            _results.Select(result => result.Signature)
        );
        if (HasSystems || _results.Count == 0)
        {
            var metrics = CreateMetrics();
            var systems = SystemReport.Build([.. ReadSystems(metrics).OrThrow()], metrics, new Resampling(Samples, Seed), Context);
            (sections, signatures) = (systems.Sections.Concat(sections), systems.Signatures.Concat(signatures));
        }
        _output.WriteLines([Page.Render(Title, sections, signatures)]);
        _output.Commit();
    }
}
