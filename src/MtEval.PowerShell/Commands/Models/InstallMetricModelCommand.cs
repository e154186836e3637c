using System.Net;
using System.Security;
using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Downloads the models of learned metrics, or the dictionary for Japanese.</summary>
/// <remarks>
/// It is the only command that uses the network. A download resumes where it stopped, and large files are checked by their hashes.
/// Models go to Hugging Face's cache. The dictionary, ipadic, goes to the user's data folder or to MTEVAL_DATA, and comes from GitHub or from MTEVAL_IPADIC_MIRROR.
/// It honours HF_HUB_CACHE, HF_HOME, HF_ENDPOINT and HF_HUB_OFFLINE. Get-MetricModel shows each model's size and licence.
/// </remarks>
/// <example><code>Install-MetricModel wmt22-comet-da</code>The model that Measure-Comet uses.</example>
[Cmdlet(VerbsLifecycle.Install, "MetricModel", SupportsShouldProcess = true)]
[OutputType(typeof(MetricModel))]
public sealed class InstallMetricModelCommand : MtEvalCmdlet
{
    /// <summary>The models' names on the hub, or ipadic. A known one needs no owner.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ValueFromPipelineByPropertyName = true)]
    public string[] Name { get; set; } = [];

    /// <summary>An access token for a gated model, as text or as a SecureString.</summary>
    /// <value>HF_TOKEN, or the cache's token file</value>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public object? Token { get; set; }

    private protected override void Process()
    {
        var token = Values.Unwrap(Token) is SecureString secret ? new NetworkCredential("", secret).Password : Values.Name(Token);
        foreach (var name in Name.Where(name => ShouldProcess(name)))
            WriteAll(Usable([MetricModels.Install(name, token, Context)]));
    }
}
