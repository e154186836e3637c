using MtEval.Core.Metrics.Meteor;
using MtEval.Core.Metrics.Weighted;
using MtEval.Core.Scrambling;

namespace MtEval.Core.Metrics.Naming;

/// <summary>What a command supplies to each metric whose signature does not say otherwise.</summary>
internal sealed record MetricDefaults
{
    public string? Tokenizer { get; init; }

    public string? Language { get; init; }

    /// <summary>Stands in for each metric's own tokenizer where neither of the above picks one.</summary>
    public string? FallbackTokenizer { get; init; }

    public bool? LowerCase { get; init; }

    public bool Compose { get; init; }

    /// <summary>True where segments are scored one by one, which turns on BLEU's effective order.</summary>
    public bool SegmentLevel { get; init; }

    public ScrambleMethod? Scramble { get; init; }

    public WordNet? WordNet { get; init; }

    public CorpusStatistics? Background { get; init; }
}
