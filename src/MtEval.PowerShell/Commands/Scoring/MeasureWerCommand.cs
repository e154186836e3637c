namespace MtEval.PowerShell.Commands;

/// <summary>Scores translations by word error rate: edits for each reference word. Lower is better.</summary>
/// <remarks>By default text is split at white space, and case matters. A segment's result has its Alignment.</remarks>
/// <example><code>'the cat sat on mat' | Measure-Wer -Reference 'a cat sat on the mat' -PerSegment | Select-Object Score, Alignment</code>Shows which words were wrong.</example>
[Cmdlet(VerbsDiagnostic.Measure, "Wer")]
[OutputType(typeof(SystemScore), typeof(SegmentScore))]
public sealed class MeasureWerCommand : ScoringCmdlet
{
    private protected override object[] MetricNames => ["WER"];
}
