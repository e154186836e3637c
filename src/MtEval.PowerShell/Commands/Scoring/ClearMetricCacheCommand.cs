using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Deletes the answers that COMET, BERTScore and the judge have kept.</summary>
/// <remarks>The cache is in the user's cache folder, or in the one that MTEVAL_CACHE names. Installed models stay.</remarks>
/// <example><code>Clear-MetricCache</code>Empties the cache.</example>
[Cmdlet(VerbsCommon.Clear, "MetricCache", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ClearMetricCacheCommand : MtEvalCmdlet
{
    private protected override void End()
    {
        if (MetricCache.File is null)
            Context.Warn("There is no cache to clear, since MTEVAL_CACHE is off.");
        else if (ShouldProcess(MetricCache.File))
            MetricCache.Clear().OrStop();
    }
}
