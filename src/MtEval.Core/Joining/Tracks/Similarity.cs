namespace MtEval.Core.Joining;

internal static class Similarity
{
    private const int LongestCompared = 1_000;

    /// <summary>Whether, case and white space aside, a fifth of the characters at most must change, or one in a short text.</summary>
    public static bool DiffersALittle(string first, string second)
    {
        ReadOnlySpan<char> a = Plain(first),
            b = Plain(second);
        var allowed = Math.Min(Math.Max(1, Math.Max(a.Length, b.Length) / 5), Math.Min(a.Length, b.Length) - 1);
        var common = a.CommonPrefixLength(b);
        for (a = a[common..], b = b[common..]; !a.IsEmpty && !b.IsEmpty && a[^1] == b[^1]; b = b[..^1])
            a = a[..^1];
        if (Math.Abs(a.Length - b.Length) > allowed)
            return false;

        // In a very long text, the start of what differs speaks for the rest.
        if (Math.Max(a.Length, b.Length) > LongestCompared)
            return Distance(a[..Math.Min(a.Length, LongestCompared)], b[..Math.Min(b.Length, LongestCompared)]) <= LongestCompared / 5;
        return Distance(a, b) <= allowed;
    }

    private static string Plain(string text) => string.Concat(text.Where(c => !Characters.IsSpace(c))).ToLowerInvariant();

    // Two letters that changed places are one typo.
    private static int Distance(ReadOnlySpan<char> a, ReadOnlySpan<char> b)
    {
        int[] before = new int[b.Length + 1],
            last = [.. Enumerable.Range(0, b.Length + 1)],
            row = new int[b.Length + 1];
        for (var i = 1; i <= a.Length; i++, (before, last, row) = (last, row, before))
        {
            row[0] = i;
            for (var j = 1; j <= b.Length; j++)
            {
                row[j] = Math.Min(Math.Min(last[j], row[j - 1]) + 1, last[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    row[j] = Math.Min(row[j], before[j - 2] + 1);
            }
        }
        return last[^1];
    }
}
