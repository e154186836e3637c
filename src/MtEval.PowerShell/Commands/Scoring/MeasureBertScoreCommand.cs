using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Scores translations with BERTScore, the F-score of how alike their tokens' vectors are, up to 1.</summary>
/// <remarks>The scores are bert_score's, and Install-MetricModel fetches the model. With several references, the best precision, recall and F count, each by itself.</remarks>
/// <example><code>Measure-BertScore -Path systems/*.txt -ReferencePath ref-*.txt -Language en -Idf</code>With roberta-large, and rare words weighing more.</example>
[Cmdlet(VerbsDiagnostic.Measure, "BertScore")]
[OutputType(typeof(SystemScore), typeof(SegmentScore))]
public sealed class MeasureBertScoreCommand : LearnedCmdlet
{
    /// <summary>A model's name on Hugging Face's hub, or its folder.</summary>
    /// <value>roberta-large for English, bert-base-chinese for Chinese, and else bert-base-multilingual-cased</value>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Model { get; set; }

    /// <summary>The layer whose vectors are compared; 0 is the embeddings.</summary>
    /// <value>The one that bert_score takes, for the models that Get-MetricModel knows</value>
    [Parameter]
    [ValidateRange(0, 1000)]
    public int? Layer { get; set; }

    /// <summary>Weighs each token by how few of the references hold it.</summary>
    [Parameter]
    public SwitchParameter Idf { get; set; }

    /// <summary>A baseline file of bert_score's, with the columns LAYER,P,R,F. Unrelated sentences then score about 0.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? RescalePath { get; set; }

    private protected override object[] MetricNames =>
        [
            MetricArguments.Signature(
                "BERTScore",
                ("model", Located(Model)),
                ("layer", Layer),
                ("idf", Idf),
                ("rescale", OpenOne(RescalePath)?.Name),
                ("arithmetic", Arithmetic)
            ),
        ];
}
