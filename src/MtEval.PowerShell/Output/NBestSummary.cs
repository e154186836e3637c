using MtEval.Core.NBest.Oracles;

namespace MtEval;

/// <summary>Where the oracles stand at one list length, and the corpus scores under one metric. Shares are from 0 to 1.</summary>
public sealed class NBestSummary : IReportable
{
    private readonly ListSummary _summary;

    internal NBestSummary(ListSummary summary) => _summary = summary;

    public int ListLength => _summary.ListLength;

    public int Lists => _summary.Oracles.Count;

    public string OracleMetric => _summary.OracleMetric.Name;

    public int Rank1 => _summary.RankedWithin(1, 1);

    public int Rank2To5 => _summary.RankedWithin(2, 5);

    public int Rank6To10 => _summary.RankedWithin(6, 10);

    public int RankAbove10 => _summary.RankedWithin(11, int.MaxValue);

    public double DifferencePassRate => _summary.Share(_summary.Filter.IsDifferent);

    public double DiversityPassRate => _summary.Share(_summary.Filter.IsDiverse);

    public double AcceptedRate => _summary.Share(_summary.Filter.Accepts);

    public double DifferenceThreshold => _summary.Filter.Difference;

    public double DiversityThreshold => _summary.Filter.Diversity;

    public string Metric => _summary.Oracle.Metric.Name;

    public int Top => _summary.Top;

    public double OneBestScore => _summary.OneBest.Score;

    public double BestOfTopScore => _summary.BestOfTop.Score;

    public double OracleScore => _summary.Oracle.Score;

    /// <summary>The share of lists whose 1-best is the oracle.</summary>
    public double OneBestOracleRate => _summary.Share(oracle => oracle.Rank == 1);

    public double BestOfTopOracleRate => _summary.Share(oracle => oracle.Rank <= Top);

    public string Signature => _summary.Oracle.Signature;

    object IReportable.Result => _summary;
}
