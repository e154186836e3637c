using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Scores translations with a COMET model, such as CometKiwi, mostly from 0 to 1.</summary>
/// <remarks>
/// It runs the official checkpoints as they are, once Install-MetricModel has fetched them. It needs sources, and references only if the model reads them.
/// A system's score is the mean of its segments, and a segment's the mean over its references.
/// </remarks>
/// <example><code>Measure-Comet -Path systems/*.txt -SourcePath source.txt -ReferencePath ref-A.txt</code>COMET for every system.</example>
/// <example><code>Measure-Comet -Path new -Model wmt22-cometkiwi-da</code>With no references. The XLIFF files hold their sources.</example>
[Cmdlet(VerbsDiagnostic.Measure, "Comet")]
[OutputType(typeof(SystemScore), typeof(SegmentScore))]
public sealed class MeasureCometCommand : LearnedCmdlet
{
    /// <summary>A model's name on Hugging Face's hub, or its folder.</summary>
    /// <value>wmt22-comet-da</value>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Model { get; set; }

    private protected override object[] MetricNames =>
        [MetricArguments.Signature("COMET", ("model", Located(Model)), ("arithmetic", Arithmetic))];
}
