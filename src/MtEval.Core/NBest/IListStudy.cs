namespace MtEval.Core.NBest;

/// <summary>A method that takes the n-best lists of one language one at a time.</summary>
internal interface IListStudy<out T> : IDisposable
{
    void Add(CandidateList list);

    IEnumerable<T> Finish();
}
