using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Scores the word order of translations with RIBES, from 0 to 1.</summary>
/// <remarks>The scores are those of NTT's RIBES.py. By default text is split at white space, and case is ignored.</remarks>
/// <example><code>Get-ChildItem systems/*.txt | Measure-Ribes -ReferencePath ref-*.txt | Sort-Object Score -Descending</code>Ranks the systems.</example>
/// <example><code>Measure-Ribes -Path japanese/system.txt -ReferenceTreePath japanese/reference.cabocha -PerSegment</code>Scores against every acceptable word order.</example>
[Cmdlet(VerbsDiagnostic.Measure, "Ribes")]
[OutputType(typeof(SystemScore), typeof(SegmentScore))]
public sealed class MeasureRibesCommand : ScoringCmdlet
{
    /// <summary>The exponent of the share of aligned words.</summary>
    [Parameter]
    [Alias("a")]
    public double Alpha { get; set; } = 0.25;

    /// <summary>The exponent of the brevity penalty.</summary>
    [Parameter]
    [Alias("b")]
    public double Beta { get; set; } = 0.1;

    private protected override object[] MetricNames => [MetricArguments.Signature("RIBES", ("alpha", Alpha), ("beta", Beta))];
}
