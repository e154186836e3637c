using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Scores translations by n-grams weighted by how salient their words are in each document, from 0 to 1.</summary>
/// <remarks>Recall tracks adequacy, Precision tracks fluency, and Score is their F-measure. It takes one reference. By default words are runs of letters and digits, and case is ignored.</remarks>
/// <example><code>Measure-WeightedNgram -Path systems/*.txt -ReferencePath ref-A.txt -DocumentPath documents.txt</code>With S-score weights.</example>
/// <example><code>Measure-WeightedNgram -Path systems/terse.txt -ReferencePath ref-A.txt -DocumentPath documents.txt -Weighting TfIdf -PerDocument</code>With tf.idf weights, for each document.</example>
[Cmdlet(VerbsDiagnostic.Measure, "WeightedNgram")]
[OutputType(typeof(SystemScore), typeof(SegmentScore))]
public sealed class MeasureWeightedNgramCommand : ScoringCmdlet
{
    /// <summary>How words are weighted.</summary>
    [Parameter]
    [ValidateSet("None", "TfIdf", "SScore")]
    public string Weighting { get; set; } = "SScore";

    /// <summary>An n-gram weighs as much as its last word, or as all its words together.</summary>
    /// <value>LastWord</value>
    [Parameter]
    [ValidateSet("LastWord", "Sum")]
    public string? NgramWeight { get; set; }

    /// <summary>The longest n-gram.</summary>
    [Parameter]
    public int Order { get; set; } = 4;

    /// <inheritdoc/>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public override string? CorpusStatisticsPath { get; set; }

    /// <summary>Gives the figures of wnm-01-1.pl: its normalizer, each file as one text, and negative weights kept. It needs -CorpusStatisticsPath.</summary>
    [Parameter]
    public SwitchParameter WnmCompatible { get; set; }

    private protected override object[] MetricNames =>
        [
            MetricArguments.Signature(
                "WNM",
                ("weighting", Weighting),
                ("ngram", NgramWeight),
                ("order", Order),
                ("compat", WnmCompatible ? "yes" : null)
            ),
        ];
}
