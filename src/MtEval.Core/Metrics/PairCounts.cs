using System.Runtime.CompilerServices;

namespace MtEval.Core.Metrics;

/// <summary>Writes the current candidate's counts against one reference, and returns how good they are, higher being better.</summary>
internal delegate double PairCounter(int reference, Span<double> counts);

/// <summary>Compares a candidate with each reference once, however many subsets of the references are asked for.</summary>
internal sealed class PairCounts(Workspace workspace, int width, PairCounter count)
{
    private readonly double[] _counts = new double[workspace.AllReferences.Length * width];
    private readonly double[] _qualities = new double[workspace.AllReferences.Length];
    private readonly int[] _versions = new int[workspace.AllReferences.Length];

    public ReadOnlySpan<double> this[int reference]
    {
        get
        {
            Quality(reference);
            return _counts.AsSpan(reference * width, width);
        }
    }

    /// <summary>The usual rule for several references: the first best one counts.</summary>
    public static Counter OfBest(Workspace workspace, int width, PairCounter count) => new PairCounts(workspace, width, count).CopyBest;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Best(ReadOnlySpan<int> references)
    {
        var best = references[0];
        var highest = Quality(best);
        foreach (var reference in references[1..])
        {
            var quality = Quality(reference);
            if (quality > highest)
                (best, highest) = (reference, quality);
        }
        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyBest(ReadOnlySpan<int> references, Span<double> counts) =>
        _counts.AsSpan(Best(references) * width, width).CopyTo(counts);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Quality(int reference)
    {
        if (_versions[reference] != workspace.Version)
        {
            _qualities[reference] = count(reference, _counts.AsSpan(reference * width, width));
            _versions[reference] = workspace.Version;
        }
        return _qualities[reference];
    }
}
