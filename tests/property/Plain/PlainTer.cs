namespace MtEval.PropertyTests.Plain;

/// <summary>TER's search with every trial shift measured by the banded table, and nothing ruled out beforehand.</summary>
internal static class PlainTer
{
    public static int Edits(string[] c, string[] r)
    {
        for (int shifts = 0, trials = 0; ; shifts++)
        {
            var (distance, wrongInC, wrongInR, aligned) = Align(c, r);
            var moves = (
                from j in Enumerable.Range(0, c.Length)
                from i in Enumerable.Range(0, r.Length)
                where Math.Abs(i - j) <= 50
                from length in Enumerable.Range(1, Math.Min(10, c.AsSpan(j).CommonPrefixLength(r.AsSpan(i))))
                where
                    wrongInC.AsSpan(j, length).Contains(true)
                    && wrongInR.AsSpan(i, length).Contains(true)
                    && (aligned[i] < j || aligned[i] >= j + length)
                from target in Enumerable.Range(i - 1, length + 1).Select(before => before < 0 ? 0 : aligned[before] + 1).Distinct()
                select (Start: j, Length: length, Target: target)
            ).ToArray();
            if ((trials += moves.Length) >= 1000 || moves.Length == 0)
                return shifts + distance;

            var best = moves
                .Select(move => (Words: Move(c, move.Start, move.Length, move.Target), move))
                .MinBy(trial => (Align(trial.Words, r).Distance, -trial.move.Length, trial.move.Start, trial.move.Target))
                .Words;
            if (Align(best, r).Distance >= distance)
                return shifts + distance;
            c = best;
        }
    }

    private static string[] Move(string[] words, int start, int length, int target)
    {
        List<string> rest = [.. words[..start], .. words[(start + length)..]];
        rest.InsertRange(Math.Min(rest.Count, target > start + length ? target - length : target), words[start..(start + length)]);
        return [.. rest];
    }

    private static (int Distance, bool[] WrongInC, bool[] WrongInR, int[] Aligned) Align(string[] c, string[] r)
    {
        var slope = (double)r.Length / Math.Max(1, c.Length);
        var beam = slope > 50 ? Math.Ceiling(slope / 2 + 25) : 25;
        var cost = new int[c.Length + 1, r.Length + 1];
        for (var j = 0; j <= c.Length; j++)
        {
            for (var i = 0; i <= r.Length; i++)
            {
                var offset = i - Math.Floor(j * slope);
                cost[j, i] =
                    j > 0 && (offset < -beam || (offset >= beam && j < c.Length)) ? 1_000_000
                    : i == 0 || j == 0 ? i + j
                    : Math.Min(Diagonal(j, i), 1 + Math.Min(cost[j - 1, i], cost[j, i - 1]));
            }
        }

        var wrongInC = new bool[c.Length];
        var wrongInR = new bool[r.Length];
        var aligned = new int[r.Length];
        for (int j = c.Length, i = r.Length; i > 0 || j > 0;)
        {
            if (i > 0 && j > 0 && cost[j, i] == Diagonal(j, i))
                (wrongInC[--j], wrongInR[--i], aligned[i]) = (c[j] != r[i], c[j] != r[i], j);
            else if (j > 0 && (i == 0 || cost[j, i] == cost[j - 1, i] + 1))
                wrongInC[--j] = true;
            else
                (wrongInR[--i], aligned[i]) = (true, j - 1);
        }
        return (cost[c.Length, r.Length], wrongInC, wrongInR, aligned);

        int Diagonal(int j, int i) => cost[j - 1, i - 1] + (c[j - 1] == r[i - 1] ? 0 : 1);
    }
}
