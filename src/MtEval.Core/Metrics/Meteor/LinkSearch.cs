namespace MtEval.Core.Metrics.Meteor;

/// <summary>
/// Finds the fewest chunks by finding the most links: pairs of matches that are adjacent on both sides.
/// The problem is NP-hard, so the depth-first search tries long runs first and has a budget.
/// </summary>
internal static class LinkSearch
{
    private const int Budget = 50_000;
    private const int StartsPerWord = 32;
    private const int Unpaired = -2;

    public static int MostLinks(StagedMatching matching, CancellationToken cancellation)
    {
        int n = matching.Candidate.Length,
            m = matching.Reference.Length;
        var starts = RunStarts(matching, cancellation);

        // The most links that can end at each position or later.
        var attainable = new int[n + 1];
        for (var j = n - 1; j >= 0; j--)
            attainable[j] = attainable[j + 1] + (j > 0 && starts[j - 1].Length > 0 ? 1 : 0);

        var paired = new int[n];
        var tried = new int[n + 1];
        var links = new int[n + 1];
        var used = new bool[m];
        var best = 0;
        for (int j = 0, steps = 0; j >= 0 && steps < Budget + n * StartsPerWord; steps++)
        {
            // The choices at a word: continue the run, start each other run, or stay out of any link.
            best = Math.Max(best, links[j]);
            if (j == n || links[j] + attainable[j] <= best || tried[j] > starts[j].Length + 1)
            {
                if (--j >= 0 && paired[j] >= 0)
                    Pair(j, paired[j], -1);
                continue;
            }
            var choice = tried[j]++;
            var continuation = j > 0 ? paired[j - 1] + 1 : -1;
            var i =
                choice == 0 ? continuation
                : choice <= starts[j].Length ? starts[j][choice - 1]
                : Unpaired;
            if (
                i != Unpaired
                && (i < 0 || i == m || used[i] || !matching.Allows(j, i) || (choice > 0 && (i == continuation || used[i + 1])))
            )
            {
                continue;
            }

            if (i != Unpaired)
                Pair(j, i, 1);
            paired[j] = i;
            links[j + 1] = links[j] + (choice == 0 ? 1 : 0);
            tried[++j] = 0;
        }
        return best;

        void Pair(int j, int i, int amount)
        {
            used[i] = amount > 0;
            matching.Spend(j, i, amount);
        }
    }

    /// <summary>For each candidate position, the reference positions at which a run of two or more begins, longest run first.</summary>
    private static int[][] RunStarts(StagedMatching matching, CancellationToken cancellation)
    {
        var starts = new int[matching.Candidate.Length][];
        var runs = new int[matching.Reference.Length + 1];
        var found = new List<long>();
        for (var j = starts.Length - 1; j >= 0; j--)
        {
            cancellation.ThrowIfCancellationRequested();
            found.Clear();
            for (var i = 0; i < matching.Reference.Length; i++)
            {
                runs[i] = matching.Allows(j, i) ? runs[i + 1] + 1 : 0;
                if (runs[i] > 1)
                    found.Add(((long)-runs[i] << 32) | (uint)i);
            }
            found.Sort();
            starts[j] = found.Count == 0 ? [] : [.. found.Take(StartsPerWord).Select(key => (int)key)];
        }
        return starts;
    }
}
