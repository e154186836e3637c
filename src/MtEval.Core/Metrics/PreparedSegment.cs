using System.Runtime.CompilerServices;

namespace MtEval.Core.Metrics;

/// <summary>A segment's references, prepared once for all the metrics and for any number of candidates.</summary>
internal sealed class PreparedSegment
{
    private readonly Workspace _workspace;
    private readonly Counter[] _counters;
    private readonly ImmutableArray<Metric> _metrics;
    private readonly double[][] _counts;
    private readonly Workspace? _wordsAlone;

    public PreparedSegment(ImmutableArray<Metric> metrics, Segment segment, CancellationToken cancellation, Scratch? scratch = null)
    {
        _workspace = new Workspace(segment, cancellation, scratch);
        _counters = new Counter[metrics.Length];
        _metrics = metrics;
        _counts = new double[metrics.Length][];
        for (var m = 0; m < _counters.Length; m++)
            _counters[m] = metrics[m].Scorer.Prepare(metrics[m].Settings.ReadsFirstUnit ? _wordsAlone ??= WordsAlone() : _workspace);
    }

    public int[] AllReferences => _workspace.AllReferences;

    /// <summary>Makes a candidate the current one.</summary>
    public void Load(string candidate) => _workspace.Load(candidate);

    public void Load(ReadOnlyMemory<char> candidate) => _workspace.Load(candidate);

    /// <summary>Writes the current candidate's counts against all the references.</summary>
    public void CountInto(int metric, Span<double> counts) => _counters[metric](AllReferences, counts);

    public double[] Count(int metric, ReadOnlySpan<int> references)
    {
        var counts = new double[_metrics[metric].Scorer.Width];
        _counters[metric](references, counts);
        return counts;
    }

    /// <summary>Each metric's counts against all the references.</summary>
    public double[][] CountAll(string candidate)
    {
        Load(candidate);
        var counts = new double[_metrics.Length][];
        for (var m = 0; m < counts.Length; m++)
            counts[m] = Count(m, AllReferences);
        return counts;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Score(int metric, ReadOnlySpan<int> references)
    {
        var counts = _counts[metric] ??= new double[_metrics[metric].Scorer.Width];
        _counters[metric](references, counts);
        return _metrics[metric].Score(counts);
    }

    private Workspace WordsAlone()
    {
        var words = new Workspace(_workspace.Segment.WordsAlone(), _workspace.Cancellation);
        _workspace.OnLoad(line => words.Load(UnitLine.Words(line.ToString(), isReference: false)));
        return words;
    }
}
