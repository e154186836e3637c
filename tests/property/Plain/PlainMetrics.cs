namespace MtEval.PropertyTests.Plain;

/// <summary>Each kernel as its definition reads, with no regard for speed. Throughout, c is the candidate and r the reference.</summary>
internal static class PlainMetrics
{
    public static string[] Ngrams(string[] words, int order) =>
        [.. Enumerable.Range(0, Math.Max(0, words.Length - order + 1)).Select(i => string.Join(' ', words, i, order))];

    public static string[] SkipBigrams(string[] words, int distance) =>
        [
            .. from i in Enumerable.Range(0, words.Length)
            from j in Enumerable.Range(0, words.Length)
            where j > i && j - i - 1 <= distance
            select $"{words[i]} {words[j]}",
        ];

    public static int Clipped(string[] candidate, params string[][] references)
    {
        var counts = Array.ConvertAll(references, reference => reference.CountBy(item => item).ToDictionary());
        return candidate.CountBy(item => item).Sum(item => Math.Min(item.Value, counts.Max(count => count.GetValueOrDefault(item.Key))));
    }

    public static double WeightedLcs(string[] c, string[] r, Func<int, double> f)
    {
        var score = new double[r.Length + 1, c.Length + 1];
        var run = new int[r.Length + 1, c.Length + 1];
        for (var i = 1; i <= r.Length; i++)
        {
            for (var j = 1; j <= c.Length; j++)
            {
                run[i, j] = r[i - 1] == c[j - 1] ? run[i - 1, j - 1] + 1 : 0;
                score[i, j] =
                    run[i, j] > 0 ? score[i - 1, j - 1] + f(run[i, j]) - f(run[i, j] - 1) : Math.Max(score[i - 1, j], score[i, j - 1]);
            }
        }
        return score[r.Length, c.Length];
    }

    public static int EditDistance(string[] c, string[] r)
    {
        var cost = new int[c.Length + 1, r.Length + 1];
        for (var j = 0; j <= c.Length; j++)
        {
            for (var i = 0; i <= r.Length; i++)
            {
                cost[j, i] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(cost[j - 1, i - 1] + (c[j - 1] == r[i - 1] ? 0 : 1), 1 + Math.Min(cost[j - 1, i], cost[j, i - 1]));
            }
        }
        return cost[c.Length, r.Length];
    }

    public static double Ribes(string[] c, string[] r)
    {
        int[] positions = [.. Enumerable.Range(0, c.Length).Select(Align).Where(position => position >= 0)];
        var n = positions.Length;
        var ascending = positions.Select((position, k) => positions.Skip(k + 1).Count(later => later > position)).Sum();
        var nkt =
            n >= 2 ? ascending / (n * (n - 1) / 2.0)
            : n == 1 && r.Length == 1 ? 1
            : 0;
        return nkt == 0
            ? 0
            : nkt * Math.Pow((double)n / c.Length, 0.25) * Math.Pow(Math.Min(1, Math.Exp(1 - (double)r.Length / c.Length)), 0.1);

        int Align(int j) =>
            (
                from width in Enumerable.Range(0, c.Length)
                from start in new[] { j - width, j }
                where start >= 0 && start + width < c.Length
                let context = c[start..(start + width + 1)]
                where Starts(r, context).Length == 1 && Starts(c, context).Length == 1
                select Starts(r, context)[0] + j - start
            ).FirstOrDefault(-1);
    }

    public static double GtmSize(string[] c, string[] r, double exponent)
    {
        string?[] left = [.. c],
            right = [.. r];
        for (double sum = 0; ;)
        {
            var (j, i, length) = (
                from a in Enumerable.Range(0, c.Length)
                from b in Enumerable.Range(0, r.Length)
                select (
                    a,
                    b,
                    Length: left.Skip(a)
                        .Zip(right.Skip(b))
                        .TakeWhile(words => words.First is not null && words.First == words.Second)
                        .Count()
                )
            )
                .DefaultIfEmpty()
                .MaxBy(run => run.Length);
            if (length == 0)
                return Math.Pow(sum, 1 / exponent);
            sum += Math.Pow(length, exponent);
            Array.Clear(left, j, length);
            Array.Clear(right, i, length);
        }
    }

    /// <summary>Over every alignment: the most exact matches, then the most matches, then the fewest chunks.</summary>
    public static (int Matches, int Chunks) MeteorAlignment(string[] c, string[] r, Func<string, string> stem)
    {
        IEnumerable<int[]> alignments =
        [
            [],
        ];
        foreach (var word in c)
        {
            alignments =
            [
                .. alignments.SelectMany(done =>
                    Enumerable
                        .Range(0, r.Length)
                        .Where(i => !done.Contains(i) && stem(r[i]) == stem(word))
                        .Append(-2)
                        .Select(i => (int[])[.. done, i])
                ),
            ];
        }

        var (_, matches, negatedChunks) = alignments.Max(to =>
            (
                to.Where((i, j) => i >= 0 && r[i] == c[j]).Count(),
                to.Count(i => i >= 0),
                -to.Where((i, j) => i >= 0 && (j == 0 || to[j - 1] != i - 1)).Count()
            )
        );
        return (matches, -negatedChunks);
    }

    private static int[] Starts(string[] text, string[] part) =>
        [.. Enumerable.Range(0, text.Length).Where(i => text.AsSpan(i).StartsWith(part))];
}
