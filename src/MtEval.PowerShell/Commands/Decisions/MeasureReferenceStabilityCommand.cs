namespace MtEval.PowerShell.Commands;

/// <summary>Shows how much each metric's scores depend on which single reference is used.</summary>
/// <remarks>StandardDeviation is the sample standard deviation of a system's score over the references, each used alone, averaged over systems. It is on the metric's own scale. Only segments that have every reference count.</remarks>
/// <example><code>Measure-ReferenceStability -Path systems/*.txt -ReferencePath ref-*.txt -DocumentPath documents.txt -Metric WNM, ROUGE-L</code>Two metrics on the same scale.</example>
[Cmdlet(VerbsDiagnostic.Measure, "ReferenceStability")]
[OutputType(typeof(ReferenceStability))]
public sealed class MeasureReferenceStabilityCommand() : AnalysisCmdlet("BLEU", "chrF", "TER")
{
    /// <summary>Gives a result for each system and metric, in place of the mean over systems.</summary>
    [Parameter]
    public SwitchParameter PerSystem { get; set; }

    private protected override void End()
    {
        var set = ReadTestSet();
        WriteAll(Conclude(Evaluation.MeasureStability(set, Metrics, Context), set).Where(spread => spread.System is not null == PerSystem));
    }
}
