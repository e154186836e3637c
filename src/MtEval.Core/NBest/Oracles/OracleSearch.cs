namespace MtEval.Core.NBest.Oracles;

/// <summary>Finds the oracle of each list of a stream, among so many of its first candidates.</summary>
internal sealed class OracleSearch(ListScoring scoring, int length = int.MaxValue) : IListStudy<Oracle>
{
    private readonly List<Oracle> _oracles = [];

    public Metric Metric => scoring.Metrics[0];

    public void Add(CandidateList list) =>
        scoring.Add(list = list.Top(length), (segment, cancellation) => Oracle.Of(list, segment, Metric, cancellation), _oracles.Add);

    public IEnumerable<Oracle> Finish()
    {
        scoring.Finish();
        return _oracles;
    }

    public void Dispose() => scoring.Dispose();
}
