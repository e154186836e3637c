using System.Runtime.CompilerServices;
using MtEval.Core.Kernels;

namespace MtEval.Core.Metrics.Bleu;

/// <summary><see cref="BleuCounts"/> with each reference held out. One pass serves every order and every turn.</summary>
internal sealed class HeldOutCounts(SegmentWords words)
{
    private readonly List<HeldOutLevel> _levels = [];
    private readonly double[] _penalties = new double[words.References.Length];
    private double[] _counts = [];
    private int _version;

    public static HeldOutCounts Of(SegmentWords words, int order)
    {
        var shared = words.Shared(_ => true, () => new HeldOutCounts(words));
        while (shared._levels.Count < order)
            shared._levels.Add(new HeldOutLevel(words.Ngrams(order)[shared._levels.Count + 1], words.References.Length));
        return shared;
    }

    public ReadOnlySpan<double> Without(int reference, out double brevityPenalty)
    {
        var width = BleuCounts.Width(_levels.Count);
        if (_version != words.Workspace.Version)
            Count(width);
        brevityPenalty = _penalties[reference];
        return _counts.AsSpan(reference * width, width);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count(int width)
    {
        var length = words.Candidate.Length;
        var turns = words.References.Length;
        var counts = Buffers.Take(ref _counts, turns * width);
        for (var r = 0; r < turns; r++)
        {
            (counts[r * width], counts[r * width + 1]) = (length, BleuCounts.ClosestLength(words, words.Workspace.ReferencesBut(r)));
            _penalties[r] = BleuCounts.BrevityPenalty(counts[(r * width)..]);
        }
        for (var order = 1; order <= _levels.Count; order++)
        {
            var matches = _levels[order - 1].Matches();
            for (var r = 0; r < turns; r++)
                (counts[r * width + 2 * order], counts[r * width + 2 * order + 1]) = (matches[r], NgramIndex.Total(length, order));
        }
        _version = words.Workspace.Version;
    }
}
