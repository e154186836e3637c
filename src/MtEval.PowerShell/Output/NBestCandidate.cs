namespace MtEval;

/// <summary>One translation in an n-best list.</summary>
public sealed class NBestCandidate
{
    private readonly Core.NBest.NBestCandidate _candidate;
    private readonly int _rank;

    internal NBestCandidate(Core.NBest.NBestCandidate candidate, int rank) => (_candidate, _rank) = (candidate, rank);

    public int Rank => _rank;

    public string Text => _candidate.Text;

    public FeatureValues Features => new(_candidate.Features);

    public double? Total => _candidate.Total;

    internal Core.NBest.NBestCandidate Candidate => _candidate;

    public override string ToString() => Text;
}
