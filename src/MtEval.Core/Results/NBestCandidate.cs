namespace MtEval;

/// <summary>One translation in an n-best list.</summary>
public sealed class NBestCandidate
{
    private readonly ListEntry _candidate;
    private readonly int _rank;

    internal NBestCandidate(ListEntry candidate, int rank) => (_candidate, _rank) = (candidate, rank);

    /// <summary>The place in the list, from 1.</summary>
    public int Rank => _rank;

    /// <summary>The text as written.</summary>
    public string Text => _candidate.Text;

    /// <summary>The decoder's feature values.</summary>
    public FeatureValues Features => new(_candidate.Features);

    /// <summary>The decoder's score, if it gave one.</summary>
    public double? Total => _candidate.Total;

    internal ListEntry Candidate => _candidate;

    /// <inheritdoc/>
    public override string ToString() => Text;
}
