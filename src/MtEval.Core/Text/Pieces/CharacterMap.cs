using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace MtEval.Core.Text.Pieces;

/// <summary>A SentencePiece model's compiled table of replacements.</summary>
internal sealed class CharacterMap
{
    // A double-array trie over UTF-8, in the layout of Darts-clone. Its values are offsets among the replacements.
    private readonly uint[] _units = [];
    private readonly Dictionary<int, string> _replacements = [];

    public CharacterMap(ReadOnlySpan<byte> map)
    {
        if (map.IsEmpty)
            return;
        var size = MemoryMarshal.Read<int>(map);
        _units = MemoryMarshal.Cast<byte, uint>(map.Slice(4, size)).ToArray();
        var texts = map[(4 + size)..];
        foreach (var range in texts.Split((byte)0))
            _replacements[range.Start.Value] = Encoding.UTF8.GetString(texts[range]);
    }

    /// <summary>What the longest or the shortest rule makes of the text's beginning, and how much of it that is; null where there is no rule.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public string? Replace(ReadOnlySpan<char> text, bool wantsLongest, out int length)
    {
        length = 0;
        Span<byte> bytes = stackalloc byte[4];
        var node = Offset(Unit(0));
        var value = 0;
        for (var (read, isOnPath) = (0, _units.Length > 0); isOnPath && read < text.Length && (wantsLongest || length == 0);)
        {
            Rune.DecodeFromUtf16(text[read..], out var rune, out var width);
            read += width;
            uint unit = 0;
            foreach (var next in bytes[..rune.EncodeToUtf8(bytes)])
            {
                unit = Unit(node ^= next);
                if (!(isOnPath = (unit & 0x800000ff) == next))
                    break;
                node ^= Offset(unit);
            }
            if (isOnPath && (unit & 0x100) != 0)
                (value, length) = ((int)(Unit(node) & 0x7fffffff), read);
        }
        if (length > 0)
        {
            return _replacements.GetValueOrDefault(value)
                ?? throw new EvalException(ErrorKind.UnreadableFile, "The SentencePiece model's normalisation table is damaged.");
        }

        return null;
    }

    private uint Unit(uint node) => node < _units.Length ? _units[node] : uint.MaxValue;

    private static uint Offset(uint unit) => unit >> 10 << (int)((unit & 0x200) >> 6);
}
