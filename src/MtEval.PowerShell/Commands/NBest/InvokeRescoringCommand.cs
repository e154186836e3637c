using MtEval.PowerShell.Hosting;
using MtEval.PowerShell.Input;

namespace MtEval.PowerShell.Commands;

/// <summary>Reorders n-best lists under new feature weights.</summary>
/// <remarks>A candidate's new total is its old one plus the change in weights times its features. Ties keep their order. The weights may have been learned on other lists.</remarks>
/// <example>
/// <code>
/// $weights = Get-RescoringWeight -NBestPath nbest/list.nbest -ReferencePath ref-*.txt -WeightPath nbest/moses.ini -StepSize Auto
/// Invoke-Rescoring -NBestPath nbest/list.nbest -Weight $weights | Export-NBestList rescored.nbest
/// </code>
/// Learns weights and applies them.
/// </example>
[Cmdlet(VerbsLifecycle.Invoke, "Rescoring")]
[OutputType(typeof(NBestList))]
public sealed class InvokeRescoringCommand : MtEvalCmdlet
{
    private (FeatureWeights Old, FeatureWeights New) _weights;
    private int _pipedLists;

    /// <summary>Lists from Import-NBestList.</summary>
    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    /// <summary>N-best lists in any format that Import-NBestList reads.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? NBestPath { get; set; }

    /// <summary>The results of Get-RescoringWeight, or any objects with Feature, Weight and NewWeight.</summary>
    [Parameter(Position = 0)]
    [ValidateNotNullOrEmpty]
    public PSObject[]? Weight { get; set; }

    /// <summary>The decoder's weights. Beside -Weight, they serve unchanged for the features that it lacks.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? WeightPath { get; set; }

    /// <summary>A file of new weights, in place of -Weight. It needs -WeightPath.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? NewWeightPath { get; set; }

    /// <summary>Cuts the lists to this length before they are reordered.</summary>
    /// <value>Whole lists</value>
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int? ListLength { get; set; }

    /// <inheritdoc/>
    [Parameter]
    [ValidateNotNull]
    public override object? Encoding { get; set; }

    private FeatureWeights DecoderWeights => field ??= Read(WeightPath!);

    private protected override void Begin() =>
        _weights = (Weight, WeightPath, NewWeightPath) switch
        {
            (not null, _, null) => (Learned(nameof(RescoringWeight.Weight)), Learned(nameof(RescoringWeight.NewWeight))),
            (null, not null, not null) => (DecoderWeights, Read(NewWeightPath)),
            _ => throw Errors.Missing("Give the weights in one way: -Weight, or both -WeightPath and -NewWeightPath."),
        };

    private protected override void Process()
    {
        if (InputObject is null == NBestPath is null)
            throw Errors.Missing("Give the lists in one way: -NBestPath, or piped from Import-NBestList.");
        var lists = InputObject is null
            ? OpenAll(NBestPath).SelectMany(file => NBestLists.Read(file, context: Context))
            : [PipedLists.Read(InputObject, _pipedLists++)];
        WriteAll(lists.Select(list => list.Bind(read => NBestLists.Rescore(read, _weights.Old, _weights.New, ListLength)).OrStop()));
    }

    private FeatureWeights Read(string path) => NBestLists.ReadWeights(OpenOne(path), Context).OrStop();

    private FeatureWeights Learned(string property) =>
        new(
            WeightPath is null ? "-Weight; -WeightPath can supply the decoder's other weights" : $"-Weight or {WeightPath}",
            [.. PipedWeights.Read(Weight!, property), .. WeightPath is null ? [] : DecoderWeights.All]
        );
}
