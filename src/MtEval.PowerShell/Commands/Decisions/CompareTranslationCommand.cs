using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Tests whether systems differ from a baseline by more than chance.</summary>
/// <remarks>
/// It gives a result for each language, other system and metric. Significant means that the p-value, adjusted by Holm's method over the systems, is below 0.05;
/// the sign of Delta and HigherIsBetter tell which way. A copy of the baseline has a p-value of 1.
/// </remarks>
/// <example><code>Compare-Translation -BaselinePath systems/phrase.txt -Path systems/fluent.txt, systems/terse.txt -ReferencePath ref-*.txt -Metric BLEU, chrF</code>Two systems against one.</example>
/// <example><code>Import-Csv vendors.csv | Compare-Translation -Baseline north -Test Bootstrap</code>The systems of a table against one of them.</example>
[Cmdlet(VerbsData.Compare, "Translation")]
[OutputType(typeof(SystemComparison), typeof(SegmentComparison))]
public sealed class CompareTranslationCommand() : AnalysisCmdlet("BLEU")
{
    /// <summary>The baseline's file, or a wildcard for its documents or languages.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string? BaselinePath { get; set; }

    /// <summary>The name of one of the systems given, in place of -BaselinePath.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Baseline { get; set; }

    /// <summary>Paired approximate randomization, or the paired bootstrap.</summary>
    [Parameter]
    [ValidateSet("Randomization", "Bootstrap")]
    public string Test { get; set; } = "Randomization";

    /// <summary>The number of trials or samples.</summary>
    /// <value>10000 for Randomization, 1000 for Bootstrap</value>
    [Parameter]
    [ValidateRange(1, 10_000_000)]
    public int? Samples { get; set; }

    /// <summary>The seed of the test.</summary>
    [Parameter]
    public int Seed { get; set; } = Defaults.Seed;

    /// <summary>Outside metrics' scores for each segment, such as COMET's output. With these alone, no translations are needed.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? MetricScorePath { get; set; }

    /// <summary>The names of outside scores that fall as quality rises. TER, WER, CER and MetricX count so unasked, unless they are already negated.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? LowerIsBetter { get; set; }

    /// <summary>Gives a result for each value of another column or property of the rows, or for each Domain, Document or Length.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? By { get; set; }

    /// <summary>Gives a result for each segment, with both translations, in place of the tests.</summary>
    [Parameter]
    public SwitchParameter PerSegment { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public override SwitchParameter Resegment { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public override SwitchParameter WholeDocument { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public override SwitchParameter SplitParagraph { get; set; }

    private protected override bool HasTranslations => HasSystems || BaselinePath is not null;

    private protected override void Begin()
    {
        if (Baseline is null == BaselinePath is null)
            throw Errors.Missing("Give the baseline in one way: -BaselinePath, or -Baseline with the name of one of the systems.");
    }

    private protected override TestSetInput Input() => WithBaseline(base.Input(), BaselinePath);

    private protected override void End()
    {
        if (PerSegment)
            WarnIfGiven("-PerSegment makes no tests", nameof(Test), nameof(Samples), nameof(Seed));
        var options = new CompareOptions
        {
            MetricScores = OpenAll(MetricScorePath),
            LowerIsBetter = [.. LowerIsBetter ?? []],
            OnSegment = PerSegment ? WriteObject : null,
            Baseline = Baseline,
            By = By,
            Test = Enum.Parse<PairedTest>(Test, ignoreCase: true),
            Samples = Samples,
            Seed = Seed,
        };
        var set = ReadTestSet();
        WriteAll(Conclude(Evaluation.Compare(set, Metrics, options, Context), set));
    }
}
