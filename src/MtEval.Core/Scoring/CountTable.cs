using MtEval.Core.Runtime;

namespace MtEval.Core.Scoring;

/// <summary>One metric's counts for each segment of one system: what intervals and tests resample.</summary>
internal sealed class CountTable(int width)
{
    private double[] _counts = [];

    public int Width => width;

    public int Rows { get; private set; }

    public ReadOnlySpan<double> this[int row] => _counts.AsSpan(row * width, width);

    public void Add(ReadOnlySpan<double> counts)
    {
        if (_counts.Length < (Rows + 1) * width)
            Array.Resize(ref _counts, (2 * Rows + 16) * width);
        counts.CopyTo(_counts.AsSpan(Rows++ * width));
    }

    public CountTable Only(IEnumerable<int> rows)
    {
        var part = new CountTable(width);
        foreach (var row in rows)
            part.Add(this[row]);
        return part;
    }

    public double[] Sum(IEnumerable<int> rows)
    {
        var total = new double[width];
        foreach (var row in rows)
            this[row].AddTo(total);
        return total;
    }
}
