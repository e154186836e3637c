using MtEval.Core.NBest.Oracles;

namespace MtEval;

/// <summary>The oracle of one n-best list.</summary>
public sealed class OracleChoice : IReportable
{
    private readonly Oracle _oracle;
    private readonly Metric _metric;
    private readonly bool _accepted;

    internal OracleChoice(Oracle oracle, Metric metric, bool accepted) => (_oracle, _metric, _accepted) = (oracle, metric, accepted);

    public int Segment => _oracle.Id + 1;

    public int Rank => _oracle.Rank;

    public double Score => _oracle.Score;

    public string Candidate => _oracle.Candidate.Text;

    public double Difference => _oracle.Difference;

    public double Diversity => _oracle.Diversity;

    public bool Accepted => _accepted;

    public double OneBestScore => _oracle.TopScore;

    public int ListLength => _oracle.ListLength;

    public string Metric => _metric.Name;

    public string Signature => Core.Metrics.Naming.Signature.Of(_metric, Numbers.Format(_oracle.References));

    object IReportable.Result => _oracle;
}
