using MtEval.Core.Metrics.Naming;

namespace MtEval.Core.Metrics.Custom;

/// <summary>What a judge makes of a candidate beside one reference.</summary>
internal readonly record struct Judgement(double Score, double Precision = 0, double Recall = 0)
{
    /// <summary>What a language model found wrong.</summary>
    public ImmutableList<TranslationError>? Errors { get; init; }

    /// <summary>Why a language model gave no judgement, so that there is no score.</summary>
    public string? WhyUnjudged { get; init; }
}

/// <summary>How a judge's word on each of several references becomes one.</summary>
internal enum ReferenceRule
{
    Best,
    Mean,

    /// <summary>The best score, precision and recall, each by itself. Only this rule keeps those two.</summary>
    BestOfEach,

    /// <summary>The judge is shown no reference.</summary>
    Unread,

    /// <summary>The judge is asked once, and is shown the first reference if there is one.</summary>
    First,
}

/// <summary>A metric that asks a judge about each candidate: a user's function, or a learned model. A corpus is the mean of its segments.</summary>
internal sealed record JudgedScorer(string Name, Func<MetricInput, FSharpResult<Judgement, EvalError>> Judge) : IScorer
{
    public const string Prefix = "Custom";

    public int Width => Rule == ReferenceRule.BestOfEach ? 4 : 2;

    public bool IsThreadBound => true;

    public bool HigherIsBetter { get; init; } = true;

    public bool NeedsSources { get; init; }

    public bool NeedsReferences { get; init; } = true;

    public ReferenceRule Rule { get; init; }

    /// <summary>For a judge that works in batches: takes an input that it will be asked about.</summary>
    public Action<MetricInput>? Expect { get; init; }

    /// <summary>How many segments a language model may leave without a judgement; null for any other judge.</summary>
    public int? MostUnjudged { get; init; }

    public bool IsLanguageModel => MostUnjudged is not null;

    /// <summary>What a language model found wrong with a candidate that has been counted; null under any other metric.</summary>
    public static ImmutableList<TranslationError>? ErrorsIn(Metric metric, Segment segment, string candidate) =>
        metric.Scorer is JudgedScorer { IsLanguageModel: true } scorer
            ? scorer.Judge(scorer.InputFor(segment, candidate, 0)).OrThrow().Errors
            : null;

    public JudgedScorer AskingIn(BatchJudge batch) => this with { Judge = batch.Judge, Expect = batch.Expect };

    /// <summary>All that counting a candidate against every reference will ask.</summary>
    public IEnumerable<MetricInput> InputsFor(Segment segment, string candidate) =>
        NeedsSources && segment.Source is null
            ? []
            : Enumerable.Range(0, AsksOnce ? 1 : segment.References.Length).Select(reference => InputFor(segment, candidate, reference));

    private bool AsksOnce => Rule is ReferenceRule.Unread or ReferenceRule.First;

    private MetricInput InputFor(Segment segment, string candidate, int reference)
    {
        var shown = Rule == ReferenceRule.Unread || (segment.IsBlank && !NeedsReferences) ? null : segment.References[reference].Text;
        var input = new MetricInput(segment.Source, candidate, shown, segment.Pair.Target);
        return IsLanguageModel
            ? input with
            {
                SourceLanguage = segment.Pair.Source,
                Context = segment.SourcesBefore.IsEmpty ? null : string.Join('\n', segment.SourcesBefore),
            }
            : input;
    }

    /// <summary>The signature carries a fingerprint of the definition, never the code: reading a signature must not run anything.</summary>
    public static JudgedScorer From(string definition, Func<MetricInput, FSharpResult<Judgement, EvalError>> judge, OptionReader options)
    {
        options.Note("script", Fingerprint.Of(definition));
        return new JudgedScorer(options.Defaults.CustomNumber == 1 ? Prefix : $"{Prefix}{options.Defaults.CustomNumber}", judge);
    }

    /// <summary>The same judge under a name that the user chose.</summary>
    public JudgedScorer Named(string name, bool lowerIsBetter, OptionReader options)
    {
        if (lowerIsBetter)
            options.Note("better", "lower");
        return this with { Name = name, HigherIsBetter = !lowerIsBetter };
    }

    /// <summary>The metric of a stored result or of outside scores, which can turn counts into a mean but cannot count.</summary>
    public static Metric Stored(string name, string options, bool higherIsBetter, string? references = null)
    {
        var error = new EvalError(ErrorKind.InvalidOption, "A signature holds no code.");
        return new(
            new JudgedScorer(name, _ => Result.Fail<Judgement>(error)) { HigherIsBetter = higherIsBetter },
            new MetricSettings(options, new MetricDefaults(), _ => Result.Fail<Metric>(error)) { StatedReferences = references }
        );
    }

    public Counter Prepare(Workspace workspace)
    {
        var pairs = new PairCounts(workspace, Width, (reference, counts) => Count(workspace, reference, counts));
        if (Rule == ReferenceRule.Best)
            return pairs.CopyBest;
        return (references, counts) =>
        {
            pairs[references[0]].CopyTo(counts);
            foreach (var reference in AsksOnce ? [] : references[1..])
            {
                for (var i = 1; i < counts.Length; i++)
                    counts[i] = Rule == ReferenceRule.Mean ? counts[i] + pairs[reference][i] : Math.Max(counts[i], pairs[reference][i]);
            }
            counts[1] /= Rule == ReferenceRule.Mean ? references.Length : 1;
        };
    }

    public double Score(ReadOnlySpan<double> counts) => Numbers.Ratio(counts[1], counts[0]);

    public Figures Describe(ReadOnlySpan<double> counts) =>
        Rule == ReferenceRule.BestOfEach
            ? new() { Precision = Numbers.Ratio(counts[2], counts[0]), Recall = Numbers.Ratio(counts[3], counts[0]) }
            : new();

    private double Count(Workspace workspace, int reference, Span<double> counts)
    {
        var segment = workspace.Segment;
        if (NeedsSources && segment.Source is null)
        {
            throw new EvalException(
                ErrorKind.MissingInput,
                $"{Name} asks for the source, and there is none. Give -SourcePath, or files or objects that have sources."
            );
        }
        var judgement = Judge(InputFor(segment, workspace.Candidate.ToString(), reference)).OrThrow();
        var (score, precision, recall) = judgement;
        if (judgement.WhyUnjudged is { } reason)
        {
            throw new EvalException(
                ErrorKind.JudgeFailed,
                $"The judge gave no judgement: {reason}. This command cannot leave a translation out."
            );
        }

        if (!double.IsFinite(score))
        {
            throw new EvalException(
                ErrorKind.CustomMetricFailed,
                $"{Name} must return one finite number, but it returned {Numbers.Format(score)}."
            );
        }
        ReadOnlySpan<double> all = [1, score, precision, recall];
        all[..counts.Length].CopyTo(counts);
        return HigherIsBetter ? score : -score;
    }
}
