using MtEval.Core.Metrics;
using MtEval.Core.Metrics.Naming;
using MtEval.Core.Scoring;
using MtEval.Core.Statistics;
using MtEval.PowerShell.Hosting;
using MtEval.PowerShell.Input;

namespace MtEval.PowerShell.Commands;

/// <summary>The behaviour that every Measure command of a metric shares.</summary>
public abstract class ScoringCmdlet : SystemsCmdlet
{
    // A shorter pipeline is checked whole before its first result; a longer one is scored as it flows.
    private const int HeldSegments = 2048;

    private ScoringPlan _plan = new([]);
    private PipedScoring? _stream;
    private bool _canStream;

    private protected ScoringCmdlet() { }

    /// <summary>Gives a result for each segment, in place of one for each system.</summary>
    [Parameter]
    public virtual SwitchParameter PerSegment { get; set; }

    /// <summary>Gives a result for each document, in place of one for each system. Documents come from -DocumentPath or piped objects.</summary>
    [Parameter]
    public SwitchParameter PerDocument { get; set; }

    /// <summary>Adds a 95% bootstrap interval in Lower and Upper.</summary>
    [Parameter]
    public SwitchParameter Confidence { get; set; }

    /// <summary>The number of bootstrap samples.</summary>
    [Parameter]
    [ValidateRange(1, 10_000_000)]
    public int Samples { get; set; } = Resampling.DefaultSamples;

    /// <summary>The seed of the bootstrap.</summary>
    [Parameter]
    public int Seed { get; set; } = Resampling.DefaultSeed;

    private protected abstract Metric[] CreateMetrics();

    /// <summary>Lets a command settle its metrics once it has seen the references.</summary>
    private protected virtual IReadOnlyList<Metric> Refine(IReadOnlyList<Metric> metrics, SystemOutput first) => metrics;

    private protected Metric[] Create(MetricSpec spec, MetricDefaults? defaults = null) =>
        [Catalogue.Create(spec, defaults ?? Defaults()).OrThrow()];

    private protected override MetricDefaults Defaults(string? wordNetPath = null, string? corpusStatisticsPath = null) =>
        base.Defaults(wordNetPath, corpusStatisticsPath) with
        {
            SegmentLevel = PerSegment,
        };

    private protected sealed override void Begin()
    {
        if (PerSegment && (Confidence || PerDocument))
        {
            throw Errors.Invalid(
                $"-PerSegment cannot be combined with -{(Confidence ? "Confidence, which resamples segments" : "PerDocument")}."
            );
        }

        _plan = new ScoringPlan(
            CreateMetrics(),
            Confidence || PerDocument,
            PerSegment ? segment => WriteObject(new SegmentScore(segment)) : null
        );
        _canStream = CanStream();
    }

    private protected sealed override void Process()
    {
        base.Process();
        if (_stream is null && Piped.Count >= HeldSegments && _canStream)
            _stream = Own(new PipedScoring(_plan, ReadReferences(wholeFiles: false), ToleratesSurplusLines, Context));
        if (_stream is null)
            return;
        foreach (var segment in Piped)
            _stream.Add(segment);
        Piped.Clear();
    }

    private protected sealed override void End()
    {
        foreach (var result in _stream?.Finish() ?? ScoreHeldInput())
        {
            if (result.IsError)
                Report(result.ErrorValue);
            else if (!PerSegment)
                Write(result.ResultValue);
        }
    }

    private bool CanStream() =>
        ReferenceTreePath is null
        && DocumentPath is null
        && !_plan.Metrics.Any(metric => metric.Scorer is ICorpusScorer or { ReadsWholeFiles: true } || metric.Scramble is not null);

    private IEnumerable<FSharpResult<SystemScores, EvalError>> ScoreHeldInput()
    {
        var systems = Usable(ReadSystems(_plan.Metrics));
        return systems.Count == 0 ? [] : CorpusScoring.Run(systems, _plan with { Metrics = Refine(_plan.Metrics, systems[0]) }, Context);
    }

    private void Write(SystemScores system)
    {
        if (PerDocument && system.Documents.Contains(null))
        {
            throw Errors.Missing(
                "-PerDocument needs a document for every segment. Give -DocumentPath, or pipe objects with a Document property."
            );
        }

        foreach (var scored in PerDocument ? system.ByDocument() : system.Scores)
            WriteObject(new SystemScore(Confidence ? Bootstrap.WithInterval(scored, new Resampling(Samples, Seed), Context) : scored));
    }
}
