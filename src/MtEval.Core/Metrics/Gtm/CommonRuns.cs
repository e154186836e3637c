namespace MtEval.Core.Metrics.Gtm;

internal static class CommonRuns
{
    /// <summary>
    /// The lengths of the non-overlapping common runs of two words or more, taken longest first.
    /// Ties go to the earliest in the candidate, then in the references.
    /// </summary>
    public static List<int> Longest(SegmentWords words, params ReadOnlySpan<int> references)
    {
        var candidate = words.Candidate;
        var queue = new PriorityQueue<(int J, int I, int Length), (int, int, int)>();

        // The references stand one after another, and no run crosses from one to the next.
        var offset = 0;
        foreach (var index in references)
        {
            var reference = words.References[index];
            var positions = words.InReference(index);
            for (var j = 0; j < candidate.Length; j++)
            {
                for (var i = positions.First(candidate[j]); i >= 0; i = positions.Next(i))
                {
                    if (i == 0 || j == 0 || candidate[j - 1] != reference[i - 1])
                        Offer(j, offset + i, candidate[j..].CommonPrefixLength(reference.AsSpan(i)));
                }
            }
            offset += reference.Length;
        }

        var candidateUsed = new bool[candidate.Length];
        var referenceUsed = new bool[offset];
        var lengths = new List<int>();
        while (queue.TryDequeue(out var run, out _))
        {
            words.Workspace.Cancellation.ThrowIfCancellationRequested();
            var inCandidate = candidateUsed.AsSpan(run.J, run.Length);
            var inReference = referenceUsed.AsSpan(run.I, run.Length);
            if (!inCandidate.Contains(true) && !inReference.Contains(true))
            {
                inCandidate.Fill(true);
                inReference.Fill(true);
                lengths.Add(run.Length);
                continue;
            }

            // What is still free of a run competes again at its new length.
            for (int k = 0, start = 0; k <= run.Length; k++)
            {
                if (k < run.Length && !inCandidate[k] && !inReference[k])
                    continue;
                Offer(run.J + start, run.I + start, k - start);
                start = k + 1;
            }
        }
        return lengths;

        void Offer(int j, int i, int length)
        {
            if (length > 1)
                queue.Enqueue((j, i, length), (-length, j, i));
        }
    }
}
