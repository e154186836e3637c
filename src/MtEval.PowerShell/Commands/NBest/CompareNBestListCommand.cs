using MtEval.Core.NBest.Oracles;
using MtEval.PowerShell.Hosting;
using MtEval.PowerShell.Input;

namespace MtEval.PowerShell.Commands;

/// <summary>Shows how the oracles moved when n-best lists were reordered.</summary>
/// <remarks>The piped lists, or -NBestPath, are the lists after; -Baseline or -BaselinePath are the same lists before.</remarks>
/// <example>
/// <code>
/// $weights = Get-RescoringWeight -NBestPath nbest/list.nbest -ReferencePath ref-*.txt -WeightPath nbest/moses.ini
/// Invoke-Rescoring -NBestPath nbest/list.nbest -Weight $weights | Compare-NBestList -BaselinePath nbest/list.nbest -ReferencePath ref-*.txt
/// </code>
/// What rescoring did to the oracles.
/// </example>
[Cmdlet(VerbsData.Compare, "NBestList")]
[OutputType(typeof(NBestComparison))]
public sealed class CompareNBestListCommand : ReferencedListCmdlet
{
    private OracleSearch? _after;

    /// <summary>The lists before, as objects.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public PSObject[]? Baseline { get; set; }

    /// <summary>The lists before, as files.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? BaselinePath { get; set; }

    /// <inheritdoc cref="OracleCmdlet.Metric"/>
    [Parameter]
    [ArgumentCompleter(typeof(MetricArguments))]
    [ValidateNotNullOrEmpty]
    public object Metric { get; set; } = "sBLEU";

    /// <summary>The rank that oracles are counted into and out of.</summary>
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int Top { get; set; } = 5;

    private protected override void Begin() =>
        _after =
            Baseline is null == BaselinePath is null
                ? throw Errors.Missing("Give the lists before in one way: -BaselinePath or -Baseline.")
                : Own(new OracleSearch(MetricArguments.ResolveOne(Metric, SegmentDefaults()), References, Context));

    private protected override void Add(Core.NBest.NBestList list) => _after!.Add(list);

    private protected override void Finish()
    {
        var after = _after!.Finish();
        var before = Own(new OracleSearch(_after.Metric, References, Context));
        foreach (var list in Baseline?.Select(PipedLists.Read) ?? this.ReadLists(BaselinePath!))
            before.Add(Clean(list));
        WriteObject(new NBestComparison(OracleMovement.Between(before.Finish(), after, Top), _after.Metric));
    }
}
