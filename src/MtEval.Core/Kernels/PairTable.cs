using System.Numerics;
using System.Runtime.CompilerServices;

namespace MtEval.Core.Kernels;

/// <summary>Numbers pairs of integers densely from 0. Whole keys are compared, so a hash collision changes nothing.</summary>
internal sealed class PairTable
{
    private long[] _keys;

    // An id plus one; 0 is a free slot.
    private int[] _slots;
    private int _shift;

    public PairTable(int capacity)
    {
        _keys = new long[Math.Max(4, capacity)];
        (_slots, _shift) = NewSlots(_keys.Length);
    }

    public int Count { get; private set; }

    public int First(int id) => (int)(_keys[id] >> 32);

    public int Second(int id) => (int)_keys[id];

    /// <summary>The pair's id, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(int first, int second) => _slots[SlotOf(Key(first, second))] - 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(int first, int second)
    {
        if (Count == _keys.Length)
            Grow();
        var key = Key(first, second);
        ref var slot = ref _slots[SlotOf(key)];
        if (slot == 0)
        {
            _keys[Count] = key;
            slot = ++Count;
        }
        return slot - 1;
    }

    private static long Key(int first, int second) => ((long)first << 32) | (uint)second;

    private static (int[] Slots, int Shift) NewSlots(int capacity)
    {
        var size = BitOperations.RoundUpToPowerOf2((uint)capacity * 3);
        return (new int[size], 64 - BitOperations.Log2(size));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SlotOf(long key)
    {
        var slots = _slots;
        var slot = (int)(((ulong)key * 0x9e3779b97f4a7c15) >> _shift);
        while (slots[slot] != 0 && _keys[slots[slot] - 1] != key)
            slot = (slot + 1) & (slots.Length - 1);
        return slot;
    }

    private void Grow()
    {
        Array.Resize(ref _keys, 2 * _keys.Length);
        (_slots, _shift) = NewSlots(_keys.Length);
        for (var id = 0; id < Count; id++)
            _slots[SlotOf(_keys[id])] = id + 1;
    }
}
