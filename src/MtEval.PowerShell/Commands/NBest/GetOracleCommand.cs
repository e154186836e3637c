using MtEval.Core.NBest.Oracles;
using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Finds the oracle of each n-best list: the earliest candidate with the best score against the references.</summary>
/// <remarks>Accepted tells whether the list passes the Difference and Diversity filters. Their default thresholds depend on all lists, so results come at the end.</remarks>
/// <example><code>Get-Oracle -NBestPath nbest/list.nbest -ReferencePath ref-*.txt -Top 5</code>The best of each list's first five.</example>
[Cmdlet(VerbsCommon.Get, "Oracle")]
[OutputType(typeof(OracleChoice))]
public sealed class GetOracleCommand : OracleCmdlet
{
    private OracleSearch? _search;

    /// <summary>Chooses among only so many of each list's first candidates.</summary>
    /// <value>Whole lists</value>
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int Top { get; set; } = int.MaxValue;

    private protected override void Begin() =>
        _search = Own(new OracleSearch(MetricArguments.ResolveOne(Metric, SegmentDefaults()), References, Context));

    private protected override void Add(Core.NBest.NBestList list) => _search!.Add(list.Top(Top));

    private protected override void Finish()
    {
        var oracles = _search!.Finish();
        var filter = OracleFilter.For(oracles, DifferenceThreshold, DiversityThreshold);
        WriteAll(oracles.Select(oracle => new OracleChoice(oracle, _search.Metric, filter.Accepts(oracle))));
    }
}
