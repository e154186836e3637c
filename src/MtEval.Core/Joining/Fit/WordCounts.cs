using System.Numerics;
using System.Runtime.CompilerServices;

namespace MtEval.Core.Joining;

/// <summary>How often one author uses each word, by its hash. Texts in one language share their commonest words.</summary>
internal sealed class WordCounts
{
    private const int HashBits = 11;
    private const int CharactersOfEach = 120;
    private const int EnoughWords = 400;

    private readonly float[] _counts = new float[1 << HashBits];
    public int Words { get; private set; }

    public bool IsEnough => Words >= EnoughWords;

    /// <summary>In unspaced scripts each character is a word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<char> text)
    {
        var hash = 0u;
        foreach (var c in text[..Math.Min(text.Length, CharactersOfEach)])
        {
            var isLetter = c < 0x80 ? char.IsAsciiLetter(c) : c is >= '\u00c0' and not ((>= '\u2000' and < '\u3040') or >= '\uff00');
            if (isLetter)
                hash = (hash ^ (c | 0x20u)) * 0x9e3779b1;
            if (hash == 0 || (isLetter && (c < '\u0e00' || !(Characters.IsIdeograph(c) || Characters.IsUnspacedLetter(c)))))
                continue;
            Count(hash);
            hash = 0;
        }
        if (hash != 0)
            Count(hash);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Cosine(WordCounts other)
    {
        var both = Vector<float>.Zero;
        var own = Vector<float>.Zero;
        var others = Vector<float>.Zero;
        for (var i = 0; i < _counts.Length; i += Vector<float>.Count)
        {
            var a = new Vector<float>(_counts, i);
            var b = new Vector<float>(other._counts, i);
            both = both + a * b;
            own = own + a * a;
            others = others + b * b;
        }
        return Vector.Sum(both) / Math.Sqrt((double)Vector.Sum(own) * Vector.Sum(others));
    }

    private void Count(uint hash)
    {
        _counts[((hash ^ (hash >> 15)) * 0x85ebca6b) >> (32 - HashBits)]++;
        Words++;
    }
}
