using System.Runtime.CompilerServices;
using MtEval.Core.Metrics;
using MtEval.Core.Runtime;

namespace MtEval.Core.Scoring;

/// <summary>A segment's references, prepared once for all the metrics and for any number of candidates.</summary>
internal sealed class PreparedSegment
{
    private readonly Workspace _workspace;
    private readonly Counter[] _counters;
    private readonly IScorer[] _scorers;
    private readonly double[][] _counts;

    public PreparedSegment(IReadOnlyList<Metric> metrics, Segment segment, CancellationToken cancellation, Scratch? scratch = null)
    {
        _workspace = new Workspace(segment, cancellation, scratch);
        (_counters, _scorers, _counts) = (new Counter[metrics.Count], new IScorer[metrics.Count], new double[metrics.Count][]);
        for (var m = 0; m < _counters.Length; m++)
            _counters[m] = (_scorers[m] = metrics[m].Scorer).Prepare(_workspace);
    }

    public int[] AllReferences => _workspace.AllReferences;

    /// <summary>Runs work whose errors do not know their place, and gives them one.</summary>
    public static T At<T>(Location place, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (EvalException failure) when (failure.Error.Source is null)
        {
            throw new EvalException(place.Error(failure.Error.Kind, failure.Message), failure.InnerException);
        }
    }

    /// <summary>Makes a candidate the current one.</summary>
    public void Load(string candidate) => _workspace.Load(candidate);

    public double[] Count(int metric, ReadOnlySpan<int> references)
    {
        var counts = new double[_scorers[metric].Width];
        _counters[metric](references, counts);
        return counts;
    }

    /// <summary>Each metric's counts against all the references.</summary>
    public double[][] CountAll(string candidate)
    {
        Load(candidate);
        var counts = new double[_scorers.Length][];
        for (var m = 0; m < counts.Length; m++)
            counts[m] = Count(m, AllReferences);
        return counts;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Score(int metric, ReadOnlySpan<int> references)
    {
        var counts = _counts[metric] ??= new double[_scorers[metric].Width];
        _counters[metric](references, counts);
        return _scorers[metric].Score(counts);
    }
}
