namespace MtEval.Core.Runtime;

internal static class Numbering
{
    /// <summary>The key's place in the order of first sight, from 0. A new key is added.</summary>
    public static int NumberOf<T>(this OrderedDictionary<T, int> seen, T key)
        where T : notnull
    {
        seen.TryAdd(key, 0, out var index);
        return index;
    }
}
