using MtEval.Core.Metrics.Naming;
using MtEval.Core.Scoring;
using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Merges the results for parts of a corpus into the exact result for the whole.</summary>
/// <remarks>
/// It gives a result for each system and metric. The parts may have come through jobs, remoting, Export-Clixml, Export-Csv or ConvertTo-Json.
/// Parts with different signatures are refused, and so are NIST and weighted n-grams, whose weights need the whole corpus.
/// </remarks>
/// <example>
/// <code>
/// $candidates, $references = (Get-Content systems/fluent.txt), (Get-Content ref-A.txt)
/// (0..11), (12..23) | ForEach-Object { $candidates[$_] | Measure-Bleu -Reference $references[$_] } | Merge-Score
/// </code>
/// Scores two halves apart and merges them.
/// </example>
[Cmdlet(VerbsData.Merge, "Score")]
[OutputType(typeof(SystemScore))]
public sealed class MergeScoreCommand : MtEvalCmdlet
{
    private readonly ShardMerge _merge = new(new MetricDefaults());

    /// <summary>The results of Measure commands.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject[] InputObject { get; set; } = [];

    /// <summary>Merges all parts as this one system, for parts that were files with names of their own.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? System { get; set; }

    private protected override void Process()
    {
        foreach (var result in InputObject)
        {
            if (
                Values.Member(result, "Counts") is not { } counts
                || Values.Member(result, "Signature") is not { } signature
                || Values.Number(Values.Member(result, "Segments")) is not { } segments
            )
            {
                throw new EvalException(
                    ErrorKind.NotMergeable,
                    "Merge-Score needs whole results of the Measure commands, with their Signature, Segments and Counts."
                );
            }

            if (Values.Number(Values.Member(result, "Lower")) is not null)
                Context.Warn("Intervals cannot be merged, so the result has none.");
            _merge.Add(
                new Shard(
                    System ?? Values.Text(Values.Member(result, "System")),
                    Values.Text(signature),
                    Values.Text(counts),
                    (int)segments
                )
            );
        }
    }

    private protected override void End() => WriteAll(_merge.Merged.Select(scored => new SystemScore(scored)));
}
