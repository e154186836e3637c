using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Scores translations with chrF or chrF++, the F-score of character n-grams, from 0 to 100.</summary>
/// <remarks>The scores are sacreBLEU's. It needs no tokenizer in any language. By default case matters.</remarks>
/// <example><code>Measure-Chrf -Path systems/*.txt -ReferencePath ref-*.txt -WordOrder 2</code>chrF++ for every system.</example>
[Cmdlet(VerbsDiagnostic.Measure, "Chrf")]
[OutputType(typeof(SystemScore), typeof(SegmentScore))]
public sealed class MeasureChrfCommand : ScoringCmdlet
{
    /// <summary>The longest character n-gram.</summary>
    [Parameter]
    public int CharOrder { get; set; } = 6;

    /// <summary>The longest word n-gram; 2 gives chrF++.</summary>
    [Parameter]
    public int WordOrder { get; set; }

    /// <summary>How many times as much recall counts as precision.</summary>
    [Parameter]
    public double Beta { get; set; } = 2;

    /// <summary>Keeps white space in the character n-grams.</summary>
    [Parameter]
    public SwitchParameter Whitespace { get; set; }

    /// <summary>Averages each order's F-score, smoothed, as chrF++.py does, in place of leaving out empty orders.</summary>
    [Parameter]
    public SwitchParameter EpsilonSmoothing { get; set; }

    private protected override object[] MetricNames =>
        [
            MetricArguments.Signature(
                "chrF",
                ("nc", CharOrder),
                ("nw", WordOrder),
                ("beta", Beta),
                ("space", Whitespace),
                ("eff", !EpsilonSmoothing)
            ),
        ];
}
