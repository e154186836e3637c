using MtEval.Core.NBest.Oracles;

namespace MtEval;

/// <summary>The oracle of one n-best list.</summary>
public sealed class OracleChoice : IInLanguage
{
    private readonly Oracle _oracle;

    private readonly bool _accepted;

    internal OracleChoice(Oracle oracle, bool accepted) => (_oracle, _accepted) = (oracle, accepted);

    /// <summary>The segment's number, from 1.</summary>
    public int Segment => _oracle.Id + 1;

    /// <summary>The place in the list, from 1.</summary>
    public int Rank => _oracle.Rank;

    /// <summary>The score, on the metric's own scale.</summary>
    public double Score => _oracle.Score;

    /// <summary>The translation.</summary>
    public string Candidate => _oracle.Candidate.Text;

    /// <summary>The best cluster's lead over the second.</summary>
    public double Difference => _oracle.Difference;

    /// <summary>The share of the list outside the two best clusters.</summary>
    public double Diversity => _oracle.Diversity;

    /// <summary>Whether the list passes both filters.</summary>
    public bool Accepted => _accepted;

    /// <summary>The score of the decoder's first choice.</summary>
    public double OneBestScore => _oracle.TopScore;

    /// <summary>The number of candidates in a list.</summary>
    public int ListLength => _oracle.ListLength;

    /// <summary>The metric's name.</summary>
    public string Metric => _oracle.Metric.Name;

    /// <summary>The target language, or null where it is unknown.</summary>
    public string? Language => _oracle.Pair.Target;

    /// <summary>The source language, or null where it is unknown.</summary>
    public string? SourceLanguage => _oracle.Pair.Source;

    LanguagePair IInLanguage.Pair => _oracle.Pair;

    /// <summary>The metric with all its settings.</summary>
    public string Signature => Core.Metrics.Naming.Signature.Of(_oracle.Metric, Numbers.Format(_oracle.References));
}
