using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Scores translations with ROUGE: the overlap of n-grams, subsequences or skip-bigrams, from 0 to 1.</summary>
/// <remarks>Score is the F-measure, with Precision and Recall beside it; each is the mean over segments. By default words are runs of letters and digits, and case is ignored.</remarks>
/// <example><code>Measure-Rouge -Path systems/*.txt -ReferencePath ref-*.txt -Variant L, W-1.2, S4</code>Three variants for every system, in one pass.</example>
/// <example><code>'police kill the gunman' | Measure-Rouge -Reference 'police killed the gunman' -Stem</code>One sentence, with stemming.</example>
[Cmdlet(VerbsDiagnostic.Measure, "Rouge")]
[OutputType(typeof(SystemScore), typeof(SegmentScore))]
public sealed class MeasureRougeCommand : ScoringCmdlet
{
    /// <summary>1 to 9, L, Lsum, W-exponent (W-1.2), S or SU with a distance (S4, SU4), S* or SU*.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[] Variant { get; set; } = ["L"];

    /// <summary>How many times as much recall counts as precision.</summary>
    [Parameter]
    public double Beta { get; set; } = 1;

    /// <summary>Reduces English words of more than three letters to their Porter stems.</summary>
    [Parameter]
    public SwitchParameter Stem { get; set; }

    /// <summary>Best takes the reference with the best F; Max the best precision and the best recall; Average pools the counts.</summary>
    [Parameter]
    [ValidateSet("Best", "Max", "Average")]
    public string MultiReference { get; set; } = "Best";

    private protected override object[] MetricNames =>
        [
            .. Variant.Select(variant =>
                MetricArguments.Signature($"ROUGE-{variant}", ("beta", Beta), ("stem", Stem), ("multi", MultiReference))
            ),
        ];
}
