using MtEval.Core.NBest;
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
    private Consensus? _consensus;

    /// <summary>The metric of agreement: a name, a signature or a script block.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(MetricArguments))]
    [ValidateNotNullOrEmpty]
    public object Metric { get; set; } = "chrF";

    private protected override void Begin() =>
        _consensus = Own(
            new Consensus(
                MetricArguments.ResolveOne(Metric, SegmentDefaults()),
                choice => WriteObject(new ConsensusChoice(choice)),
                Context
            )
        );

    private protected override void Add(Core.NBest.NBestList list) => _consensus!.Add(list);

    private protected override void Finish() => _consensus!.Finish();
}
