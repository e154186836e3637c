using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace MtEval.Core.Metrics.Rouge;

/// <summary>The paper's weighted LCS for several weightings at once, one in each vector lane: where runs lie does not depend on the weighting.</summary>
internal sealed class WeightedLcs(SegmentWords words)
{
    private const int Lanes = 16;

    // What the k-th word of a run adds, at k - 1.
    private readonly Cell[] _gains = new Cell[words.References.Max(reference => reference.Length)];
    private readonly Cell[] _results = new Cell[words.References.Length];
    private readonly int[] _versions = new int[words.References.Length];
    private byte[] _row = [];

    // For each diagonal of the table: the length of its latest run, and the row after that run's end.
    private (int Length, int End)[] _runs = [];
    private int _lanes;

    public bool HasRoom => _lanes < Lanes;

    public int Add(RunWeighting weighting)
    {
        for (var k = 0; k < _gains.Length; k++)
            LanesOf(_gains)[k * Lanes + _lanes] = weighting.Weight(k + 1) - weighting.Weight(k);
        return _lanes++;
    }

    public double Of(int reference, int lane)
    {
        if (_versions[reference] != words.Workspace.Version)
            (_results[reference], _versions[reference]) = (Fill(reference), words.Workspace.Version);
        return LanesOf(_results)[reference * Lanes + lane];
    }

    private static Span<double> LanesOf(Span<Cell> cells) => MemoryMarshal.Cast<Cell, double>(cells);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Cell Fill(int index)
    {
        var (length, positions) = (words.References[index].Length, words.InReference(index));
        var candidate = words.Candidate;
        var row = MemoryMarshal.Cast<Vector512<double>, Cell>(Buffers.TakeAligned<double>(ref _row, 2 * length));
        var runs = Buffers.Take(ref _runs, length + candidate.Length);
        row.Clear();
        runs.Clear();

        // Between matches a row takes running maxima of the one above, which changes nothing as far as that one rises.
        // It rises at least up to its first match; a match may be lower than its neighbours.
        var rising = length;
        for (var j = 0; j < candidate.Length; j++)
        {
            words.Workspace.Cancellation.ThrowIfCancellationRequested();
            var match = positions.First(candidate[j]);
            var i = Math.Min(rising, rising = match < 0 ? length : match);
            var left = i > 0 ? row[i - 1] : default;
            var diagonal = left;
            for (; match >= 0; match = positions.Next(match))
            {
                if (match > i)
                {
                    diagonal = row[match - 1];
                    Raise(row[i..match], left);
                }
                ref var run = ref runs[match - j + candidate.Length];
                run = (run.End == j ? run.Length + 1 : 1, j + 1);
                ref readonly var gain = ref _gains[run.Length - 1];
                (left, diagonal) = (new Cell(diagonal.Low + gain.Low, diagonal.High + gain.High), row[match]);
                row[match] = left;
                i = match + 1;
            }
            Raise(row[i..], left);
        }
        return length == 0 ? default : row[^1];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Raise(Span<Cell> cells, Cell floor)
    {
        var (low, high) = (floor.Low, floor.High);
        foreach (ref var cell in cells)
            cell = new Cell(low = Vector512.MaxNative(low, cell.Low), high = Vector512.MaxNative(high, cell.High));
    }

    private readonly record struct Cell(Vector512<double> Low, Vector512<double> High);
}
