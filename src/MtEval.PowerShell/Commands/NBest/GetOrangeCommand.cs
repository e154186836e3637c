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
public sealed class GetOrangeCommand : JudgedListCmdlet
{
    /// <inheritdoc cref="MeasureTranslationCommand.Metric"/>
    [Parameter]
    [ArgumentCompleter(typeof(MetricArguments))]
    [ValidateNotNullOrEmpty]
    public object[] Metric { get; set; } = ["BLEUS6", "NIST", "PER", "WER", "ROUGE-L", "ROUGE-W-1.1", "ROUGE-S4"];

    /// <summary>Cuts the lists to each of these lengths, with a result for each.</summary>
    /// <value>Whole lists</value>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ValidateRange(1, int.MaxValue)]
    public int[] ListLength { get; set; } = [];

    /// <summary>Leaves out lists that are shorter than -ListLength, or than the longest list, as the paper does.</summary>
    [Parameter]
    public SwitchParameter FullListsOnly { get; set; }

    /// <inheritdoc cref="OrangeOptions.SameSegments"/>
    [Parameter]
    public SwitchParameter SameSegments { get; set; }

    /// <summary>Gives each segment's rank, with the candidates that beat the references.</summary>
    [Parameter]
    public SwitchParameter PerSegment { get; set; }

    /// <inheritdoc cref="ScoringCmdlet.Samples"/>
    [Parameter]
    [ValidateRange(1, 10_000_000)]
    public int Samples { get; set; } = Defaults.Samples;

    /// <inheritdoc cref="ScoringCmdlet.Seed"/>
    [Parameter]
    public int Seed { get; set; } = Defaults.Seed;

    private protected override object[] MetricNames => Metric;

    private protected override (Action<NBestList> Add, Action Finish) Start(TestSet set)
    {
        if (PerSegment)
            WarnIfGiven("-PerSegment gives no intervals", nameof(Samples), nameof(Seed));
        var options = new OrangeOptions
        {
            ListLengths = [.. ListLength],
            FullListsOnly = FullListsOnly,
            SameSegments = SameSegments,
            OnSegment = PerSegment ? WriteObject : null,
            Samples = Samples,
            Seed = Seed,
        };
        return Writing(NBestLists.Orange(set, Metrics, options, Context), set);
    }
}
