using System.Buffers;
using System.Numerics;
using MtEval.Core.Metrics;
using MtEval.Core.Scrambling;
using MtEval.Core.Text;

namespace MtEval.Core.Scoring;

/// <summary>A few segments with their candidates as one run of characters, and then their counts. It is filled, counted on any thread, delivered, and used again.</summary>
internal sealed class Block
{
    private readonly List<Item> _items = [];
    private readonly HashSet<(SystemTally, int)> _failed = [];
    private char[] _text = ArrayPool<char>.Shared.Rent(2 * OrderedWork.ChunkWeight);
    private int[] _ends = new int[64];
    private TextTraits[] _traits = [];
    private double[] _counts = [];
    private int _candidates;
    private int _width;

    public long Weight { get; private set; }

    public void Add(ScoringGroup group, Segment segment, int place)
    {
        _items.Add(new Item(group, segment, place, _candidates, _width));
        _width += group.Tallies.Length * group.Starts[^1];
        foreach (var reference in segment.References)
            Weight += group.Scrambles ? OrderedWork.ChunkWeight / 4 : reference.Text.Length + 32;
    }

    public void Add(ReadOnlySpan<char> candidate)
    {
        var start = _ends[_candidates++];
        if (_candidates == _ends.Length)
            Array.Resize(ref _ends, 2 * _ends.Length);
        // The pool takes back only lengths that are powers of two.
        if (start + candidate.Length > _text.Length)
            Array.Resize(ref _text, (int)BitOperations.RoundUpToPowerOf2((uint)(start + candidate.Length)));
        candidate.CopyTo(_text.AsSpan(start));
        _ends[_candidates] = start + candidate.Length;
        Weight += candidate.Length;
    }

    public void Count(Scratch scratch, CancellationToken cancellation)
    {
        Buffers.Take(ref _counts, _width);
        Buffers.Take(ref _traits, _candidates).Clear();
        _failed.Clear();
        for (var candidate = 0; candidate < _candidates; candidate++)
            _traits[candidate].Add(Span(candidate));
        foreach (var item in _items)
        {
            (item.Failures, item.Orders, item.Traits) = (null, null, TextAdvisor.TraitsOf(item.Segment));
            Count(item, 0, item.Group.Metrics, 0, item.Group.Tallies.Length, scratch, cancellation);
            if (item.Group.Scrambles)
                Scramble(item, cancellation);
        }
    }

    public void Deliver()
    {
        foreach (var item in _items)
        {
            var group = item.Group;
            var metrics = item.Group.Metrics.Length;
            group.Advisor.Examine(item.Segment, item.Traits);
            for (var s = 0; s < group.Tallies.Length; s++)
            {
                for (var m = 0; item.Failures is not null && m < metrics; m++)
                {
                    if (item.Failures[s * metrics + m] is { } failure)
                        group.Tallies[s].Fail(m, item.Place, failure);
                }
                group.Advisor.Examine(item.Segment, s, Text(item.First + s), _traits[item.First + s]);
                group
                    .Tallies[s]
                    .Add(
                        item.Segment,
                        Span(item.First + s),
                        Counts(item, s, 0, metrics),
                        item.Orders is null ? [] : item.Orders.AsSpan(s * metrics, metrics)
                    );
            }
        }
        _items.Clear();
        _candidates = 0;
        _width = 0;
        Weight = 0;
    }

    /// <summary>Leaves its characters' room to a later run, since a short one feels the cost of fresh memory.</summary>
    public void Retire() => ArrayPool<char>.Shared.Return(Interlocked.Exchange(ref _text, []));

    private ReadOnlyMemory<char> Text(int candidate) => new(_text, _ends[candidate], _ends[candidate + 1] - _ends[candidate]);

    private ReadOnlySpan<char> Span(int candidate) => new(_text, _ends[candidate], _ends[candidate + 1] - _ends[candidate]);

    private Span<double> Counts(Item item, int system, int metric, int metrics = 1) =>
        item.Group.Starts is var starts
            ? _counts.AsSpan(item.Start + system * starts[^1] + starts[metric], starts[metric + metrics] - starts[metric])
            : [];

    /// <summary>Metrics share their work on a text. Where that fails, each is tried alone, so that the fault costs only those that it concerns.</summary>
    private void Count(
        Item item,
        int first,
        ImmutableArray<Metric> metrics,
        int firstSystem,
        int endSystem,
        Scratch scratch,
        CancellationToken cancellation
    )
    {
        PreparedSegment prepared;
        try
        {
            prepared = Prepare(metrics, item.Segment, scratch, cancellation);
        }
        catch (EvalException failure)
        {
            Isolate(firstSystem, endSystem, new Location(item.Group.References, item.Segment.Number).Locate(failure.Error));
            return;
        }

        for (var s = firstSystem; s < endSystem; s++)
        {
            // Systems often agree word for word.
            if (_failed.Count == 0 && Twin(item, firstSystem, s) is >= 0 and var twin)
            {
                Counts(item, twin, first, metrics.Length).CopyTo(Counts(item, s, first, metrics.Length));
                continue;
            }

            try
            {
                prepared.Load(Text(item.First + s));
            }
            catch (EvalException failure)
            {
                Isolate(s, s + 1, failure.Error);
                continue;
            }
            for (var m = 0; m < metrics.Length; m++)
                CountOne(item, prepared, m, first + m, s);
        }

        void Isolate(int from, int to, EvalError error)
        {
            for (var m = 0; metrics.Length > 1 && m < metrics.Length; m++)
                Count(item, first + m, [metrics[m]], from, to, new Scratch(), cancellation);
            for (var s = from; metrics.Length == 1 && s < to; s++)
                Fail(item, s, first, error);
        }
    }

    private static PreparedSegment Prepare(ImmutableArray<Metric> metrics, Segment segment, Scratch scratch, CancellationToken cancellation)
    {
        foreach (var metric in metrics)
        {
            if (segment.References.Length > 1 && !metric.Scorer.TakesSeveralReferences)
            {
                throw new EvalException(
                    ErrorKind.TooManyReferences,
                    $"{metric.Name} takes one reference, and this segment has {segment.References.Length}. Score against each in turn, or compare them with Measure-ReferenceStability."
                );
            }
        }
        return new PreparedSegment(metrics, segment, cancellation, scratch.Recycle());
    }

    private int Twin(Item item, int firstSystem, int system)
    {
        var text = Span(item.First + system);
        for (var other = firstSystem; other < system; other++)
        {
            if (_ends[item.First + other + 1] - _ends[item.First + other] == text.Length && text.SequenceEqual(Span(item.First + other)))
                return other;
        }
        return -1;
    }

    private void CountOne(Item item, PreparedSegment prepared, int index, int metric, int system)
    {
        // A user's own metric is not asked again once it has failed.
        var tally = item.Group.Tallies[system];
        var isOwn = item.Group.Metrics[metric].Scorer.IsThreadBound;
        if (isOwn && tally.HasFailed(metric))
            _failed.Add((tally, metric));
        if (isOwn && _failed.Contains((tally, metric)))
            return;
        try
        {
            prepared.CountInto(index, Counts(item, system, metric));
        }
        catch (EvalException failure)
        {
            Fail(item, system, metric, failure.Error);
        }
    }

    private void Fail(Item item, int system, int metric, EvalError error)
    {
        var metrics = item.Group.Metrics.Length;
        (item.Failures ??= new EvalError?[item.Group.Tallies.Length * metrics])[system * metrics + metric] = error;
        _failed.Add((item.Group.Tallies[system], metric));
    }

    private void Scramble(Item item, CancellationToken cancellation)
    {
        var metrics = item.Group.Metrics;
        var tallies = item.Group.Tallies;
        item.Orders = new ChosenOrder?[tallies.Length * metrics.Length];
        foreach (var (m, metric) in metrics.Index().Where(entry => entry.Item.Scramble is not null))
        {
            int[] systems = [.. Enumerable.Range(0, tallies.Length).Where(s => !_failed.Contains((tallies[s], m)))];
            var chosen = Result.Of(() =>
                OrderSearch.Best(
                    metric,
                    metric.Scramble!.Value,
                    item.Segment,
                    Array.ConvertAll(systems, s => Text(item.First + s).ToString()),
                    cancellation
                )
            );
            foreach (var (index, s) in systems.Index())
            {
                if (chosen.IsError)
                    Fail(item, s, m, chosen.ErrorValue);
                else
                    (item.Orders[s * metrics.Length + m] = chosen.ResultValue[index]).Counts.CopyTo(Counts(item, s, m));
            }
        }
    }

    /// <summary>A segment, with the index of its first candidate and of its first count.</summary>
    private sealed class Item(ScoringGroup group, Segment segment, int place, int first, int start)
    {
        public ScoringGroup Group => group;

        public Segment Segment => segment;

        public int Place => place;

        public int First => first;

        public int Start => start;

        public TextTraits Traits { get; set; }

        /// <summary>By system, then by metric; null while there are none.</summary>
        public EvalError?[]? Failures { get; set; }

        public ChosenOrder?[]? Orders { get; set; }
    }
}
