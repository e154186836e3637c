using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Scores translations with the General Text Matcher, the F-score of matching runs of words, from 0 to 1.</summary>
/// <remarks>By default the tokenizer is 13a, and case is ignored.</remarks>
/// <example><code>Measure-Gtm -Path systems/*.txt -ReferencePath ref-*.txt -Exponent 2</code>Rewards long runs.</example>
[Cmdlet(VerbsDiagnostic.Measure, "Gtm")]
[OutputType(typeof(SystemScore), typeof(SegmentScore))]
public sealed class MeasureGtmCommand : ScoringCmdlet
{
    /// <summary>Above 1, long runs count for more than their words do apart.</summary>
    [Parameter]
    public double Exponent { get; set; } = 1;

    /// <summary>With several references, Best takes the closest, and Pooled takes runs from all of them, as GTM 1.4 does.</summary>
    [Parameter]
    [ValidateSet("Best", "Pooled")]
    public string MultiReference { get; set; } = "Best";

    private protected override object[] MetricNames =>
        [
            MetricArguments.Signature(
                "GTM",
                ("exp", Exponent),
                ("multi", MultiReference.Equals("Best", StringComparison.OrdinalIgnoreCase) ? null : MultiReference)
            ),
        ];
}
