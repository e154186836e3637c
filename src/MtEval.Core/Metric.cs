using MtEval.Core.Metrics;
using MtEval.Core.Metrics.Naming;
using MtEval.Core.Metrics.Rouge;
using MtEval.Core.Runtime;
using MtEval.Core.Scrambling;
using MtEval.Core.Text;

namespace MtEval.Core;

/// <summary>A metric with all its options settled. It is immutable and may be used from many threads.</summary>
public sealed class Metric
{
    internal Metric(IScorer scorer, string options) => (Scorer, Options) = (scorer, options);

    /// <summary>The name, such as <c>ROUGE-W-1.2</c>.</summary>
    public string Name => Scorer.Name;

    /// <summary>False for error rates.</summary>
    public bool HigherIsBetter => Scorer.HigherIsBetter;

    internal IScorer Scorer { get; }

    /// <summary>The options as a signature spells them.</summary>
    internal string Options { get; }

    /// <summary>How the metric finds words; null if it does not look for any.</summary>
    internal TextOptions? Text { get; init; }

    /// <summary>Which reorderings of reference trees count; null where references are plain text.</summary>
    internal ScrambleMethod? Scramble { get; init; }

    /// <summary>The number of references that a pasted signature states.</summary>
    internal string? StatedReferences { get; init; }

    /// <summary>Multiplies a score so that higher is better.</summary>
    internal int Sign => HigherIsBetter ? 1 : -1;

    /// <summary>Reads a name such as <c>chrF++</c>, or a signature of MtEval's or sacreBLEU's.</summary>
    public static FSharpResult<Metric, EvalError> Parse(string nameOrSignature)
    {
        ArgumentNullException.ThrowIfNull(nameOrSignature);
        return Catalogue.Create(nameOrSignature, new MetricDefaults());
    }

    /// <summary>ROUGE-W with any weighting of runs, and otherwise ROUGE's defaults.</summary>
    public static Metric RougeW(RunWeighting weighting)
    {
        ArgumentNullException.ThrowIfNull(weighting);
        var options = new OptionReader(new MetricSpec("ROUGE-W"), new MetricDefaults());
        return options.Complete(RougeScorer.From(new WeightedOverlap(weighting), options));
    }

    /// <summary>Gives a metric that needs the whole reference corpus its first pass.</summary>
    internal Metric Fit(IEnumerable<Segment> corpus, RunContext context) =>
        Scorer is ICorpusScorer scorer
            ? new(scorer.Fit(corpus, context), Options)
            {
                Text = Text,
                Scramble = Scramble,
                StatedReferences = StatedReferences,
            }
            : this;
}
