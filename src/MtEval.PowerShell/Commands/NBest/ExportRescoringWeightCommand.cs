using MtEval.PowerShell.Hosting;
using MtEval.PowerShell.Input;

namespace MtEval.PowerShell.Commands;

/// <summary>Writes new weights in the decoder's own format.</summary>
/// <remarks>With -TemplatePath it writes a copy of that file in which only the weights differ. Without it, it writes lines of a name and a value.</remarks>
/// <example><code>Get-RescoringWeight -NBestPath nbest/list.nbest -ReferencePath ref-*.txt -WeightPath nbest/moses.ini -StepSize Auto | Export-RescoringWeight new.ini -TemplatePath nbest/moses.ini</code>Writes a new moses.ini.</example>
[Cmdlet(VerbsData.Export, "RescoringWeight", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportRescoringWeightCommand : ExportCmdlet
{
    private readonly List<PSObject> _weights = [];

    /// <summary>The results of Get-RescoringWeight.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject[] InputObject { get; set; } = [];

    /// <summary>The decoder's present file of weights, whose layout and other settings are kept.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? TemplatePath { get; set; }

    private protected override void Process() => _weights.AddRange(InputObject);

    private protected override void End()
    {
        var weights = new FeatureWeights("the piped weights", PipedWeights.Read(_weights, nameof(RescoringWeight.NewWeight)));
        if (Output is not null)
            NBestLists.WriteWeights(weights, Output, OpenOne(TemplatePath)).OrStop();
    }
}
