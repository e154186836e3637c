using MtEval.Core.Metrics.Naming;
using MtEval.Core.Metrics.RgbF;
using MtEval.Core.Scoring;
using MtEval.Core.Statistics;

namespace MtEval.Core;

/// <summary>What the options of scoring mean, alike for a test set and for rows that are streamed.</summary>
internal sealed class SystemScoring(ScoreOptions options)
{
    public ScoringPlan Plan { get; } =
        new(
            options.Confidence || options.PerDocument || options.By is not null,
            options.OnSegment is { } take ? segment => take(new SegmentScore(segment)) : null
        )
        {
            Refine = options.PerUnit || options.PerNgram ? metric => RgbFScorer.Parts(metric, options.PerUnit, options.PerNgram) : null,
        };

    public FSharpResult<ScoreOptions, EvalError> Check() =>
        Result
            .Ok(options)
            .Unless(_ =>
                options.By is not null && (options.PerDocument || options.OnSegment is not null)
                    ? new EvalError(ErrorKind.InvalidInput, "-By cannot be combined with -PerSegment or -PerDocument.")
                    : null
            )
            .Unless(_ =>
                options.OnSegment is not null && (options.Confidence || options.PerDocument)
                    ? new EvalError(
                        ErrorKind.InvalidInput,
                        $"-PerSegment cannot be combined with -{(options.Confidence ? "Confidence, which resamples segments" : "PerDocument")}."
                    )
                    : null
            );

    public MetricDefaults Adjust(MetricDefaults defaults) => defaults with { SegmentLevel = options.OnSegment is not null };

    /// <summary>Each system's scores, whole or in slices.</summary>
    public IEnumerable<SystemScores> Sliced(IEnumerable<ScoredSystem> systems, RunContext context) =>
        options.By is not { } by
            ? systems.Select(system => system.Result)
            : systems
                .Select(system => Slices.Of(by, system).Map(slices => slices.Select(slice => Slices.Only(system.Result, slice))))
                .Successes(context.Fault)
                .SelectMany(slices => slices);

    public IEnumerable<SystemScore> Results(IEnumerable<SystemScores> systems, RunContext context) =>
        systems
            .Select(system =>
                Result
                    .Ok(system)
                    .Unless(_ =>
                        options.PerDocument && !system.Scores.IsEmpty && system.Documents.Contains(null)
                            ? new EvalError(
                                ErrorKind.MissingInput,
                                "-PerDocument needs a document for every segment. Give -DocumentPath, or pipe objects with a Document property."
                            )
                            : null
                    )
            )
            .Successes(context.Fault)
            .SelectMany(system =>
                options.OnSegment is not null ? []
                : options.PerDocument ? system.ByDocument()
                : system.Scores
            )
            .Select(scored => new SystemScore(
                options.Confidence ? Bootstrap.WithInterval(scored, new Resampling(options.Samples, options.Seed), context) : scored
            ));
}
