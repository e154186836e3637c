using MtEval.PowerShell.Hosting;
using MtEval.PowerShell.Input;

namespace MtEval.PowerShell.Commands;

/// <summary>A command that draws a conclusion from several systems' scores under any metrics.</summary>
public abstract class AnalysisCmdlet : SystemsCmdlet
{
    private protected AnalysisCmdlet(params object[] metrics) => Metric = metrics;

    /// <inheritdoc cref="MeasureTranslationCommand.Metric"/>
    [Parameter]
    [ArgumentCompleter(typeof(MetricArguments))]
    [ValidateNotNullOrEmpty]
    public object[] Metric { get; set; }

    /// <inheritdoc cref="MeasureMeteorCommand.WordNetPath"/>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? WordNetPath { get; set; }

    /// <inheritdoc cref="MeasureWeightedNgramCommand.CorpusStatisticsPath"/>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? CorpusStatisticsPath { get; set; }

    private protected Metric[] CreateMetrics(bool segmentLevel = false) =>
        MetricArguments.Resolve(Metric, Defaults(WordNetPath, CorpusStatisticsPath) with { SegmentLevel = segmentLevel });
}
