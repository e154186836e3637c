using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using MtEval.Core.Formats;

namespace MtEval.Core.Text.Pieces;

/// <summary>Rewrites text by a model's own table and its rules for spaces.</summary>
internal sealed class PieceNormalizer
{
    private readonly PieceModel _model;
    private readonly PieceTrie _protected;

    // A double-array trie over UTF-8, in the layout of Darts-clone. Its values are offsets among the replacements.
    private readonly uint[] _units = [];
    private readonly Dictionary<int, string> _replacements = [];

    public PieceNormalizer(PieceModel model, PieceTrie userDefined)
    {
        (_model, _protected) = (model, userDefined);
        var map = model.CharacterMap.AsSpan();
        if (map.IsEmpty)
            return;
        var size = MemoryMarshal.Read<int>(map);
        _units = MemoryMarshal.Cast<byte, uint>(map.Slice(4, size)).ToArray();
        var texts = map[(4 + size)..];
        foreach (var range in texts.Split((byte)0))
            _replacements[range.Start.Value] = Encoding.UTF8.GetString(texts[range]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Normalize(ReadOnlySpan<char> text, List<char> output)
    {
        output.Clear();
        while (_model.FoldsSpaces && !text.IsEmpty && Prefix(text, out var length) is " ")
            text = text[length..];
        if (text.IsEmpty)
            return;

        var (space, followsSpace) = (_model.EscapesSpaces ? '\u2581' : ' ', _model.FoldsSpaces);
        if (_model.AddsSpace && !_model.PutsSpaceLast)
            output.Add(space);
        for (int length; !text.IsEmpty; text = text[length..])
        {
            var written = Prefix(text, out length);
            written = followsSpace ? written.TrimStart(' ') : written;
            foreach (var c in written)
                output.Add(c == ' ' ? space : c);
            followsSpace = written.IsEmpty ? followsSpace : _model.FoldsSpaces && written[^1] == ' ';
        }
        while (_model.FoldsSpaces && output is [.., var last] && last == space)
            output.RemoveAt(output.Count - 1);
        if (_model.AddsSpace && _model.PutsSpaceLast)
            output.Add(space);
    }

    /// <summary>What the longest rule makes of the text's beginning, and how much of it that is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<char> Prefix(ReadOnlySpan<char> text, out int length)
    {
        if ((length = _protected.IsEmpty ? 0 : _protected.LongestPrefix(text)) > 0)
            return text[..length];

        Span<byte> bytes = stackalloc byte[4];
        var (node, value) = (Offset(Unit(0)), 0);
        for (var (read, isOnPath) = (0, _units.Length > 0); isOnPath && read < text.Length;)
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

        return Rune.DecodeFromUtf16(text, out _, out length) == System.Buffers.OperationStatus.Done ? text[..length] : "\ufffd";
    }

    private uint Unit(uint node) => node < _units.Length ? _units[node] : uint.MaxValue;

    private static uint Offset(uint unit) => unit >> 10 << (int)((unit & 0x200) >> 6);
}
