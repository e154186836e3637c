using System.Runtime.CompilerServices;

namespace MtEval.Core.Kernels;

/// <summary>For each word, a bit for each position of the reference that holds it. The bit-parallel kernels start here.</summary>
internal sealed class MatchMasks
{
    private ulong[] _bits = [];

    public int Length { get; private set; }

    public int Blocks { get; private set; }

    public ReadOnlySpan<ulong> this[int word] => _bits.AsSpan((word + 1) * Blocks, Blocks);

    /// <summary>A word's mask where there is just one block.</summary>
    public ulong Single(int word) => _bits[word + 1];

    /// <summary>Given the <paramref name="last"/> text that it held under this vocabulary, only that text's words are cleared.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public MatchMasks Index(ReadOnlySpan<int> reference, int vocabulary, int[]? last = null)
    {
        foreach (var word in last ?? [])
            _bits.AsSpan((word + 1) * Blocks, Blocks).Clear();
        var blocks = Math.Max(1, (reference.Length + 63) / 64);
        if (last is null || blocks > Blocks)
            Buffers.Take(ref _bits, (vocabulary + 1) * blocks).Clear();
        Length = reference.Length;
        Blocks = blocks;
        var bits = _bits;
        for (var i = 0; i < reference.Length; i++)
            bits[(reference[i] + 1) * blocks + (i >> 6)] |= (reference[i] >= 0 ? 1UL : 0) << i;
        return this;
    }

    public bool Matches(int word, int position) => (_bits[(word + 1) * Blocks + (position >> 6)] >> position & 1) != 0;

    public static bool IsSet(ReadOnlySpan<ulong> bits, int position) => (bits[position / 64] >> position & 1) != 0;
}
