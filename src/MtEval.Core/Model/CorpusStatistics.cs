using System.Collections.Frozen;

namespace MtEval.Core.Model;

/// <summary>A background corpus: its size, and for each word its frequency and the number of texts that have it.</summary>
internal sealed record CorpusStatistics(long Tokens, int Texts, FrozenDictionary<string, WordFrequency> Words, string Fingerprint)
{
    public static CorpusStatistics Empty { get; } = new(0, 0, FrozenDictionary<string, WordFrequency>.Empty, "none");
}

internal readonly record struct WordFrequency(long Count, int Texts);
