using MtEval.PowerShell.Hosting;
using MtEval.PowerShell.Input;

namespace MtEval.PowerShell.Commands;

/// <summary>A command that draws a conclusion from several systems' scores under any metrics.</summary>
public abstract class AnalysisCmdlet : MetricCmdlet
{
    private protected AnalysisCmdlet(params object[] metrics) => Metric = metrics;

    /// <inheritdoc cref="MeasureTranslationCommand.Metric"/>
    [Parameter]
    [ArgumentCompleter(typeof(MetricArguments))]
    [ValidateNotNullOrEmpty]
    public object[] Metric { get; set; }

    /// <inheritdoc/>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public override string? WordNetPath { get; set; }

    /// <inheritdoc/>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public override string? CorpusStatisticsPath { get; set; }

    /// <summary>The default metrics are for translations, so without any there are none.</summary>
    private protected sealed override object[] MetricNames => HasTranslations || IsGiven(nameof(Metric)) ? Metric : [];

    private protected virtual bool HasTranslations => HasSystems;
}
