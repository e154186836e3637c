using System.Numerics;
using System.Runtime.CompilerServices;

namespace MtEval.Core.Joining;

/// <summary>The letter trigrams of a text's start, as a set of hashes. It is filled again and again.</summary>
internal sealed class Trigrams
{
    private const int Characters = 72;
    private const int HashBits = 11;

    private readonly ulong[] _bits = new ulong[(1 << HashBits) / 64];
    private int _count;

    public static Trigrams Of(ReadOnlySpan<char> text) => new Trigrams().Fill(text);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Trigrams Fill(ReadOnlySpan<char> text)
    {
        var bits = _bits;
        var window = 0UL;
        var count = 0;
        Array.Clear(bits);
        foreach (var c in text[..Math.Min(text.Length, Characters)])
        {
            // A space leaves the window as it is, which takes no branch.
            var keeps = (ulong)((c - '!') >> 31);
            window = (window & keeps) | (((window << 16) | c | 0x20u) & ~keeps);
            var hash = (int)(((window << 16) * 0x9e3779b97f4a7c15) >> (64 - HashBits));
            bits[hash >> 6] |= (~keeps & 1) << hash;
        }
        foreach (var word in bits)
            count += BitOperations.PopCount(word);
        _count = count;
        return this;
    }

    /// <summary>Dice's coefficient, from 0 to 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Likeness(Trigrams other)
    {
        var own = _bits;
        var others = other._bits;
        var shared = 0;
        for (var i = 0; i < own.Length; i++)
            shared += BitOperations.PopCount(own[i] & others[i]);
        return shared == 0 ? 0 : 2.0 * shared / (_count + other._count);
    }
}
