using System.Runtime.CompilerServices;

namespace MtEval.Core.Model;

/// <summary>Stands in for a text where texts are only compared, so that joining need not hold them. White space does not count.</summary>
internal static class TextKey
{
    /// <summary>The key of a blank, which is no evidence.</summary>
    public const ulong None = 0;

    /// <summary>The key of a text that continues the one with the key <paramref name="before"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ulong Of(ReadOnlySpan<char> text, ulong before = None)
    {
        var key = before;
        foreach (var c in text)
        {
            if (!Characters.IsSpace(c))
                key = (ulong.RotateLeft(key, 23) ^ c) * 0x9e3779b97f4a7c15;
        }
        return key;
    }

    /// <summary>What equal keys suggest: that the texts differ in white space at most.</summary>
    public static bool AreAlike(string a, string b) =>
        a == b || a.Where(c => !Characters.IsSpace(c)).SequenceEqual(b.Where(c => !Characters.IsSpace(c)));
}
