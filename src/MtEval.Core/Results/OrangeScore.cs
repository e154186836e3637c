using MtEval.Core.NBest.Orange;

namespace MtEval;

/// <summary>One metric's ORANGE, with 95% intervals.</summary>
public sealed class OrangeScore : IInLanguage
{
    private readonly OrangeSummary _score;

    internal OrangeScore(OrangeSummary score) => _score = score;

    /// <summary>The metric's name.</summary>
    public string Metric => _score.Metric.Name;

    /// <summary>The mean of rank / (list length + 1); lower is better.</summary>
    public double Orange => _score.Orange;

    /// <summary>The lower end of the 95% interval of <see cref="Orange"/>.</summary>
    public double OrangeLower => _score.OrangeInterval.Lower;

    /// <summary>The upper end of the 95% interval of <see cref="Orange"/>.</summary>
    public double OrangeUpper => _score.OrangeInterval.Upper;

    /// <summary>The references' mean rank.</summary>
    public double AverageRank => _score.AverageRank;

    /// <summary>The lower end of the 95% interval of <see cref="AverageRank"/>.</summary>
    public double AverageRankLower => _score.RankInterval.Lower;

    /// <summary>The upper end of the 95% interval of <see cref="AverageRank"/>.</summary>
    public double AverageRankUpper => _score.RankInterval.Upper;

    /// <summary>Whether it cannot be told from the best metric.</summary>
    public bool TiedWithBest => _score.TiedWithBest;

    /// <summary>The number of candidates in a list.</summary>
    public int ListLength => _score.ListLength;

    /// <summary>The number of segments.</summary>
    public int Segments => _score.Segments;

    /// <summary>The target language, or null where it is unknown.</summary>
    public string? Language => _score.Pair.Target;

    /// <summary>The source language, or null where it is unknown.</summary>
    public string? SourceLanguage => _score.Pair.Source;

    LanguagePair IInLanguage.Pair => _score.Pair;

    /// <summary>The metric with all its settings.</summary>
    public string Signature => _score.Signature;

    /// <summary>Why the intervals and the ties say little, if they do.</summary>
    public string? Note => Core.Statistics.Significance.Caveat(Segments);
}
