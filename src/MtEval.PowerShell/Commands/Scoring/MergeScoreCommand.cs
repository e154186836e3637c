using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Merges the results for parts of a corpus into the exact result for the whole.</summary>
/// <remarks>
/// It gives a result for each system, language and signature. The parts may have come through jobs, remoting, Export-Clixml, Export-Csv or ConvertTo-Json.
/// Variants of one metric stay apart where they cover as many segments each, and are otherwise refused, and so are NIST and weighted n-grams, whose weights need the whole corpus.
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
    private static readonly string[] PartNames = ["System", "Document", "Segment", "Candidate"];

    private Feed<StoredScore, Outcome<SystemScore>> Merge => field ??= Own(Evaluation.Merge(Context));

    /// <summary>The results of Measure commands.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true), AllowNull]
    public PSObject?[]? InputObject { get; set; }

    /// <summary>Merges all parts as this one system, for parts that were files with names of their own.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? System { get; set; }

    private protected override void Process()
    {
        foreach (var result in InputObject?.OfType<PSObject>() ?? [])
        {
            if (
                Values.Member(result, "Counts") is not { } counts
                || Values.Member(result, "Signature") is not { } signature
                || Values.Number(Values.Member(result, "Segments")) is not { } segments
            )
            {
                throw new Refusal(
                    new EvalError(
                        ErrorKind.NotMergeable,
                        "Merge-Score needs whole results of the Measure commands, with their Signature, Segments and Counts."
                    )
                );
            }

            if (Values.Number(Values.Member(result, "Lower")) is not null)
                Context.Warn("Intervals cannot be merged, so the result has none.");
            Merge.Add(
                new StoredScore
                {
                    System = System ?? Values.Text(Values.Member(result, "System")),
                    Language = Values.Name(Values.Member(result, "Language")),
                    SourceLanguage = Values.Name(Values.Member(result, "SourceLanguage")),
                    Signature = Values.Text(signature),
                    Counts = Values.Text(counts),
                    Segments = (int)segments,
                    Part = string.Join('\n', PartNames.Select(name => Values.Text(Values.Member(result, name)))),
                }
            );
        }
    }

    private protected override void End() => WriteAll(Conclude(Merge.Finish()));
}
