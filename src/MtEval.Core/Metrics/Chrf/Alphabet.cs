using System.Runtime.CompilerServices;
using MtEval.Core.Kernels;

namespace MtEval.Core.Metrics.Chrf;

/// <summary>Numbers the characters of a segment's references from 0, in the order first seen. Any other is -1.</summary>
internal sealed class Alphabet
{
    private const int Unknown = -1;
    private const int Skipped = -2;
    private const int TableLength = 0x530;

    // Latin, Greek and Cyrillic are looked up directly.
    private static readonly int[] WithoutSpaces =
    [
        .. Enumerable.Range(0, TableLength).Select(c => Characters.IsSpace((char)c) ? Skipped : Unknown),
    ];
    private readonly int[] _common = new int[TableLength];
    private readonly PairTable _rare = new();
    private readonly List<int> _rareIds = [];
    private int[] _symbols = [];
    private bool _keepsSpaces;

    public int Count { get; private set; }

    public Alphabet Clear(bool keepsSpaces)
    {
        Count = 0;
        _keepsSpaces = keepsSpaces;
        if (keepsSpaces)
            _common.AsSpan().Fill(Unknown);
        else
            WithoutSpaces.CopyTo(_common, 0);
        _rare.Reset(16);
        _rareIds.Clear();
        return this;
    }

    /// <summary>The text's numbers, valid until the next call. With <paramref name="adds"/>, a new character gets the next one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Encode(ReadOnlySpan<char> text, bool adds)
    {
        var symbols = Buffers.Take(ref _symbols, text.Length);
        var common = _common;
        var count = 0;
        for (var i = 0; i < text.Length; i++)
        {
            int c = text[i],
                symbol;
            if (c >= common.Length)
            {
                symbol = Rare(Characters.At(text, i, out var width), adds);
                i += width - 1;
            }
            else if (adds & ((symbol = common[c]) == Unknown))
            {
                symbol = common[c] = Count++;
            }
            symbols[count] = symbol;
            count += symbol != Skipped ? 1 : 0;
        }
        return symbols[..count];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Rare(int codePoint, bool adds)
    {
        var id = adds ? _rare.Add(0, codePoint) : _rare.Find(0, codePoint);
        if (id >= 0 && id < _rareIds.Count)
            return _rareIds[id];
        var isSkipped = !_keepsSpaces && codePoint <= char.MaxValue && Characters.IsSpace((char)codePoint);
        if (adds)
            _rareIds.Add(isSkipped ? Skipped : Count++);
        return adds ? _rareIds[id]
            : isSkipped ? Skipped
            : Unknown;
    }
}
