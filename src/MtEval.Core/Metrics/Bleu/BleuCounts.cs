using System.Runtime.CompilerServices;
using MtEval.Core.Kernels;
using MtEval.Core.Text;

namespace MtEval.Core.Metrics.Bleu;

/// <summary>
/// The counts that BLEU and its relatives share: the candidate's length, the closest reference length,
/// then matches and totals for each order. One pass serves every order.
/// </summary>
internal sealed class BleuCounts(SegmentWords words)
{
    private NgramIndex _ngrams = words.Ngrams(1);
    private double[] _counts = [];
    private int[] _countedReferences = [];
    private int _countedVersion;

    public static int Width(int order) => 2 + 2 * order;

    public static double Matches(ReadOnlySpan<double> counts, int order) => counts[2 * order];

    public static double Total(ReadOnlySpan<double> counts, int order) => counts[2 * order + 1];

    public static double BrevityPenalty(ReadOnlySpan<double> counts) =>
        counts[0] >= counts[1] ? 1
        : counts[0] > 0 ? Math.Exp(1 - counts[1] / counts[0])
        : 0;

    public static Figures Describe(ReadOnlySpan<double> counts, ReadOnlySpan<double> precisions)
    {
        var percentages = new double[precisions.Length];
        for (var i = 0; i < percentages.Length; i++)
            percentages[i] = 100 * precisions[i];
        return new Figures
        {
            NgramPrecisions = [.. percentages],
            BrevityPenalty = BrevityPenalty(counts),
            CandidateLength = counts[0],
            ReferenceLength = counts[1],
        };
    }

    /// <summary>The reference length that is nearest the candidate's; of two, the shorter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int ClosestLength(SegmentWords words, ReadOnlySpan<int> references)
    {
        var length = words.Candidate.Length;
        var closest = words.References[references[0]].Length;
        foreach (var reference in references)
        {
            var other = words.References[reference].Length;
            var nearer = Math.Abs(closest - length) - Math.Abs(other - length);
            if (nearer > 0 || (nearer == 0 && other < closest))
                closest = other;
        }
        return closest;
    }

    public static Counter Prepare(Workspace workspace, TextOptions text, int order)
    {
        var words = workspace.Words(text);
        var shared = words.Shared(_ => true, () => new BleuCounts(words));
        shared._ngrams = words.Ngrams(order);
        if (shared._counts.Length < Width(order))
            shared._counts = new double[Width(order)];
        return shared.Count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count(ReadOnlySpan<int> references, Span<double> counts)
    {
        if (_countedVersion != words.Workspace.Version || !references.SequenceEqual(_countedReferences))
            Recount(references);
        _counts.AsSpan(0, counts.Length).CopyTo(counts);
    }

    private void Recount(ReadOnlySpan<int> references)
    {
        _countedVersion = words.Workspace.Version;
        if (_countedReferences.Length != references.Length)
            _countedReferences = new int[references.Length];
        references.CopyTo(_countedReferences);

        var length = words.Candidate.Length;
        (_counts[0], _counts[1]) = (length, ClosestLength(words, references));
        for (var order = 1; Width(order) <= _counts.Length; order++)
            (_counts[2 * order], _counts[2 * order + 1]) = (_ngrams[order].Matches(references), NgramIndex.Total(length, order));
    }
}
