using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Measures how well metrics agree with human scores.</summary>
/// <remarks>
/// It gives a result for each column of human scores and each metric: Pearson, Spearman and Kendall's tau-b with intervals and p-values, pairwise accuracy,
/// and Williams' test against the metric with the best Pearson. As at WMT, there are also Rank, SoftPairwiseAccuracy for systems and TieAccuracy for segments; Format-Table -View Wmt shows them.
/// Error rates are negated first. An undefined correlation is null, and Note says why.
/// </remarks>
/// <example><code>Measure-MetricCorrelation -Path systems/*.txt -ReferencePath ref-*.txt -HumanScorePath judgements.tsv -Level Segment</code>Against the sample's model-labelled adequacy and fluency.</example>
[Cmdlet(VerbsDiagnostic.Measure, "MetricCorrelation")]
[OutputType(typeof(MetricCorrelation))]
public sealed class MeasureMetricCorrelationCommand() : AnalysisCmdlet("BLEU", "chrF", "TER")
{
    /// <summary>Tables with the columns System, Segment or Id (left out for scores of whole systems) and one or more scores; or the files of MQM, ESA, WMT25 or mt-metrics-eval.</summary>
    [Parameter(Mandatory = true)]
    [SupportsWildcards]
    public string[] HumanScorePath { get; set; } = [];

    /// <summary>The columns of human scores to use.</summary>
    /// <value>Every numeric column that is not an id</value>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? HumanScoreColumn { get; set; }

    /// <summary>Outside metrics' scores: COMET's output, mt-metrics-eval's files, or tables laid out as the human scores are. With these alone, no translations are needed.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? MetricScorePath { get; set; }

    /// <summary>The names of outside scores that fall as quality rises. TER, WER, CER and MetricX count so unasked, unless they are already negated.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? LowerIsBetter { get; set; }

    /// <summary>Correlates the scores of whole systems, of single segments, or of each system's documents.</summary>
    [Parameter]
    [ValidateSet("System", "Segment", "Document")]
    public string Level { get; set; } = "System";

    /// <summary>What the intervals draw. At system level, Segment draws segments and scores the same systems again, as the ORANGE paper does.</summary>
    /// <value>What -Level says</value>
    [Parameter]
    [ValidateSet("System", "Segment", "Document")]
    public string? Resample { get; set; }

    /// <summary>Averages the correlations within each segment, document or system, leaving out those that are undefined.</summary>
    /// <value>None, which pools all points</value>
    [Parameter]
    [ValidateSet("None", "Segment", "Document", "System")]
    public string GroupBy { get; set; } = "None";

    /// <inheritdoc cref="ScoringCmdlet.Samples"/>
    [Parameter]
    [ValidateRange(1, 10_000_000)]
    public int Samples { get; set; } = Defaults.Samples;

    /// <inheritdoc cref="ScoringCmdlet.Seed"/>
    [Parameter]
    public int Seed { get; set; } = Defaults.Seed;

    /// <inheritdoc/>
    [Parameter]
    public override SwitchParameter SplitParagraph { get; set; }

    private protected override void End()
    {
        var options = new CorrelationOptions
        {
            HumanScoreColumns = [.. HumanScoreColumn ?? []],
            MetricScores = OpenAll(MetricScorePath),
            LowerIsBetter = [.. LowerIsBetter ?? []],
            Level = Enum.Parse<CorrelationLevel>(Level, ignoreCase: true),
            Resample = Resample is null ? null : Enum.Parse<CorrelationLevel>(Resample, ignoreCase: true),
            GroupBy = Enum.TryParse<CorrelationLevel>(GroupBy, ignoreCase: true, out var group) ? group : null,
            Samples = Samples,
            Seed = Seed,
        };
        var set = ReadTestSet();
        WriteAll(Conclude(Evaluation.CorrelateWith(set, Metrics, OpenAll(HumanScorePath), options, Context), set));
    }
}
