using MtEval.Core.NBest.Oracles;
using MtEval.Core.NBest.Rescoring;
using MtEval.PowerShell.Hosting;
using MtEval.PowerShell.Input;

namespace MtEval.PowerShell.Commands;

/// <summary>Learns new feature weights that favour the oracles of n-best lists over their 1-bests.</summary>
/// <remarks>It gives a result for each feature, in the lists' order, over the lists that pass the filters. Without -WeightPath the old weights are recovered by least squares, and Fit tells how well.</remarks>
/// <example><code>Get-RescoringWeight -NBestPath nbest/list.nbest -ReferencePath ref-*.txt -WeightPath nbest/moses.ini -Method Product</code>With the decoder's own weights.</example>
[Cmdlet(VerbsCommon.Get, "RescoringWeight")]
[OutputType(typeof(RescoringWeight))]
public sealed class GetRescoringWeightCommand : OracleCmdlet
{
    private WeightLearning? _learning;

    /// <summary>Sum adds the difference between the oracles' and the 1-bests' mean feature values; Product multiplies by their ratio.</summary>
    [Parameter]
    [ValidateSet("Sum", "Product")]
    public string Method { get; set; } = "Sum";

    /// <summary>The decoder's weights: moses.ini, a .dense file, or lines of a name and a value.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? WeightPath { get; set; }

    /// <summary>Learns from every list, not only from those that pass the filters.</summary>
    [Parameter]
    public SwitchParameter NoFilter { get; set; }

    /// <inheritdoc cref="GetOracleCommand.Top"/>
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int Top { get; set; } = int.MaxValue;

    private protected override void Begin() =>
        _learning = Own(
            new WeightLearning(
                MetricArguments.ResolveOne(Metric, SegmentDefaults()),
                WeightPath is null ? null : this.ReadWeights(WeightPath),
                References,
                Context
            )
        );

    private protected override void Add(Core.NBest.NBestList list) => _learning!.Add(list.Top(Top));

    private protected override void Finish() =>
        WriteAll(
            _learning!
                .Finish(
                    Enum.Parse<RescoringMethod>(Method, ignoreCase: true),
                    oracles => NoFilter ? null : OracleFilter.For(oracles, DifferenceThreshold, DiversityThreshold)
                )
                .Select(weight => new RescoringWeight(weight, _learning.Metric))
        );
}
