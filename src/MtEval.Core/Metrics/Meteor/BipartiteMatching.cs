namespace MtEval.Core.Metrics.Meteor;

/// <summary>Synonymy is not transitive, so matching greedily could lose a pair; augmenting paths do not.</summary>
internal static class BipartiteMatching
{
    public static IEnumerable<(int Left, int Right)> Largest(int lefts, int rights, Func<int, int, bool> adjacent)
    {
        int[][] edges =
        [
            .. Enumerable.Range(0, lefts).Select(left => Enumerable.Range(0, rights).Where(right => adjacent(left, right)).ToArray()),
        ];
        var rightOf = Enumerable.Repeat(-1, lefts).ToArray();
        var leftOf = Enumerable.Repeat(-1, rights).ToArray();
        var reachedFrom = Enumerable.Repeat(-1, rights).ToArray();
        for (var start = 0; start < lefts; start++)
        {
            // After a failed search the marks stay: what led nowhere then leads nowhere now.
            var right = FindFree(start);
            if (right < 0)
                continue;
            while (right >= 0)
            {
                var left = leftOf[right] = reachedFrom[right];
                (rightOf[left], right) = (right, rightOf[left]);
            }
            Array.Fill(reachedFrom, -1);
        }
        return rightOf.Select((right, left) => (left, right)).Where(pair => pair.right >= 0);

        int FindFree(int start)
        {
            var queue = new Queue<int>([start]);
            while (queue.TryDequeue(out var left))
            {
                foreach (var right in edges[left])
                {
                    if (reachedFrom[right] >= 0)
                        continue;
                    reachedFrom[right] = left;
                    if (leftOf[right] < 0)
                        return right;
                    queue.Enqueue(leftOf[right]);
                }
            }
            return -1;
        }
    }
}
