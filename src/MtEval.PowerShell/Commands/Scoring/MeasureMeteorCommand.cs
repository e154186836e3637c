using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Scores translations with METEOR of 2005, which aligns words, stems and synonyms, from 0 to 1.</summary>
/// <remarks>This is not METEOR 1.5. Stems and synonyms are English. By default the tokenizer is 13a, and case is ignored.</remarks>
/// <example><code>Measure-Meteor -Path systems/*.txt -ReferencePath ref-*.txt</code>METEOR with exact and stem matches.</example>
[Cmdlet(VerbsDiagnostic.Measure, "Meteor")]
[OutputType(typeof(SystemScore), typeof(SegmentScore))]
public sealed class MeasureMeteorCommand : ScoringCmdlet
{
    /// <summary>The weight of recall against precision, from 0 to 1.</summary>
    [Parameter]
    public double Alpha { get; set; } = 0.9;

    /// <summary>The exponent of the fragmentation penalty.</summary>
    [Parameter]
    public double Beta { get; set; } = 3;

    /// <summary>The largest fragmentation penalty, from 0 to 1.</summary>
    [Parameter]
    public double Gamma { get; set; } = 0.5;

    /// <inheritdoc/>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public override string? WordNetPath { get; set; }

    private protected override object[] MetricNames =>
        [MetricArguments.Signature("METEOR", ("alpha", Alpha), ("beta", Beta), ("gamma", Gamma))];
}
