using MtEval.Core.Formats.NBest;

namespace MtEval;

/// <summary>The candidates for one source sentence, best first.</summary>
public sealed class NBestList
{
    private readonly CandidateList _list;

    internal NBestList(CandidateList list) => _list = list;

    /// <summary>From 0: list 0 belongs to line 1 of the references.</summary>
    public int Id => _list.Id;

    /// <summary>The number of candidates.</summary>
    public int Count => _list.Candidates.Length;

    /// <summary>The candidates, best first.</summary>
    public ResultList<NBestCandidate> Candidates =>
        field ??= new([.. _list.Candidates.Select((candidate, index) => new NBestCandidate(candidate, index + 1))]);

    /// <summary>The list as its format writes it, by which it comes back whole from a job or from Export-Clixml.</summary>
    public string Raw => NBestWriter.Spell(_list);

    internal CandidateList List => _list;

    /// <summary>The list with the pieces of BPE and SentencePiece joined into words.</summary>
    public NBestList WithoutSubwords() => new(_list.WithoutSubwords());
}
