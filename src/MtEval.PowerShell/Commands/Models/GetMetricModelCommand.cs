using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Lists the known models of learned metrics, any others that are installed, and the dictionary for Japanese.</summary>
/// <remarks>It looks in Hugging Face's cache, which HF_HUB_CACHE or HF_HOME may move, and does not use the network.</remarks>
/// <example><code>Get-MetricModel *comet*</code>COMET's models, with their sizes and licences.</example>
[Cmdlet(VerbsCommon.Get, "MetricModel")]
[OutputType(typeof(MetricModel))]
public sealed class GetMetricModelCommand : MtEvalCmdlet
{
    /// <summary>The models to list, with or without their owners.</summary>
    [Parameter(Position = 0)]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[] Name { get; set; } = ["*"];

    private protected override void End()
    {
        var patterns = Array.ConvertAll(Name, name => new WildcardPattern(
            name,
            WildcardOptions.IgnoreCase | WildcardOptions.CultureInvariant
        ));
        WriteAll(
            MetricModels
                .List()
                .OrStop()
                .Where(model => patterns.Any(pattern => pattern.IsMatch(model.Name) || pattern.IsMatch(model.Name.Split('/')[^1])))
        );
    }
}
