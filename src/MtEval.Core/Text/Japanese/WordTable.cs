using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace MtEval.Core.Text.Japanese;

/// <summary>One reading of a word, as MeCab stores it. The two ids pick the cost of standing beside another word.</summary>
[StructLayout(LayoutKind.Sequential, Size = 16)]
internal readonly record struct WordEntry(ushort LeftId, ushort RightId, ushort PartOfSpeech, short Cost, int FeaturesAt);

/// <summary>The readings of one spelling: a run of a table's entries.</summary>
internal readonly record struct Readings(int First, int Count);

/// <summary>MeCab's sys.dic or unk.dic: a header, a double-array trie of spellings, their entries, and the entries' features.</summary>
internal sealed class WordTable
{
    private const int HeaderBytes = 72;
    private const int CharsetAt = 40;
    private const uint SizeMask = 0xef718f77;
    private const int FormatVersion = 102;

    private readonly MappedFile _file;
    private readonly int _entriesAt;
    private readonly int _featuresAt;

    public WordTable(MappedFile file, string name)
    {
        var bytes = file.Bytes;
        if (bytes.Length < HeaderBytes || (MemoryMarshal.Read<uint>(bytes) ^ SizeMask) != bytes.Length)
            throw new InvalidDataException($"{name} is cut off, or is not MeCab's");

        var header = MemoryMarshal.Read<Header>(bytes);
        var length = (long)HeaderBytes + header.TrieBytes + header.EntryBytes + header.FeatureBytes;
        if (header.Version != FormatVersion || length != bytes.Length)
            throw new InvalidDataException($"{name} has a damaged header");

        var charset = Encoding.ASCII.GetString(bytes[CharsetAt..HeaderBytes]).TrimEnd('\0');
        if (charset.ToUpperInvariant() is not ("UTF-8" or "UTF8"))
            throw new InvalidDataException($"{name} is in {charset}, and not in UTF-8");

        _file = file;
        _entriesAt = HeaderBytes + (int)header.TrieBytes;
        _featuresAt = _entriesAt + (int)header.EntryBytes;
    }

    public ReadOnlySpan<WordEntry> Entries => MemoryMarshal.Cast<byte, WordEntry>(_file.Bytes[_entriesAt.._featuresAt]);

    public TrieWalk Walk() => new(MemoryMarshal.Cast<byte, TrieCell>(_file.Bytes[HeaderBytes.._entriesAt]));

    /// <summary>The readings of exactly this spelling; none if the table lacks it.</summary>
    public Readings Find(ReadOnlySpan<byte> spelling)
    {
        var walk = Walk();
        foreach (var next in spelling)
        {
            if (!walk.Follow(next))
                return default;
        }

        return walk.Readings;
    }

    /// <summary>The part of speech, the inflection and the lemma, with commas between them.</summary>
    public string Features(int entry)
    {
        var text = _file.Bytes[(_featuresAt + Entries[entry].FeaturesAt)..];
        return Encoding.UTF8.GetString(text[..text.IndexOf((byte)0)]);
    }

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct Header(
        uint MaskedSize,
        uint Version,
        uint Kind,
        uint Words,
        uint LeftIds,
        uint RightIds,
        uint TrieBytes,
        uint EntryBytes,
        uint FeatureBytes
    );

    [StructLayout(LayoutKind.Sequential)]
    internal readonly record struct TrieCell(int Base, int Parent);

    /// <summary>A walk down the trie, one byte at a time. A cell belongs to the node whose base it names as its parent.</summary>
    internal ref struct TrieWalk(ReadOnlySpan<TrieCell> cells)
    {
        private readonly ReadOnlySpan<TrieCell> _cells = cells;
        private int _node = cells[0].Base;

        /// <summary>The readings of the bytes followed so far. A leaf holds their place and, in its last byte, their number.</summary>
        public readonly Readings Readings
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get
            {
                var leaf = _cells[_node];
                return leaf.Parent == _node && leaf.Base < 0 ? new Readings(~leaf.Base >> 8, ~leaf.Base & 0xff) : default;
            }
        }

        /// <summary>False where no spelling goes on with this byte.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Follow(byte next)
        {
            var cell = _cells[_node + next + 1];
            var isChild = cell.Parent == _node;
            _node = cell.Base;
            return isChild;
        }
    }
}
