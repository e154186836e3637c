using MtEval.Core.Runtime;
using MtEval.Core.Scoring;

namespace MtEval.Core.NBest.Oracles;

/// <summary>Finds the oracle of each list of a stream.</summary>
internal sealed class OracleSearch(Metric metric, ReferenceSet references, RunContext context) : IDisposable
{
    private readonly ListScoring _scoring = new([metric], references, context);
    private readonly List<Oracle> _oracles = [];

    public Metric Metric => metric;

    public void Add(NBestList list) =>
        _scoring.Add(list, (segment, cancellation) => Oracle.Of(list, segment, _scoring.Metrics[0], cancellation), _oracles.Add);

    public List<Oracle> Finish()
    {
        _scoring.Finish();
        return _oracles;
    }

    public void Dispose() => _scoring.Dispose();
}
