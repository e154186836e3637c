using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Scores translations with NIST: n-gram precision in which rare n-grams count for more.</summary>
/// <remarks>The scores are those of mteval-v13a. Weights come from the whole corpus, also for one segment. By default the tokenizer is 13a, and case is ignored.</remarks>
/// <example><code>Measure-Nist -Path systems/*.txt -ReferencePath ref-*.txt</code>NIST for every system.</example>
[Cmdlet(VerbsDiagnostic.Measure, "Nist")]
[OutputType(typeof(SystemScore), typeof(SegmentScore))]
public sealed class MeasureNistCommand : ScoringCmdlet
{
    /// <summary>The longest n-gram.</summary>
    [Parameter]
    public int Order { get; set; } = 5;

    private protected override object[] MetricNames => [MetricArguments.Signature("NIST", ("order", Order))];
}
