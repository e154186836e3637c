using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Writes results as a table for Excel, LaTeX, Markdown or CSV.</summary>
/// <remarks>It takes scores, comparisons, human ranks, ORANGE, correlations, stability, counts of orders, word weights, and the results of n-best lists and rescoring. For scores, systems go down, and languages and metrics across. A baseline has a row of its own, the best score is bold, an asterisk marks a score that is significantly better than the baseline's and a dagger one that is worse, and the signatures stand beneath.</remarks>
/// <example><code>Compare-Translation -BaselinePath systems/terse.txt -Path systems/*.txt -ReferencePath ref-*.txt -Metric BLEU, chrF | Export-ScoreTable table.tex -Caption 'Scores on the sample.' -Label tab:scores</code>A paper's table.</example>
/// <example><code>Import-TestSet trial.xlsx -CandidateColumn North, South | Measure-Chrf -Confidence | Export-ScoreTable scores.xlsx</code>Engines against languages.</example>
[Cmdlet(VerbsData.Export, "ScoreTable", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportScoreTableCommand : MtEvalCmdlet
{
    private readonly List<StoredResult> _results = [];
    private OutputFile? _output;

    /// <summary>The file to write. Its name ends in .xlsx, .tex, .md or .csv.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [Alias("Path")]
    public string OutputPath { get; set; } = "";

    /// <summary>Results of one kind, also as read back from CSV, JSON or Clixml.</summary>
    [Parameter(ValueFromPipeline = true)]
    public PSObject?[]? InputObject { get; set; }

    /// <inheritdoc cref="ExportCmdlet.NoClobber"/>
    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    /// <inheritdoc cref="TableOptions.Caption"/>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Caption { get; set; }

    /// <inheritdoc cref="TableOptions.Label"/>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Label { get; set; }

    /// <inheritdoc cref="TableOptions.NoInterval"/>
    [Parameter]
    public SwitchParameter NoInterval { get; set; }

    /// <inheritdoc cref="TableOptions.RowBy"/>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? RowBy { get; set; }

    /// <inheritdoc cref="TableOptions.ColumnBy"/>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? ColumnBy { get; set; }

    /// <inheritdoc cref="TableOptions.Figures"/>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Figure { get; set; }

    private protected override void Begin() => _output = Create(OutputPath, NoClobber);

    private protected override void Process() =>
        _results.AddRange(InputObject?.OfType<PSObject>().Select(result => Values.Result(result, Context)) ?? []);

    private protected override void End()
    {
        var options = new TableOptions
        {
            Caption = Caption,
            Label = Label,
            NoInterval = NoInterval,
            RowBy = [.. RowBy ?? []],
            ColumnBy = [.. ColumnBy ?? []],
            Figures = [.. Figure ?? []],
        };
        if (_output is not null)
            Reporting.WriteTable(_output, _results, options, Context).OrStop();
    }
}
