using System.Buffers;
using System.Runtime.CompilerServices;
using MtEval.Core.Metrics;

namespace MtEval.Core.NBest.Orange;

/// <summary>Each metric's score for the references and for every candidate of one list, averaged over holding out each reference in turn.</summary>
internal sealed class Jackknife : IDisposable
{
    private readonly PreparedSegment _prepared;
    private readonly int[][] _turns;
    private readonly int[] _signs;

    // A row for each distinct text, in one pooled array: an array for each would make every garbage collection longer.
    private readonly double[] _scores;
    private readonly int[] _rowStarts;

    public Jackknife(string[] texts, Segment segment, ImmutableArray<Metric> metrics, CancellationToken cancellation)
    {
        _prepared = new PreparedSegment(metrics, segment, cancellation);
        var all = _prepared.AllReferences;
        _turns = Array.ConvertAll(all, heldOut => Array.FindAll(all, other => other != heldOut));
        _signs = [.. metrics.Select(metric => metric.Sign)];
        Oracle = new double[metrics.Length];
        foreach (var (heldOut, others) in _turns.Index())
        {
            _prepared.Load(segment.References[heldOut].Text);
            AddTurn(others, Oracle);
        }

        _scores = ArrayPool<double>.Shared.Rent(checked(texts.Length * metrics.Length));
        var rows = 0;
        _rowStarts = ListScoring.ForEachDistinct(texts, text => Score(text, rows++ * metrics.Length));
    }

    public double[] Oracle { get; }

    public int References => _turns.Length;

    public ReadOnlySpan<double> Scores(int candidate) => _scores.AsSpan(_rowStarts[candidate], Oracle.Length);

    /// <summary>How far a candidate is ahead of the references.</summary>
    public double Lead(int metric, int candidate) => _signs[metric] * (Scores(candidate)[metric] - Oracle[metric]);

    /// <summary>The references' rank among the first candidates, for each metric and each number of them: 1, plus those ahead, plus half of those that tie.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Dictionary<int, double[]> Ranks(int[] lengths)
    {
        var (byLength, ranks, counted) = (new Dictionary<int, double[]>(), Enumerable.Repeat(1.0, Oracle.Length).ToArray(), 0);
        foreach (var length in lengths.Order())
        {
            for (; counted < length; counted++)
            {
                for (var m = 0; m < ranks.Length; m++)
                {
                    var lead = Lead(m, counted);
                    ranks[m] += ((lead > Numbers.Tie ? 1 : 0) + (lead >= -Numbers.Tie ? 1 : 0)) / 2.0;
                }
            }
            byLength[length] = [.. ranks];
        }
        return byLength;
    }

    public void Dispose() => ArrayPool<double>.Shared.Return(_scores);

    private int Score(string text, int rowStart)
    {
        var row = _scores.AsSpan(rowStart, Oracle.Length);
        row.Clear();
        _prepared.Load(text);
        foreach (var others in _turns)
            AddTurn(others, row);
        return rowStart;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddTurn(int[] references, Span<double> means)
    {
        for (var m = 0; m < means.Length; m++)
            means[m] += _prepared.Score(m, references) / _turns.Length;
    }
}
