using MtEval.Core.Scoring;
using MtEval.Core.Statistics;
using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Tests whether systems differ from a baseline by more than chance.</summary>
/// <remarks>
/// It gives a result for each other system and metric. Significant means that the p-value, adjusted by Holm's method over the systems, is below 0.05;
/// the sign of Delta and HigherIsBetter tell which way. A copy of the baseline has a p-value of 1.
/// </remarks>
/// <example><code>Compare-Translation -BaselinePath systems/phrase.txt -Path systems/fluent.txt, systems/terse.txt -ReferencePath ref-*.txt -Metric BLEU, chrF</code>Two systems against one.</example>
/// <example><code>Import-Csv vendors.csv | Compare-Translation -Baseline north -Test Bootstrap</code>The systems of a table against one of them.</example>
[Cmdlet(VerbsData.Compare, "Translation")]
[OutputType(typeof(SystemComparison))]
public sealed class CompareTranslationCommand() : AnalysisCmdlet("BLEU")
{
    /// <summary>The baseline's file.</summary>
    [Parameter]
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
    public int Seed { get; set; } = Resampling.DefaultSeed;

    private protected override void End()
    {
        if (Baseline is null == BaselinePath is null)
            throw Errors.Missing("Give the baseline in one way: -BaselinePath, or -Baseline with the name of one of the systems.");
        var metrics = CreateMetrics();
        var read = ReadSystems(metrics, BaselinePath);
        var baseline = Baseline is null
            ? read[0].OrThrow()
            : read.Where(system => system.IsOk).OrThrow().FirstOrDefault(system => system.Name == Baseline);
        var others = Usable(read).FindAll(system => !ReferenceEquals(system, baseline));
        if (baseline is null)
        {
            throw new EvalException(
                ErrorKind.IdMismatch,
                $"There is no system '{Baseline}'. There are: {string.Join(", ", others.Select(system => system.Name))}."
            );
        }

        if (read.Count == 1)
            throw Errors.Missing("There is no system to compare with the baseline.");
        CorpusScoring.RequireSameSegments([baseline, .. others]);

        var test = Enum.Parse<PairedTest>(Test, ignoreCase: true);
        var resampling = new Resampling(
            Samples ?? (test == PairedTest.Bootstrap ? Resampling.DefaultSamples : Resampling.DefaultTrials),
            Seed,
            test
        );
        var scores = CorpusScoring.Run([baseline, .. others], new ScoringPlan(metrics, KeepsRows: true), Context).ToArray();
        WriteAll(
            Significance
                .Compare(scores[0].OrThrow(), Usable(scores[1..]), resampling, Context)
                .Select(comparison => new SystemComparison(comparison))
        );
    }
}
