using System.Runtime.InteropServices;

namespace MtEval.Core.Scoring;

/// <summary>One metric's counts for each segment of one system: what intervals and tests resample. It never changes.</summary>
internal sealed class CountTable
{
    private readonly ImmutableArray<double> _counts;

    private CountTable(double[] counts, int width, int rows) =>
        (_counts, Width, Rows) = (ImmutableCollectionsMarshal.AsImmutableArray(counts), width, rows);

    public int Width { get; }

    public int Rows { get; }

    public ReadOnlySpan<double> this[int row] => _counts.AsSpan(row * Width, Width);

    public CountTable Only(IEnumerable<int> rows)
    {
        var part = new Builder(Width);
        foreach (var row in rows)
            part.Add(this[row]);
        return part.Build();
    }

    public CountTable Concat(CountTable other) =>
        new([.. _counts.AsSpan(0, Rows * Width), .. other._counts.AsSpan(0, other.Rows * Width)], Width, Rows + other.Rows);

    public double[] Sum(IEnumerable<int> rows)
    {
        var total = new double[Width];
        foreach (var row in rows)
            this[row].AddTo(total);
        return total;
    }

    /// <summary>Rows are only ever added after those that a table has, so it can share their memory.</summary>
    internal sealed class Builder(int width, int expectedRows = 0)
    {
        private double[] _counts = new double[expectedRows * width];
        private int _rows;

        public void Add(ReadOnlySpan<double> counts)
        {
            if (_counts.Length < (_rows + 1) * width)
                Array.Resize(ref _counts, (2 * _rows + 16) * width);
            counts.CopyTo(_counts.AsSpan(_rows++ * width));
        }

        public CountTable Build() => new(_counts, width, _rows);
    }
}
