using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Scores translations with any metrics, in one pass over the files.</summary>
/// <remarks>It gives a result for each system and metric. Any result's Signature, given to -Metric, gives that result again.</remarks>
/// <example><code>Measure-Translation -Path systems/*.txt -ReferencePath ref-*.txt</code>BLEU, chrF and TER for every system.</example>
/// <example><code>Import-Csv vendors.csv | Measure-Translation -Metric 'BLEU|case:lc|tok:intl', ROUGE-L -Confidence</code>Rows of a table, with a signature as a metric.</example>
[Cmdlet(VerbsDiagnostic.Measure, "Translation")]
[OutputType(typeof(SystemScore), typeof(SegmentScore))]
public sealed class MeasureTranslationCommand : ScoringCmdlet
{
    /// <summary>Names, signatures, the set Orange2004, or script blocks that return a number, higher being better: { param($Candidate, $Reference, $Source) }, or { param($Batch) } for many segments at once. A hashtable names one: @{ Name = 'Gap'; Expression = { ... }; LowerIsBetter = $true }.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(MetricArguments))]
    [ValidateNotNullOrEmpty]
    public object[] Metric { get; set; } = ["BLEU", "chrF", "TER"];

    /// <inheritdoc/>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public override string? WordNetPath { get; set; }

    /// <inheritdoc/>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public override string? CorpusStatisticsPath { get; set; }

    private protected override object[] MetricNames => Metric;
}
