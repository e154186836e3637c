using MtEval.PowerShell.Hosting;
using MtEval.PowerShell.Input;

namespace MtEval.PowerShell.Commands;

/// <summary>Picks from each list the candidate that agrees best with the whole list, with no references.</summary>
/// <remarks>This is minimum-Bayes-risk selection. Score is the candidate's mean score against every candidate, itself included. An empty candidate is picked only if all are empty.</remarks>
/// <example><code>Select-Consensus -Path systems/*.txt | ForEach-Object Candidate | Measure-Chrf -ReferencePath ref-*.txt</code>Combines the systems and scores the combination.</example>
[Cmdlet(VerbsCommon.Select, "Consensus")]
[OutputType(typeof(ConsensusChoice))]
public sealed class SelectConsensusCommand : ListCmdlet
{
    /// <summary>The metric of agreement: a name, a signature or a script block.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(MetricArguments))]
    [ValidateNotNullOrEmpty]
    public object Metric { get; set; } = "chrF";

    private protected override object[] MetricNames => [Metric];

    private protected override (Action<NBestList> Add, Action Finish) Start(TestSet set) =>
        Writing(NBestLists.SelectConsensus(set, Metrics, WriteObject, Context), set);
}
