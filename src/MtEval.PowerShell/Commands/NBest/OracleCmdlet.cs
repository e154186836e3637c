using MtEval.PowerShell.Hosting;
using MtEval.PowerShell.Input;

namespace MtEval.PowerShell.Commands;

/// <summary>A command that finds oracles and filters them.</summary>
public abstract class OracleCmdlet : ReferencedListCmdlet
{
    private protected OracleCmdlet() { }

    /// <summary>The metric that picks the oracle: a name, a signature or a script block.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(MetricArguments))]
    [ValidateNotNullOrEmpty]
    public object Metric { get; set; } = "sBLEU";

    /// <summary>An accepted oracle is ahead of the second cluster of scores by more than this.</summary>
    /// <value>The average of the mean and the median over all lists</value>
    [Parameter]
    public double? DifferenceThreshold { get; set; }

    /// <summary>In an accepted list, more than this share of candidates is outside the two best clusters.</summary>
    /// <value>The average of the mean and the median over all lists</value>
    [Parameter]
    public double? DiversityThreshold { get; set; }
}
