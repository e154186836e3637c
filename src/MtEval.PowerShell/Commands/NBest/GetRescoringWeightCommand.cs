using MtEval.PowerShell.Hosting;
using MtEval.PowerShell.Input;

namespace MtEval.PowerShell.Commands;

/// <summary>Learns new feature weights that favour the oracles of n-best lists over their 1-bests.</summary>
/// <remarks>It gives a result for each feature, in the lists' order, over the lists that pass the filters. Without -WeightPath the old weights are recovered by least squares, and Fit tells how well.</remarks>
/// <example><code>Get-RescoringWeight -NBestPath nbest/list.nbest -ReferencePath ref-*.txt -WeightPath nbest/moses.ini -Method Product</code>With the decoder's own weights.</example>
[Cmdlet(VerbsCommon.Get, "RescoringWeight")]
[OutputType(typeof(RescoringWeight))]
public sealed class GetRescoringWeightCommand : JudgedListCmdlet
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

    /// <summary>Cuts the lists to this length before anything else, as -Top does.</summary>
    /// <value>Whole lists</value>
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int? ListLength { get; set; }

    /// <summary>How far to go from the old weights towards the paper's new ones: a number, or Auto for the step that gives these lists the best 1-best.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public object StepSize { get; set; } = 1;

    private protected override object[] MetricNames => [Metric];

    private protected override (Action<NBestList> Add, Action Finish) Start(TestSet set)
    {
        if (NoFilter)
            WarnIfGiven("-NoFilter learns from every list", nameof(DifferenceThreshold), nameof(DiversityThreshold));
        var options = new RescoringOptions
        {
            Method = Enum.Parse<RescoringMethod>(Method, ignoreCase: true),
            Weights = WeightPath is null ? null : NBestLists.ReadWeights(OpenOne(WeightPath), Context).OrStop(),
            ListLength = Math.Min(Top, ListLength ?? Top),
            StepSize =
                Values.Text(StepSize).Equals("Auto", StringComparison.OrdinalIgnoreCase) ? null
                : double.TryParse(
                    Values.Text(StepSize),
                    System.Globalization.NumberStyles.Float,
                    System.Globalization.CultureInfo.InvariantCulture,
                    out var step
                )
                && double.IsFinite(step)
                && step >= 0
                    ? step
                : throw Errors.Invalid($"-StepSize takes Auto or a number from 0 up, not '{Values.Text(StepSize)}'."),
            NoFilter = NoFilter,
            DifferenceThreshold = DifferenceThreshold,
            DiversityThreshold = DiversityThreshold,
        };
        return Writing(NBestLists.LearnWeights(set, Metrics, options, Context), set);
    }
}
