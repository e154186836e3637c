namespace MtEval;

/// <summary>How salient a word is in one document.</summary>
public sealed class WordWeight
{
    private readonly Core.Metrics.Weighted.WordWeight _weight;

    internal WordWeight(Core.Metrics.Weighted.WordWeight weight) => _weight = weight;

    public string Document => _weight.Document;

    public string Word => _weight.Word;

    public double Weight => _weight.Weight;

    public int Frequency => _weight.Frequency;

    public long DocumentFrequency => _weight.DocumentFrequency;
}
