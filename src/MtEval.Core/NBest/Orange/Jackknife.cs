using System.Buffers;
using System.Runtime.CompilerServices;
using MtEval.Core.Metrics;

namespace MtEval.Core.NBest.Orange;

/// <summary>Each metric's score for the references and for every candidate of one list, averaged over holding out each reference in turn.</summary>
internal sealed class Jackknife : IDisposable
{
    private readonly Workspace _workspace;
    private readonly TurnScorer[] _scorers;
    private readonly int _references;
    private readonly double[] _turns;
    private readonly int[] _signs;

    // A row for each distinct text, in one pooled array: an array for each would make every garbage collection longer.
    private readonly double[] _scores;
    private readonly int[] _rowStarts;

    public Jackknife(string[] texts, Segment segment, ImmutableArray<Metric> metrics, Scratch scratch, CancellationToken cancellation)
    {
        _workspace = new Workspace(segment, cancellation, scratch.Recycle());
        _scorers = [.. metrics.Select(metric => Turns.Of(metric, _workspace))];
        _references = segment.References.Length;
        _turns = new double[metrics.Length * _references];
        _signs = [.. metrics.Select(metric => metric.Sign)];
        Oracle = new double[metrics.Length];
        foreach (var (heldOut, reference) in segment.References.Index())
        {
            _workspace.Load(reference.Text);
            AddTurns(heldOut, 1, Oracle);
        }

        _scores = ArrayPool<double>.Shared.Rent(checked(texts.Length * metrics.Length));
        var rows = 0;
        _rowStarts = ListScoring.ForEachDistinct(texts, text => Score(text, rows++ * metrics.Length));
    }

    public double[] Oracle { get; }

    public ReadOnlySpan<double> Scores(int candidate) => _scores.AsSpan(_rowStarts[candidate], Oracle.Length);

    /// <summary>How far a candidate with these scores is ahead of the references.</summary>
    public double Lead(int metric, ReadOnlySpan<double> scores) => _signs[metric] * (scores[metric] - Oracle[metric]);

    /// <summary>The references' rank among the first candidates, for each metric and each number of them: 1, plus those ahead, plus half of those that tie.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Dictionary<int, double[]> Ranks(int[] lengths)
    {
        var byLength = new Dictionary<int, double[]>();
        var ranks = Enumerable.Repeat(1.0, Oracle.Length).ToArray();
        var counted = 0;
        foreach (var length in lengths.Order())
        {
            for (; counted < length; counted++)
            {
                var scores = Scores(counted);
                for (var m = 0; m < ranks.Length; m++)
                {
                    var lead = Lead(m, scores);
                    ranks[m] += 0.5 * ((lead > Numbers.Tie ? 1 : 0) + (lead >= -Numbers.Tie ? 1 : 0));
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
        _workspace.Load(text);
        AddTurns(0, _references, row);
        return rowStart;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddTurns(int first, int count, Span<double> means)
    {
        var scores = _turns.AsSpan(0, means.Length * count);
        for (var m = 0; m < means.Length; m++)
            _scorers[m](first, scores.Slice(m * count, count));
        for (var m = 0; m < means.Length; m++)
        {
            var mean = means[m];
            foreach (var score in scores.Slice(m * count, count))
                mean += score / _references;
            means[m] = mean;
        }
    }
}
