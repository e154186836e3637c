namespace MtEval.Core.Scrambling;

/// <summary>
/// Looks for a good order where there are too many to list. It improves one node's children at a time until nothing improves,
/// starting once from the order that the candidate suggests and once from the written one.
/// </summary>
internal static class NodeSearch
{
    // Up to this many siblings, all their orders are tried; past it, each move of one sibling.
    private const int ListedSiblings = 4;
    private const int MostTrials = 4_000;

    /// <summary><paramref name="score"/> gives a score for each sentence, higher being better.</summary>
    public static int[][] Run(OrderSpace space, string candidate, Func<IEnumerable<string>, IEnumerable<double>> score)
    {
        // A trial's cost grows with the square of the length, so very long sentences get fewer.
        var words = space.Tree.Chunks.Sum(chunk => (long)chunk.Words.Length);
        var trials = (int)Math.Clamp(400_000_000 / (words * words), 8, MostTrials);
        var suggested = Climb(space, Suggested(space, candidate), score, trials);
        var written = Climb(space, space.Written, score, trials);
        return suggested.Score > written.Score ? suggested.Arrangement : written.Arrangement;
    }

    private static (int[][] Arrangement, double Score) Climb(
        OrderSpace space,
        int[][] current,
        Func<IEnumerable<string>, IEnumerable<double>> score,
        int trials
    )
    {
        var highest = score([space.Render(current)]).Single();
        for (int g = 0, unimproved = 0; unimproved < current.Length && trials > 0; g = (g + 1) % current.Length)
        {
            var group = space.Groups[g];
            var orders = (group.Phrases.Length <= ListedSiblings ? group.Orders() : group.Neighbours(current[g])).Take(trials).ToArray();
            var scores = score(orders.Select(order => space.Render([.. current[..g], order, .. current[(g + 1)..]]))).ToArray();
            trials -= orders.Length;
            unimproved++;
            foreach (var (order, value) in orders.Zip(scores))
            {
                if (value > highest)
                    (current[g], highest, unimproved) = (order, value, 0);
            }
        }
        return (current, highest);
    }

    /// <summary>Siblings sorted by where their words stand in the candidate, going by the chunks and words that it has just once.</summary>
    private static int[][] Suggested(OrderSpace space, string candidate)
    {
        var tree = space.Tree;
        var sums = new double[tree.Chunks.Length];
        var counts = new double[tree.Chunks.Length];
        var spaced = $" {candidate} ";
        foreach (var node in tree.TopDown.Reverse())
        {
            foreach (var text in tree.Chunks[node].Words.Append(tree.Chunks[node].Text))
            {
                var position = OnlyPosition(spaced, $" {text} ") ?? OnlyPosition(spaced, text.Replace(" ", ""));
                sums[node] += position ?? 0;
                counts[node] += position is null ? 0 : 1;
            }
            if (tree.Chunks[node].Head is >= 0 and var head)
                (sums[head], counts[head]) = (sums[head] + sums[node], counts[head] + counts[node]);
        }
        return [.. space.Groups.Select(group => group.SortedBy(node => counts[node] == 0 ? null : sums[node] / counts[node]))];
    }

    private static int? OnlyPosition(string text, string part) =>
        text.IndexOf(part, StringComparison.Ordinal) is >= 0 and var first && first == text.LastIndexOf(part, StringComparison.Ordinal)
            ? first
            : null;
}
