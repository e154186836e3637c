using System.Runtime.CompilerServices;
using MtEval.Core.Kernels;

namespace MtEval.Core.Metrics.ErrorRates;

/// <summary>What WER and TER share. Their counts start: edits, reference length, candidate length, substitutions, insertions, deletions.</summary>
internal static class Alignment
{
    public const int Width = 6;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Count(ReadOnlySpan<Edit> edits, Span<double> counts)
    {
        int substitutions = 0,
            insertions = 0,
            deletions = 0;
        foreach (var edit in edits)
        {
            substitutions += edit == Edit.Substitution ? 1 : 0;
            insertions += edit == Edit.Insertion ? 1 : 0;
            deletions += edit == Edit.Deletion ? 1 : 0;
        }
        counts[0] = substitutions + insertions + deletions;
        counts[1] = edits.Length - insertions;
        counts[2] = edits.Length - deletions;
        (counts[3], counts[4], counts[5]) = (substitutions, insertions, deletions);
    }

    public static Figures Describe(ReadOnlySpan<double> counts) =>
        new()
        {
            Edits = counts[0],
            ReferenceLength = counts[1],
            CandidateLength = counts[2],
            Substitutions = counts[3],
            Insertions = counts[4],
            Deletions = counts[5],
        };

    /// <summary>The candidate's words, with <c>[wrong>right]</c>, <c>[+surplus]</c> and <c>[-missing]</c>.</summary>
    public static string Show(ReadOnlySpan<Edit> edits, IReadOnlyList<string> candidate, SegmentWords words, int reference)
    {
        var shown = new List<string>();
        int i = 0,
            j = 0;
        foreach (var edit in edits)
        {
            var written = edit == Edit.Deletion ? "" : candidate[j++];
            var expected = edit == Edit.Insertion ? "" : words.Lexicon[words.References[reference][i++]].ToString();
            shown.Add(
                edit switch
                {
                    Edit.Match => written,
                    Edit.Substitution => $"[{written}>{expected}]",
                    Edit.Insertion => $"[+{written}]",
                    _ => $"[-{expected}]",
                }
            );
        }
        return string.Join(' ', shown);
    }
}
