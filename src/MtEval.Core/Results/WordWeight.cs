using MtEval.Core.Metrics.Weighted;

namespace MtEval;

/// <summary>How salient a word is in one document.</summary>
public sealed class WordWeight : IInLanguage
{
    private readonly Salience _weight;
    private readonly LanguagePair _pair;

    internal WordWeight(Salience weight, LanguagePair pair) => (_weight, _pair) = (weight, pair);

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
    public string? Language => _pair.Target;

    /// <summary>The source language, or null where it is unknown.</summary>
    public string? SourceLanguage => _pair.Source;

    LanguagePair IInLanguage.Pair => _pair;
}
