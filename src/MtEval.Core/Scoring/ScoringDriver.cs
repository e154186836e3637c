using MtEval.Core.Metrics;
using MtEval.Core.Metrics.Custom;

namespace MtEval.Core.Scoring;

/// <summary>
/// The one way from segments to counts. Test sets and pipelines feed it alike; it hands its workers blocks of characters,
/// delivers their counts in order, and holds only a few blocks at a time.
/// </summary>
internal sealed class ScoringDriver(MetricRun run, RunContext context) : IDisposable
{
    private readonly MetricWork _work = new(run, context);
    private readonly ThreadLocal<Scratch> _scratch = new(() => new Scratch());
    private readonly Stack<Block> _spare = new();
    private Block _filling = new();
    private (ScoringGroup Group, Segment Segment) _current;

    /// <summary>Starts a segment, whose place in its systems' input is given. A candidate for each of the group's systems must follow.</summary>
    public void Add(ScoringGroup group, Segment segment, int place)
    {
        if (_filling.Weight >= OrderedWork.ChunkWeight)
            Submit();
        _filling.Add(group, segment, place);
        _current = (group, segment);
    }

    public void Add(ReadOnlySpan<char> candidate)
    {
        _filling.Add(candidate);
        if (_work.HasBatches)
            Batches.Expect(_current.Group.Metrics, _current.Segment, candidate.ToString());
    }

    /// <summary>Delivers the counts of all segments added so far.</summary>
    public void Drain()
    {
        Submit();
        _work.Drain();
    }

    public void Dispose()
    {
        _work.Dispose();
        _scratch.Dispose();
        _filling.Retire();
        while (_spare.TryPop(out var block))
            block.Retire();
    }

    private void Submit()
    {
        var block = _filling;
        _filling = _spare.TryPop(out var spare) ? spare : new Block();
        _work.Add(block.Weight, cancellation =>
        {
            block.Count(_scratch.Value!, cancellation);
            return () =>
            {
                block.Deliver();
                _spare.Push(block);
            };
        });
    }
}
