namespace MtEval.Core.Kernels;

/// <summary>For each word, a bit for each position of the reference that holds it. The bit-parallel kernels start here.</summary>
internal sealed class MatchMasks
{
    private readonly ulong[] _bits;

    public MatchMasks(ReadOnlySpan<int> reference, int vocabulary)
    {
        Length = reference.Length;
        Blocks = Math.Max(1, (Length + 63) / 64);
        _bits = new ulong[(vocabulary + 1) * Blocks];
        for (var i = 0; i < reference.Length; i++)
        {
            if (reference[i] >= 0)
                _bits[(reference[i] + 1) * Blocks + i / 64] |= 1UL << i;
        }
    }

    public int Length { get; }

    public int Blocks { get; }

    public ReadOnlySpan<ulong> this[int word] => _bits.AsSpan((word + 1) * Blocks, Blocks);

    public bool Matches(int word, int position) => IsSet(this[word], position);

    public static bool IsSet(ReadOnlySpan<ulong> bits, int position) => (bits[position / 64] >> position & 1) != 0;
}
