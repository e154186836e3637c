using System.Numerics;
using System.Runtime.CompilerServices;

namespace MtEval.Core.Kernels;

/// <summary>Numbers pairs of integers densely from 0. Whole keys are compared, so a hash collision changes nothing.</summary>
internal sealed class PairTable
{
    // A slot holds an id plus one. Key 0 belongs to the free slots, so that a miss needs no branch of its own.
    private long[] _keys = [];
    private int[] _slots = [];
    private int _capacity;
    private int _shift;

    public int Count { get; private set; }

    /// <summary>Empties the table and makes room for so many pairs. It grows past that if it must.</summary>
    public PairTable Reset(int capacity)
    {
        Count = 0;
        Buffers.Take(ref _keys, capacity + 1);
        ClearSlots(capacity);
        return this;
    }

    public int First(int id) => (int)(_keys[id + 1] >> 32);

    public int Second(int id) => (int)_keys[id + 1];

    /// <summary>The pair's id, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(int first, int second) => _slots[SlotOf(Key(first, second))] - 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(int first, int second)
    {
        if (Count == _capacity)
            Grow();
        var key = _keys[Count + 1] = Key(first, second);
        ref var slot = ref _slots[SlotOf(key)];
        var isNew = slot == 0 ? 1 : 0;
        Count += isNew;
        return (slot += isNew * Count) - 1;
    }

    private static long Key(int first, int second) => ((long)first << 32) | (uint)second;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SlotOf(long key)
    {
        var (slots, keys) = (_slots, _keys);
        var slot = (int)(((ulong)key * 0x9e3779b97f4a7c15) >> _shift);
        while ((slots[slot] != 0) & (keys[slots[slot]] != key))
            slot = (slot + 1) & (int)(ulong.MaxValue >> _shift);
        return slot;
    }

    // A segment's small table is kept very sparse, since each collision is a mispredicted branch.
    private void ClearSlots(int capacity)
    {
        var size = BitOperations.RoundUpToPowerOf2((uint)(capacity + 1) * (capacity < 2048 ? 6u : 2u));
        (_capacity, _shift) = (capacity, 64 - BitOperations.Log2(size));
        Buffers.Take(ref _slots, (int)size).Clear();
    }

    private void Grow()
    {
        ClearSlots(2 * _capacity + 16);
        Array.Resize(ref _keys, Math.Max(_keys.Length, _capacity + 1));
        for (var id = 1; id <= Count; id++)
            _slots[SlotOf(_keys[id])] = id;
    }
}
