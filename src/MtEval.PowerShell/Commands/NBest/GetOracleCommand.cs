using MtEval.PowerShell.Hosting;
using MtEval.PowerShell.Input;

namespace MtEval.PowerShell.Commands;

/// <summary>Finds the oracle of each n-best list: the earliest candidate with the best score against the references.</summary>
/// <remarks>Accepted tells whether the list passes the Difference and Diversity filters. Their default thresholds depend on all lists, so results come at the end.</remarks>
/// <example><code>Get-Oracle -NBestPath nbest/list.nbest -ReferencePath ref-*.txt -Top 5</code>The best of each list's first five.</example>
[Cmdlet(VerbsCommon.Get, "Oracle")]
[OutputType(typeof(OracleChoice))]
public sealed class GetOracleCommand : JudgedListCmdlet
{
    /// <summary>The metric that picks the oracle: a name, a signature or a script block.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(MetricArguments))]
    [ValidateNotNullOrEmpty]
    public object Metric { get; set; } = "sBLEU";

    /// <summary>An accepted oracle is ahead of the second cluster of scores by more than this.</summary>
    /// <value>The average of the mean and the median over all lists</value>
    [Parameter]
    public double? DifferenceThreshold { get; set; }

    /// <summary>In an accepted list, more than this share of candidates is outside the two best clusters.</summary>
    /// <value>The average of the mean and the median over all lists</value>
    [Parameter]
    public double? DiversityThreshold { get; set; }

    /// <summary>Chooses among only so many of each list's first candidates.</summary>
    /// <value>Whole lists</value>
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int Top { get; set; } = int.MaxValue;

    private protected override object[] MetricNames => [Metric];

    private protected override (Action<NBestList> Add, Action Finish) Start(TestSet set) =>
        Writing(
            NBestLists.FindOracles(
                set,
                Metrics,
                new OracleOptions
                {
                    ListLength = Top,
                    DifferenceThreshold = DifferenceThreshold,
                    DiversityThreshold = DiversityThreshold,
                },
                Context
            ),
            set
        );
}
