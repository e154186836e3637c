using MtEval.Core.NBest.Orange;
using MtEval.Core.Statistics;
using MtEval.PowerShell.Hosting;
using MtEval.PowerShell.Input;

namespace MtEval.PowerShell.Commands;

/// <summary>Judges metrics by how highly they rank the references among machine translations. Lower is better.</summary>
/// <remarks>
/// Each reference is held out in turn and scored, with every candidate, against the others, so a segment needs at least two.
/// Orange is the references' mean rank over the list length plus one. TiedWithBest comes from a paired bootstrap against the best metric.
/// </remarks>
/// <example><code>Get-Orange -NBestPath nbest/list.nbest -ReferencePath ref-*.txt -Metric Orange2004</code>The paper's 34 variants.</example>
/// <example><code>Import-NBestList nbest/list.nbest | Get-Orange -ReferencePath ref-*.txt -Metric ROUGE-L, { param($Candidate, $Reference) -[math]::Abs($Candidate.Length - $Reference.Length) }</code>Tests a metric of your own.</example>
[Cmdlet(VerbsCommon.Get, "Orange")]
[OutputType(typeof(OrangeScore), typeof(OrangeRank))]
public sealed class GetOrangeCommand : ReferencedListCmdlet
{
    private OrangeStudy? _study;

    /// <inheritdoc cref="MeasureTranslationCommand.Metric"/>
    [Parameter]
    [ArgumentCompleter(typeof(MetricArguments))]
    [ValidateNotNullOrEmpty]
    public object[] Metric { get; set; } = [.. OrangeStudy.DefaultMetrics];

    /// <summary>Cuts the lists to each of these lengths, with a result for each.</summary>
    /// <value>Whole lists</value>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ValidateRange(1, int.MaxValue)]
    public int[] ListLength { get; set; } = [OrangeStudy.WholeList];

    /// <summary>Gives each segment's rank, with the candidates that beat the references.</summary>
    [Parameter]
    public SwitchParameter PerSegment { get; set; }

    /// <inheritdoc cref="ScoringCmdlet.Samples"/>
    [Parameter]
    [ValidateRange(1, 10_000_000)]
    public int Samples { get; set; } = Resampling.DefaultSamples;

    /// <inheritdoc cref="ScoringCmdlet.Seed"/>
    [Parameter]
    public int Seed { get; set; } = Resampling.DefaultSeed;

    private protected override void Begin()
    {
        var defaults = SegmentDefaults();
        var metrics = MetricArguments.Resolve(Metric, defaults with { FallbackTokenizer = "13a", LowerCase = defaults.LowerCase ?? true });
        _study = Own(
            new OrangeStudy(metrics, ListLength, References, Context, PerSegment ? rank => WriteObject(new OrangeRank(rank)) : null)
        );
    }

    private protected override void Add(Core.NBest.NBestList list) => _study!.Add(list);

    private protected override void Finish() =>
        WriteAll(_study!.Finish(new Resampling(Samples, Seed)).Select(score => new OrangeScore(score)));
}
