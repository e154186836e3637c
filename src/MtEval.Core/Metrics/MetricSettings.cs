using MtEval.Core.Metrics.Naming;
using MtEval.Core.Text;
using MtEval.Core.Text.Parsing;

namespace MtEval.Core.Metrics;

/// <summary>A figure that stands in for a metric's own score.</summary>
internal enum Figure
{
    Precision,
    Recall,
}

/// <summary>How a metric was set up.</summary>
/// <param name="Options">The options as a signature spells them.</param>
/// <param name="Defaults">What the run supplied.</param>
/// <param name="Build">Makes the same metric again under other defaults, as for another language.</param>
internal sealed record MetricSettings(string Options, MetricDefaults Defaults, Func<MetricDefaults, FSharpResult<Metric, EvalError>> Build)
{
    /// <summary>How the metric finds words; null if it does not look for any.</summary>
    public TextOptions? Text { get; init; }

    /// <summary>Which reorderings of reference trees count; null where references are plain text.</summary>
    public ScrambleMethod? Scramble { get; init; }

    /// <summary>Makes the trees of raw references; null where trees are given, or none are wanted.</summary>
    public JapaneseParser? Parser { get; init; }

    /// <summary>The number of references that a pasted signature states.</summary>
    public string? StatedReferences { get; init; }

    /// <summary>The version that a pasted signature states.</summary>
    public string? StatedVersion { get; init; }

    public Figure? Figure { get; init; }

    public RunOptions Used { get; init; }

    /// <summary>Its place in its set, by which it is known across languages.</summary>
    public int Slot { get; init; }

    /// <summary>True where it takes only the first of each line's units.</summary>
    public bool ReadsFirstUnit { get; init; }

    public Recutting Recutting { get; init; }

    /// <summary>Makes the scorer of a user's own metric that has no name yet.</summary>
    public Func<OptionReader, IScorer>? CreateCustom { get; init; }
}
