using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Scores translations with BLEU, from 0 to 100.</summary>
/// <remarks>The scores are sacreBLEU's. By default the tokenizer is 13a, and case matters. Give detokenized text.</remarks>
/// <example><code>Measure-Bleu -Path systems/*.txt -ReferencePath ref-*.txt -Confidence</code>BLEU with a 95% interval for every system.</example>
[Cmdlet(VerbsDiagnostic.Measure, "Bleu")]
[OutputType(typeof(SystemScore), typeof(SegmentScore))]
public sealed class MeasureBleuCommand : ScoringCmdlet
{
    /// <summary>The longest n-gram.</summary>
    [Parameter]
    public int Order { get; set; } = 4;

    /// <summary>What stands in for an order with no matches.</summary>
    [Parameter]
    [ValidateSet("None", "Floor", "AddK", "Exp")]
    public string Smoothing { get; set; } = "Exp";

    /// <summary>The floor, or the k that AddK adds.</summary>
    /// <value>0.1 for Floor, 1 for AddK</value>
    [Parameter]
    public double? SmoothingValue { get; set; }

    /// <summary>Leaves out the orders that the candidate is too short to have.</summary>
    /// <value>On with -PerSegment</value>
    [Parameter]
    public SwitchParameter EffectiveOrder { get; set; }

    private protected override object[] MetricNames =>
        [
            MetricArguments.Signature(
                "BLEU",
                ("order", Order),
                ("smooth", SmoothingValue is { } value ? $"{Smoothing}[{Values.Text(value)}]" : Smoothing),
                ("eff", IsGiven(nameof(EffectiveOrder)) ? EffectiveOrder : null)
            ),
        ];
}
