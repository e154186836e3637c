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
    private readonly AlignedVectors<double> _row = new();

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
        var length = words.References[index].Length;
        var positions = words.InReference(index);
        var candidate = words.Candidate;
        var row = MemoryMarshal.Cast<Vector512<double>, Cell>(_row.Take(2 * length));
        var runs = Buffers.Take(ref _runs, length + candidate.Length);
        runs.Clear();

        // Only the cells before `end` are stored; all others hold `tail`. A match that is the highest so far sets them at a stroke.
        var end = 0;
        var tail = default(Cell);
        var highest = default(Cell);

        // Between matches a row takes running maxima of the one above, which changes nothing before that one first dips, at a match.
        var dip = length;
        for (var j = 0; j < candidate.Length; j++)
        {
            var match = positions.First(candidate[j]);
            var i = match < 0 ? dip : Math.Min(dip, match);
            if (i == length)
                continue;
            words.Workspace.Cancellation.ThrowIfCancellationRequested();
            var left =
                i > end ? tail
                : i > 0 ? row[i - 1]
                : default;
            var diagonal = left;
            for (dip = length; match >= 0; match = positions.Next(match))
            {
                for (; end <= match; end++)
                    row[end] = tail;
                if (match > i)
                {
                    diagonal = row[match - 1];
                    left = Raise(row[i..match], left);
                }

                ref var run = ref runs[match - j + candidate.Length];
                run = (run.End == j ? run.Length + 1 : 1, j + 1);
                var matched = diagonal + _gains[run.Length - 1];
                dip = matched.Reaches(left) ? dip : Math.Min(dip, match);
                left = matched;
                diagonal = row[match];
                highest = Cell.Max(highest, matched);
                row[match] = matched;
                i = match + 1;
            }
            if (left.Reaches(highest))
                (end, tail) = (i, left);
            else
                tail = Cell.Max(tail, Raise(row[i..end], left));
        }
        return end == length && length > 0 ? row[^1] : tail;
    }

    /// <summary>Takes running maxima from a floor on, and returns the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Cell Raise(Span<Cell> cells, Cell floor)
    {
        foreach (ref var cell in cells)
            cell = floor = Cell.Max(floor, cell);
        return floor;
    }

    private readonly record struct Cell(Vector512<double> Low, Vector512<double> High)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Cell operator +(Cell a, Cell b) => new(a.Low + b.Low, a.High + b.High);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Cell Max(Cell a, Cell b) => new(Vector512.MaxNative(a.Low, b.Low), Vector512.MaxNative(a.High, b.High));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Reaches(Cell other) =>
            Vector512.GreaterThanOrEqualAll(Low, other.Low) & Vector512.GreaterThanOrEqualAll(High, other.High);
    }
}
