using MtEval.Core.NBest.Oracles;

namespace MtEval;

/// <summary>Where the oracles stand at one list length, and the corpus scores under one metric. Shares are from 0 to 1.</summary>
public sealed class NBestSummary : IInLanguage
{
    private readonly ListSummary _summary;

    internal NBestSummary(ListSummary summary) => _summary = summary;

    /// <summary>The number of candidates in a list.</summary>
    public int ListLength => _summary.ListLength;

    /// <summary>The number of lists.</summary>
    public int Lists => _summary.Oracles.Length;

    /// <summary>The metric that chose the oracles.</summary>
    public string OracleMetric => _summary.OracleMetric.Name;

    /// <summary>Lists whose oracle is first.</summary>
    public int Rank1 => _summary.RankedWithin(1, 1);

    /// <summary>Lists whose oracle is second to fifth.</summary>
    public int Rank2To5 => _summary.RankedWithin(2, 5);

    /// <summary>Lists whose oracle is sixth to tenth.</summary>
    public int Rank6To10 => _summary.RankedWithin(6, 10);

    /// <summary>Lists whose oracle is further down.</summary>
    public int RankAbove10 => _summary.RankedWithin(11, int.MaxValue);

    /// <summary>The share of lists that pass the difference filter.</summary>
    public double DifferencePassRate => _summary.Share(_summary.Filter.IsDifferent);

    /// <summary>The share of lists that pass the diversity filter.</summary>
    public double DiversityPassRate => _summary.Share(_summary.Filter.IsDiverse);

    /// <summary>The share of lists that pass both filters.</summary>
    public double AcceptedRate => _summary.Share(_summary.Filter.Accepts);

    /// <summary>What a list's difference must exceed.</summary>
    public double DifferenceThreshold => _summary.Filter.Difference;

    /// <summary>What a list's diversity must exceed.</summary>
    public double DiversityThreshold => _summary.Filter.Diversity;

    /// <summary>The metric's name.</summary>
    public string Metric => _summary.Oracle.Metric.Name;

    /// <summary>How many places count as the top.</summary>
    public int Top => _summary.Top;

    /// <summary>The score of the decoder's first choice.</summary>
    public double OneBestScore => _summary.OneBest.Score;

    /// <summary>The score of the best candidates among the top places.</summary>
    public double BestOfTopScore => _summary.BestOfTop.Score;

    /// <summary>The oracles' score.</summary>
    public double OracleScore => _summary.Oracle.Score;

    /// <summary>The share of lists whose 1-best is the oracle.</summary>
    public double OneBestOracleRate => _summary.Share(oracle => oracle.Rank == 1);

    /// <summary>The share of lists whose oracle is among the top places.</summary>
    public double BestOfTopOracleRate => _summary.Share(oracle => oracle.Rank <= Top);

    /// <summary>The target language, or null where it is unknown.</summary>
    public string? Language => _summary.Oracle.Pair.Target;

    /// <summary>The source language, or null where it is unknown.</summary>
    public string? SourceLanguage => _summary.Oracle.Pair.Source;

    LanguagePair IInLanguage.Pair => _summary.Oracle.Pair;

    /// <summary>The metric with all its settings.</summary>
    public string Signature => _summary.Oracle.Signature;
}
