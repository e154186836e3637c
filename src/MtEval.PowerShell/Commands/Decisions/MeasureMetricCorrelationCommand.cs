using MtEval.Core.Formats.Tables;
using MtEval.Core.Scoring;
using MtEval.Core.Statistics;
using MtEval.Core.Statistics.Agreement;
using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Measures how well metrics agree with human scores.</summary>
/// <remarks>
/// It gives a result for each column of human scores and each metric: Pearson, Spearman and Kendall's tau-b with intervals and p-values, pairwise accuracy,
/// and Williams' test against the metric with the best Pearson. Error rates are negated first. An undefined correlation is null, and Note says why.
/// </remarks>
/// <example><code>Measure-MetricCorrelation -Path systems/*.txt -ReferencePath ref-*.txt -HumanScorePath judgements.tsv -Level Segment</code>Against the sample's model-labelled adequacy and fluency.</example>
[Cmdlet(VerbsDiagnostic.Measure, "MetricCorrelation")]
[OutputType(typeof(MetricCorrelation))]
public sealed class MeasureMetricCorrelationCommand() : AnalysisCmdlet("BLEU", "chrF", "TER")
{
    /// <summary>A table with the columns System, Segment (from 1; left out for scores of whole systems) and one or more scores, higher being better.</summary>
    [Parameter(Mandatory = true)]
    public string HumanScorePath { get; set; } = "";

    /// <summary>The columns of human scores to use.</summary>
    /// <value>Every numeric column that is not an id</value>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? HumanScoreColumn { get; set; }

    /// <summary>Tables of outside metrics' scores, such as COMET's, laid out as the human scores are. With these alone, no translations are needed.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? MetricScorePath { get; set; }

    /// <summary>Correlates the scores of whole systems, or of single segments.</summary>
    [Parameter]
    [ValidateSet("System", "Segment")]
    public string Level { get; set; } = "System";

    /// <inheritdoc cref="ScoringCmdlet.Samples"/>
    [Parameter]
    [ValidateRange(1, 10_000_000)]
    public int Samples { get; set; } = Resampling.DefaultSamples;

    /// <inheritdoc cref="ScoringCmdlet.Seed"/>
    [Parameter]
    public int Seed { get; set; } = Resampling.DefaultSeed;

    private protected override void End()
    {
        var perSegment = Level.Equals("Segment", StringComparison.OrdinalIgnoreCase);
        var human = RatingsReader.Read(OpenOne(HumanScorePath), HumanScoreColumn).OrThrow();
        Ratings[] outside = [.. OpenAll(MetricScorePath ?? []).SelectMany(file => RatingsReader.Read(file).OrThrow()).Select(NamedByFile)];

        var metrics = CreateMetrics(perSegment);
        SystemOutput[] systems = HasSystems || outside.Length == 0 ? [.. ReadSystems(metrics).OrThrow()] : [];
        if (systems.CountBy(system => system.Name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
            throw Errors.Invalid($"The system {repeated} is given twice.");
        var known =
            systems.Length > 0
                ? systems.ToDictionary(system => system.Name, system => (int?)system.Count)
                : outside[0].All.DistinctBy(rating => rating.System).ToDictionary(rating => rating.System, _ => default(int?));
        foreach (var ratings in human.Concat(outside))
            Verdicts.Check(ratings, known, perSegment, Context);

        MetricVerdicts[] verdicts =
        [
            .. Verdicts.Of(CorpusScoring.WithRows(systems, metrics, Context), perSegment),
            .. outside.Select(ratings => Verdicts.Of(ratings, perSegment)),
        ];
        WriteAll(
            human
                .SelectMany(ratings => MetricAgreement.Measure(verdicts, ratings, perSegment, new Resampling(Samples, Seed), Context))
                .Select(agreement => new MetricCorrelation(agreement))
        );
    }

    private static Ratings NamedByFile(Ratings ratings) =>
        ratings.Name.Equals(RatingsReader.PlainName, StringComparison.OrdinalIgnoreCase)
            ? ratings with
            {
                Name = SystemNames.For([ratings.Source])[0],
            }
            : ratings;
}
