namespace MtEval.Core.Kernels;

/// <summary>Matches the n-grams of two long texts with the table of only one order in memory at a time.</summary>
internal static class OnePairNgrams
{
    /// <summary>The clipped matches of each order from 1.</summary>
    public static int[] Matches(ReadOnlySpan<int> reference, ReadOnlySpan<int> candidate, int orders)
    {
        var table = new PairTable();
        var matches = new int[orders];
        var inReference = new int[reference.Length];
        var inCandidate = new int[candidate.Length];
        var unmatched = new int[reference.Length];
        for (var last = 0; last < orders; last++)
        {
            table.Reset(reference.Length);
            Array.Clear(unmatched);
            for (var i = 0; i + last < reference.Length; i++)
                unmatched[inReference[i] = table.Add(inReference[i], reference[i + last])]++;
            for (var i = 0; i + last < candidate.Length; i++)
            {
                matches[last] +=
                    (inCandidate[i] = table.Find(inCandidate[i], candidate[i + last])) >= 0 && unmatched[inCandidate[i]]-- > 0 ? 1 : 0;
            }
        }
        return matches;
    }
}
