using MtEval.Core.Metrics.Custom;
using MtEval.Core.Metrics.Meteor;
using MtEval.Core.Text.Tokenizers;

namespace MtEval.Core.Metrics.Naming;

/// <summary>The options of a run that a metric has taken notice of.</summary>
[Flags]
internal enum RunOptions
{
    None = 0,
    Tokenizer = 1,
    Case = 2,
    Normalize = 4,
    Scramble = 8,
    WordNet = 16,
    Background = 32,
    Pieces = 64,
    Judge = 128,
}

/// <summary>What a run supplies to each metric whose signature does not say otherwise.</summary>
internal sealed record MetricDefaults
{
    public string? Tokenizer { get; init; }

    /// <summary>A SentencePiece model, which stands in place of a named tokenizer.</summary>
    public Tokenizer? Pieces { get; init; }

    /// <summary>True where only stored counts are scored, so that no model is needed.</summary>
    public bool IsForStoredCounts { get; init; }

    public string? Language { get; init; }

    /// <summary>Stands in for each metric's own tokenizer where neither of the above picks one.</summary>
    public string? FallbackTokenizer { get; init; }

    public bool? LowerCase { get; init; }

    public bool Compose { get; init; }

    /// <summary>True where segments are scored one by one, which turns on BLEU's effective order.</summary>
    public bool SegmentLevel { get; init; }

    public ScrambleMethod? Scramble { get; init; }

    /// <summary>Whether the references came as trees; null until a run has seen them.</summary>
    public bool? HasTrees { get; init; }

    public WordNet? WordNet { get; init; }

    public CorpusStatistics? Background { get; init; }

    /// <summary>Which of the run's own metrics this is, from 1.</summary>
    public int CustomNumber { get; init; } = 1;

    /// <summary>True where the lines hold rgbF's units, of which other metrics take the words.</summary>
    public bool HasUnits { get; init; }

    public Recutting Recutting { get; init; }

    /// <summary>Null until a run starts. Only then is a model looked for.</summary>
    public Func<object, BatchFunction, BatchJudge>? Batches { get; init; }

    public JudgeOptions? Judge { get; init; }

    /// <summary>The folder that a signature's relative paths start from.</summary>
    public string? Folder { get; init; }
}
