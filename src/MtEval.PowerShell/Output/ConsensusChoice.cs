namespace MtEval;

/// <summary>The candidate that agrees best with the rest of its list.</summary>
public sealed class ConsensusChoice
{
    private readonly Core.NBest.ConsensusChoice _choice;

    internal ConsensusChoice(Core.NBest.ConsensusChoice choice) => _choice = choice;

    public int Segment => _choice.Id + 1;

    public int Rank => _choice.Rank;

    public double Score => _choice.Score;

    public string Candidate => _choice.Text;

    public string Metric => _choice.Metric.Name;

    public string Signature => Core.Metrics.Naming.Signature.Of(_choice.Metric, "1");
}
