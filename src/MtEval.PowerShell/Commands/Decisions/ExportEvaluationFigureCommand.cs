using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Writes a chart of results, or a dependency tree, as an SVG or PDF figure for a paper.</summary>
/// <remarks>
/// Scores show their intervals, dated scores a trend, ORANGE its curve over list lengths, correlations their points, and feature weights their sides.
/// A metric that was correlated with and without scrambling gets the scrambling paper's arrows, for each system. Several charts are panels of one figure.
/// A panel has the width of a paper's column, and reads in grey.
/// </remarks>
/// <example><code>Get-Orange -NBestPath nbest/list.nbest -ReferencePath ref-*.txt -Metric ROUGE-L, ROUGE-S4 -ListLength 5, 10, 20 | Export-EvaluationFigure orange.pdf</code>ORANGE by list length.</example>
/// <example><code>Import-DependencyTree japanese/reference.cabocha | Select-Object -First 1 | Export-EvaluationFigure tree.svg</code>One tree.</example>
[Cmdlet(VerbsData.Export, "EvaluationFigure", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportEvaluationFigureCommand : MtEvalCmdlet
{
    private readonly List<StoredResult> _results = [];
    private OutputFile? _output;

    /// <summary>The file to write. Its name ends in .svg or .pdf.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [Alias("Path")]
    public string OutputPath { get; set; } = "";

    /// <summary>Results, also as read back from CSV, JSON or Clixml; or fresh dependency trees.</summary>
    [Parameter(ValueFromPipeline = true)]
    public PSObject?[]? InputObject { get; set; }

    /// <inheritdoc cref="ExportCmdlet.NoClobber"/>
    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    private protected override void Begin() => _output = Create(OutputPath, NoClobber);

    private protected override void Process() =>
        _results.AddRange(InputObject?.OfType<PSObject>().Select(result => Values.Result(result, Context)) ?? []);

    private protected override void End()
    {
        if (_output is not null)
            Reporting.WriteFigure(_output, _results, Context).OrStop();
    }
}
