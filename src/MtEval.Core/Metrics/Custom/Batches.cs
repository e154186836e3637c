namespace MtEval.Core.Metrics.Custom;

/// <summary>The batch judges of one run. Metrics and languages that ask the same judge share its answers.</summary>
internal sealed class Batches(RunContext context)
{
    private readonly OrderedDictionary<object, BatchJudge> _judges = [];

    public bool IsEmpty => _judges.Count == 0;

    /// <summary>Tells those of the metrics that work in batches that they will be asked about a candidate.</summary>
    public static void Expect(IEnumerable<Metric> metrics, Segment segment, string candidate)
    {
        foreach (var metric in metrics)
        {
            if (metric.Scorer is not JudgedScorer { Expect: { } expect } scorer || metric.Scramble is not null)
                continue;

            var inputs = metric.Settings.ReadsFirstUnit
                ? scorer.InputsFor(segment.WordsAlone(), UnitLine.Words(candidate, isReference: false))
                : scorer.InputsFor(segment, candidate);
            foreach (var input in inputs)
                expect(input);
        }
    }

    public BatchJudge For(object key, BatchFunction judge) =>
        _judges.TryGetValue(key, out var known) ? known : _judges[key] = new BatchJudge(judge, context);

    public void Tidy()
    {
        foreach (var judge in _judges.Values)
            judge.Tidy();
    }
}
