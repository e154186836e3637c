using MtEval.Core.Metrics.Naming;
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
                ? Catalogue.Expand(pattern)
                : Catalogue
                    .Families.SelectMany(family => family.Names)
                    .Where(new WildcardPattern(pattern, WildcardOptions.IgnoreCase | WildcardOptions.CultureInvariant).IsMatch)
            let metric = Catalogue.Create(name, new MetricDefaults()).OrThrow()
            select new MetricInfo(metric, Catalogue.FamilyOf(metric.Name).Value)
        );
}
