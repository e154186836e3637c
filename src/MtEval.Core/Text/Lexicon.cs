using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace MtEval.Core.Text;

/// <summary>
/// Numbers words densely from 0, in the order first seen. Lookups are safe from many threads once adding has ended.
/// A word's first 16 characters are hashed and compared as one vector, which for nearly all words is the whole of it.
/// </summary>
internal sealed class Lexicon
{
    /// <summary>Stands for every word that is not in the lexicon, so it never counts as a match.</summary>
    public const int Unknown = -1;

    private const int HeadLength = 16;
    private const int FirstSlots = 512;

    // A slot holds an id plus one. Entry 0 belongs to the free slots, so that a miss needs no branch of its own.
    private int[] _slots = new int[FirstSlots];
    private Entry[] _entries = new Entry[64];
    private char[] _characters = new char[512];
    private int _characterCount;

    public int Count { get; private set; }

    public ReadOnlySpan<char> this[int id] => _characters.AsSpan(_entries[id + 1].Start, _entries[id + 1].Length);

    public Lexicon Clear()
    {
        _slots = _slots.Length > 8 * FirstSlots ? new int[FirstSlots] : _slots;
        Array.Clear(_slots);
        Count = _characterCount = 0;
        return this;
    }

    public int Find(ReadOnlySpan<char> word) => _slots[SlotOf(word, HeadOf(word))] - 1;

    public int Add(ReadOnlySpan<char> word) => Add(word, HeadOf(word));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(WordList words, Span<int> ids)
    {
        for (var i = 0; i < ids.Length; i++)
            ids[i] = _slots[SlotOf(words[i], HeadOf(words.From(i), words[i].Length))] - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Add(WordList words)
    {
        var ids = new int[words.Count];
        for (var i = 0; i < ids.Length; i++)
            ids[i] = Add(words[i], HeadOf(words.From(i), words[i].Length));
        return ids;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ushort> HeadOf(ReadOnlySpan<char> padded, int length) =>
        Vector256.Create(MemoryMarshal.Cast<char, ushort>(padded))
        & Vector256.LessThan(Vector256<ushort>.Indices, Vector256.Create((ushort)Math.Min(length, HeadLength)));

    private static Vector256<ushort> HeadOf(ReadOnlySpan<char> word)
    {
        Span<char> padded = stackalloc char[HeadLength];
        word[..Math.Min(word.Length, HeadLength)].CopyTo(padded);
        return HeadOf(padded, word.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Add(ReadOnlySpan<char> word, Vector256<ushort> head)
    {
        if (Count + 1 == _entries.Length || 4 * Count >= _slots.Length || _characterCount + word.Length > _characters.Length)
            Grow(word.Length);
        ref var slot = ref _slots[SlotOf(word, head)];
        if (slot == 0)
        {
            word.CopyTo(_characters.AsSpan(_characterCount));
            _entries[slot = ++Count] = new Entry(head, _characterCount, word.Length);
            _characterCount += word.Length;
        }
        return slot - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SlotOf(ReadOnlySpan<char> word, Vector256<ushort> head)
    {
        var parts = head.AsUInt64();
        var hash =
            (parts[0] * 0x9e3779b97f4a7c15)
            ^ (parts[1] * 0xbf58476d1ce4e5b9)
            ^ (parts[2] * 0x94d049bb133111eb)
            ^ (parts[3] * 0xd6e8feb86659fd93);
        if (word.Length > HeadLength)
            hash += (ulong)string.GetHashCode(word);

        var slots = _slots;
        for (var slot = (int)(((hash ^ (hash >> 32)) * 0x9e3779b97f4a7c15) >> 33); ; slot++)
        {
            var id = slots[slot &= slots.Length - 1];
            ref var entry = ref _entries[id];
            if (
                ((id == 0) | ((entry.Head == head) & (entry.Length == word.Length)))
                && (word.Length <= HeadLength || id == 0 || word.SequenceEqual(this[id - 1]))
            )
            {
                return slot;
            }
        }
    }

    private void Grow(int characters)
    {
        if (_characterCount + characters > _characters.Length)
            Array.Resize(ref _characters, 2 * (_characterCount + characters));
        if (Count + 1 == _entries.Length)
            Array.Resize(ref _entries, 2 * _entries.Length);
        if (4 * Count < _slots.Length)
            return;
        _slots = new int[2 * _slots.Length];
        for (var id = 0; id < Count; id++)
            _slots[SlotOf(this[id], _entries[id + 1].Head)] = id + 1;
    }

    private readonly record struct Entry(Vector256<ushort> Head, int Start, int Length);
}
