using MtEval.Core.NBest.Orange;

namespace MtEval;

/// <summary>Where one metric ranks the references of one segment.</summary>
public sealed class OrangeRank
{
    private readonly SegmentRank _rank;

    internal OrangeRank(SegmentRank rank) => _rank = rank;

    public int Segment => _rank.Segment;

    public string Metric => _rank.Metric.Name;

    public double Rank => _rank.Rank;

    public int ListLength => _rank.ListLength;

    public double ReferenceScore => _rank.OracleScore;

    public int BetterCount => _rank.Better.Count;

    /// <summary>The candidates that beat the references, best first.</summary>
    public ResultList<string> BetterCandidates => new([.. _rank.Better]);

    public string Signature => _rank.Signature;
}
