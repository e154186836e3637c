using MtEval.Core.Metrics.Naming;

namespace MtEval.Core.Metrics.Custom;

/// <summary>A user's function of a candidate and one reference. The best reference counts, and a corpus is the mean of its segments.</summary>
internal sealed record CustomScorer(string Name, Func<MetricInput, FSharpResult<double, EvalError>> Judge) : IScorer
{
    public const string Prefix = "Custom";

    public int Width => 2;

    public bool IsThreadBound => true;

    public bool NeedsSources { get; init; }

    public bool NeedsReferences { get; init; } = true;

    public BatchJudge? Batch { get; init; }

    /// <summary>The signature carries a fingerprint of the definition, never the code: reading a signature must not run anything.</summary>
    public static CustomScorer From(string definition, Func<MetricInput, FSharpResult<double, EvalError>> judge, OptionReader options)
    {
        options.Note("script", Fingerprint.Of(definition));
        return new CustomScorer(options.Defaults.CustomNumber == 1 ? Prefix : $"{Prefix}{options.Defaults.CustomNumber}", judge);
    }

    /// <summary>The metric of a stored result or of outside scores, which can turn counts into a mean but cannot count.</summary>
    public static Metric Stored(string name, string options, string? references = null)
    {
        var error = new EvalError(ErrorKind.InvalidOption, "A signature holds no code.");
        return new(
            new CustomScorer(name, _ => Result.Fail<double>(error)),
            new MetricSettings(options, new MetricDefaults(), _ => Result.Fail<Metric>(error)) { StatedReferences = references }
        );
    }

    public Counter Prepare(Workspace workspace) => PairCounts.OfBest(workspace, Width, (reference, counts) =>
        {
            var segment = workspace.Segment;
            var judged =
                NeedsSources && segment.Source is null
                    ? Result.Fail<double>(
                        ErrorKind.MissingInput,
                        $"{Name} asks for the source, and there is none. Give -SourcePath, or files or objects that have sources."
                    )
                    : Judge(
                            new MetricInput(
                                segment.Source,
                                workspace.Candidate.ToString(),
                                segment.IsBlank && !NeedsReferences ? null : segment.References[reference].Text,
                                segment.Pair.Target
                            )
                        )
                        .Unless(score =>
                            double.IsFinite(score)
                                ? null
                                : new EvalError(
                                    ErrorKind.CustomMetricFailed,
                                    $"{Name} must return one finite number, but it returned {Numbers.Format(score)}."
                                )
                        );
            counts[0] = 1;
            return counts[1] = judged.IsOk ? judged.ResultValue : throw new EvalException(judged.ErrorValue);
        });

    public double Score(ReadOnlySpan<double> counts) => Numbers.Ratio(counts[1], counts[0]);

    public Figures Describe(ReadOnlySpan<double> counts) => new();
}
