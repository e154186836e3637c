namespace MtEval.PowerShell.Commands;

/// <summary>Scores translations by position-independent error rate, which ignores word order. Lower is better.</summary>
/// <remarks>By default text is split at white space, and case matters.</remarks>
/// <example><code>Measure-Per -Path systems/*.txt -ReferencePath ref-*.txt</code>PER for every system.</example>
[Cmdlet(VerbsDiagnostic.Measure, "Per")]
[OutputType(typeof(SystemScore), typeof(SegmentScore))]
public sealed class MeasurePerCommand : ScoringCmdlet
{
    private protected override object[] MetricNames => ["PER"];
}
