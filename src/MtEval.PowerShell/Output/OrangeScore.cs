namespace MtEval;

/// <summary>One metric's ORANGE, with 95% intervals.</summary>
public sealed class OrangeScore : IReportable
{
    private readonly Core.NBest.Orange.OrangeScore _score;

    internal OrangeScore(Core.NBest.Orange.OrangeScore score) => _score = score;

    public string Metric => _score.Metric.Name;

    public double Orange => _score.Orange;

    public double OrangeLower => _score.OrangeInterval.Lower;

    public double OrangeUpper => _score.OrangeInterval.Upper;

    public double AverageRank => _score.AverageRank;

    public double AverageRankLower => _score.RankInterval.Lower;

    public double AverageRankUpper => _score.RankInterval.Upper;

    public bool TiedWithBest => _score.TiedWithBest;

    public int ListLength => _score.ListLength;

    public int Segments => _score.Segments;

    public string Signature => _score.Signature;

    object IReportable.Result => _score;
}
