using MtEval.Core.Metrics.Weighted;

namespace MtEval;

/// <summary>How salient a word is in one document.</summary>
public sealed class WordWeight
{
    private readonly Salience _weight;

    internal WordWeight(Salience weight, string? language) => (_weight, Language) = (weight, language);

    /// <summary>The document's id, where there is one.</summary>
    public string Document => _weight.Document;

    /// <summary>The word as the metric sees it.</summary>
    public string Word => _weight.Word;

    /// <summary>The word's salience in the document.</summary>
    public double Weight => _weight.Weight;

    /// <summary>How often the word occurs in the document.</summary>
    public int Frequency => _weight.Frequency;

    /// <summary>The number of documents that hold the word.</summary>
    public long DocumentFrequency => _weight.DocumentFrequency;

    /// <summary>The target language, or null where it is unknown.</summary>
    public string? Language { get; }
}
