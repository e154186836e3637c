using MtEval.PowerShell.Hosting;
using MtEval.PowerShell.Input;

namespace MtEval.PowerShell.Commands;

/// <summary>Shows where the oracles stand in n-best lists, and what choosing better within the lists could gain.</summary>
/// <remarks>For each list length and corpus metric it gives the oracles' ranks, the filters' pass rates, and the corpus scores of the 1-best, the best of the top few, and the oracle.</remarks>
/// <example><code>Measure-NBestList -NBestPath nbest/list.nbest -ReferencePath ref-*.txt -ListLength 5, 20 -CorpusMetric BLEU, METEOR</code>At two list lengths, in two metrics.</example>
[Cmdlet(VerbsDiagnostic.Measure, "NBestList")]
[OutputType(typeof(NBestSummary))]
public sealed class MeasureNBestListCommand : JudgedListCmdlet
{
    /// <inheritdoc cref="GetOracleCommand.Metric"/>
    [Parameter]
    [ArgumentCompleter(typeof(MetricArguments))]
    [ValidateNotNullOrEmpty]
    public object Metric { get; set; } = "sBLEU";

    /// <inheritdoc cref="GetOracleCommand.DifferenceThreshold"/>
    [Parameter]
    public double? DifferenceThreshold { get; set; }

    /// <inheritdoc cref="GetOracleCommand.DiversityThreshold"/>
    [Parameter]
    public double? DiversityThreshold { get; set; }

    /// <summary>The metrics of the corpus scores, named as -Metric is.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(MetricArguments))]
    [ValidateNotNullOrEmpty]
    public object[] CorpusMetric { get; set; } = ["BLEU"];

    /// <summary>How many of each list's first candidates the best of the top is chosen from.</summary>
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int Top { get; set; } = 5;

    /// <inheritdoc cref="GetOrangeCommand.ListLength"/>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ValidateRange(1, int.MaxValue)]
    public int[] ListLength { get; set; } = [];

    private protected override object[] MetricNames => [Metric];

    private protected override (Action<NBestList> Add, Action Finish) Start(TestSet set)
    {
        var options = new SurveyOptions
        {
            ListLengths = [.. ListLength],
            Top = Top,
            DifferenceThreshold = DifferenceThreshold,
            DiversityThreshold = DiversityThreshold,
        };
        return Writing(NBestLists.Survey(set, Metrics, MetricsOf(CorpusMetric), options, Context), set);
    }
}
