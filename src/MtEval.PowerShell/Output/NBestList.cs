namespace MtEval;

/// <summary>The candidates for one source sentence, best first.</summary>
public sealed class NBestList
{
    private readonly Core.NBest.NBestList _list;

    internal NBestList(Core.NBest.NBestList list) => _list = list;

    /// <summary>From 0: list 0 belongs to line 1 of the references.</summary>
    public int Id => _list.Id;

    public int Count => _list.Candidates.Count;

    public ResultList<NBestCandidate> Candidates =>
        field ??= new([.. _list.Candidates.Select((candidate, index) => new NBestCandidate(candidate, index + 1))]);

    internal Core.NBest.NBestList List => _list;
}
