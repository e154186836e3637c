using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Lists the metrics with their options and defaults.</summary>
/// <remarks>Options are spelled as in a signature, so a name and any of them, joined by |, is a metric: BLEU|order:2.</remarks>
/// <example><code>Get-TranslationMetric ROUGE* | Format-List</code>The usual ROUGE variants.</example>
[Cmdlet(VerbsCommon.Get, "TranslationMetric")]
[OutputType(typeof(MetricInfo))]
public sealed class GetTranslationMetricCommand : MtEvalCmdlet
{
    /// <summary>The metrics to list: names, wildcards, signatures or the set Orange2004.</summary>
    [Parameter(Position = 0)]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(MetricArguments))]
    [ValidateNotNullOrEmpty]
    public string[] Name { get; set; } = ["*"];

    private protected override void End() =>
        WriteAll(
            from pattern in Name
            from name in pattern.Contains('|') || !pattern.AsSpan().ContainsAny('*', '?')
                ? [pattern]
                : MetricCatalogue
                    .Names.SkipLast(1)
                    .Where(new WildcardPattern(pattern, WildcardOptions.IgnoreCase | WildcardOptions.CultureInvariant).IsMatch)
            from metric in MetricCatalogue.Describe(name).OrStop()
            select metric
        );
}
