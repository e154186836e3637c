using MtEval.PowerShell.Hosting;
using MtEval.PowerShell.Input;

namespace MtEval.PowerShell.Commands;

/// <summary>Shows how the oracles moved when n-best lists were reordered.</summary>
/// <remarks>The piped lists, or -NBestPath, are the lists after; -Baseline or -BaselinePath are the same lists before.</remarks>
/// <example>
/// <code>
/// $weights = Get-RescoringWeight -NBestPath nbest/list.nbest -ReferencePath ref-*.txt -WeightPath nbest/moses.ini -StepSize Auto
/// Invoke-Rescoring -NBestPath nbest/list.nbest -Weight $weights | Compare-NBestList -BaselinePath nbest/list.nbest -ReferencePath ref-*.txt
/// </code>
/// What rescoring did to the oracles.
/// </example>
[Cmdlet(VerbsData.Compare, "NBestList")]
[OutputType(typeof(NBestComparison))]
public sealed class CompareNBestListCommand : JudgedListCmdlet
{
    /// <summary>The lists before, as objects.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public PSObject[]? Baseline { get; set; }

    /// <summary>The lists before, as files.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? BaselinePath { get; set; }

    /// <inheritdoc cref="GetOracleCommand.Metric"/>
    [Parameter]
    [ArgumentCompleter(typeof(MetricArguments))]
    [ValidateNotNullOrEmpty]
    public object Metric { get; set; } = "sBLEU";

    /// <summary>The rank that oracles are counted into and out of.</summary>
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int Top { get; set; } = 5;

    /// <summary>Cuts the lists before and after to this length first.</summary>
    /// <value>Whole lists</value>
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int? ListLength { get; set; }

    private protected override object[] MetricNames => [Metric];

    private protected override (Action<NBestList> Add, Action Finish) Start(TestSet set)
    {
        var before =
            Baseline is null == BaselinePath is null
                ? throw Errors.Missing("Give the lists before in one way: -BaselinePath or -Baseline.")
                : Baseline?.Select(PipedLists.Read) ?? OpenAll(BaselinePath).SelectMany(file => NBestLists.Read(file, context: Context));
        return Writing(
            NBestLists.Compare(
                set,
                Metrics,
                before.Select(list => list.Map(Clean)),
                new MovementOptions { Top = Top, ListLength = ListLength },
                Context
            ),
            set
        );
    }
}
