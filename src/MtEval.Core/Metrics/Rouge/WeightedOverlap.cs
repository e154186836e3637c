using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MtEval.Core.Runtime;

namespace MtEval.Core.Metrics.Rouge;

/// <summary>ROUGE-W.</summary>
internal sealed record WeightedOverlap(RunWeighting Weighting) : IOverlap
{
    public string Variant => $"W-{Weighting.Name}";

    public Func<int, double> Prepare(SegmentWords words)
    {
        var pass = words.Shared(known => known.HasRoom, () => new WeightedLcs(words));
        var lane = pass.Add(Weighting);
        return reference => pass.Of(reference, lane);
    }

    public double Items(int words) => Weighting.Weight(words);

    public double Unweighted(double items) => Weighting.Length(items);

    public double UnweightedItems(int words) => words;
}

/// <summary>The paper's weighted LCS for several weightings at once, one in each vector lane: where runs lie does not depend on the weighting.</summary>
internal sealed class WeightedLcs(SegmentWords words)
{
    private const int Lanes = 8;

    // What the k-th word of a run adds, at (k - 1) * Lanes + lane.
    private readonly double[] _gains = new double[Lanes * words.References.Max(reference => reference.Length)];
    private readonly double[] _results = new double[Lanes * words.References.Length];
    private readonly int[] _versions = new int[words.References.Length];
    private Vector512<double>[] _row = [];
    private int[] _runs = [];
    private int _lanes;

    public bool HasRoom => _lanes < Lanes;

    public int Add(RunWeighting weighting)
    {
        for (var k = 0; k < _gains.Length / Lanes; k++)
            _gains[k * Lanes + _lanes] = weighting.Weight(k + 1) - weighting.Weight(k);
        return _lanes++;
    }

    public double Of(int reference, int lane)
    {
        if (_versions[reference] != words.Workspace.Version)
            Fill(reference);
        return _results[reference * Lanes + lane];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(int index)
    {
        var (length, positions) = (words.References[index].Length, words.InReference(index));
        var candidate = words.Candidate;
        var row = Buffers.Take(ref _row, length);
        row.Clear();

        // For each diagonal of the table: the length of its latest run, and the row after that run's end.
        var runs = Buffers.Take(ref _runs, 2 * (length + candidate.Length));
        runs.Clear();

        var rowIsRising = true;
        for (var j = 0; j < candidate.Length; j++)
        {
            // A row without matches only takes running maxima, so a second one would change nothing.
            var match = positions.First(candidate[j]);
            if (match < 0 && rowIsRising)
                continue;
            rowIsRising = match < 0;
            words.Workspace.Cancellation.ThrowIfCancellationRequested();

            Vector512<double> left = default, diagonal = default;
            for (var i = 0; i < row.Length; i++)
            {
                var above = row[i];
                if (i == match)
                {
                    var at = 2 * (i - j + candidate.Length);
                    var run = runs[at + 1] == j ? runs[at] : 0;
                    (runs[at], runs[at + 1]) = (run + 1, j + 1);
                    left = diagonal + Vector512.Create(_gains, run * Lanes);
                    match = positions.Next(i);
                }
                else
                {
                    left = Vector512.MaxNative(left, above);
                }
                (row[i], diagonal) = (left, above);
            }
        }
        (length == 0 ? default : row[^1]).CopyTo(_results, index * Lanes);
        _versions[index] = words.Workspace.Version;
    }
}
