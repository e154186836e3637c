using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Scores translations with TER: edits and shifts for each 100 reference words. Lower is better.</summary>
/// <remarks>The scores are sacreBLEU's. By default text is split at white space, and case is ignored. A segment's result has its Alignment.</remarks>
/// <example><code>Measure-Ter -Path systems/literal.txt -ReferencePath ref-A.txt -PerSegment | Select-Object -First 3 Score, Alignment</code>Shows which words were wrong.</example>
[Cmdlet(VerbsDiagnostic.Measure, "Ter")]
[OutputType(typeof(SystemScore), typeof(SegmentScore))]
public sealed class MeasureTerCommand : ScoringCmdlet
{
    /// <summary>Applies Tercom's normalization, which splits off punctuation.</summary>
    [Parameter]
    public SwitchParameter Normalized { get; set; }

    /// <summary>Removes punctuation.</summary>
    [Parameter]
    public SwitchParameter NoPunctuation { get; set; }

    /// <summary>Extends -Normalized and -NoPunctuation to Chinese and Japanese characters.</summary>
    [Parameter]
    public SwitchParameter AsianSupport { get; set; }

    private protected override object[] MetricNames =>
        [MetricArguments.Signature("TER", ("norm", Normalized), ("punct", !NoPunctuation), ("asian", AsianSupport))];
}
