using MtEval.Core.NBest.Oracles;
using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Shows where the oracles stand in n-best lists, and what choosing better within the lists could gain.</summary>
/// <remarks>For each list length and corpus metric it gives the oracles' ranks, the filters' pass rates, and the corpus scores of the 1-best, the best of the top few, and the oracle.</remarks>
/// <example><code>Measure-NBestList -NBestPath nbest/list.nbest -ReferencePath ref-*.txt -ListLength 5, 20 -CorpusMetric BLEU, METEOR</code>At two list lengths, in two metrics.</example>
[Cmdlet(VerbsDiagnostic.Measure, "NBestList")]
[OutputType(typeof(NBestSummary))]
public sealed class MeasureNBestListCommand : OracleCmdlet
{
    private ListSurvey? _survey;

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
    public int[] ListLength { get; set; } = [int.MaxValue];

    private protected override void Begin()
    {
        var defaults = SegmentDefaults();
        var corpusMetrics = MetricArguments.Resolve(CorpusMetric, defaults with { SegmentLevel = false });
        _survey = Own(new ListSurvey(MetricArguments.ResolveOne(Metric, defaults), corpusMetrics, ListLength, Top, References, Context));
    }

    private protected override void Add(Core.NBest.NBestList list) => _survey!.Add(list);

    private protected override void Finish() =>
        WriteAll(_survey!.Finish(DifferenceThreshold, DiversityThreshold).Select(summary => new NBestSummary(summary)));
}
