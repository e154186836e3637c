using System.Numerics;
using System.Runtime.CompilerServices;

namespace MtEval.Core.Kernels;

/// <summary>Numbers pairs of integers densely from 0. Whole keys are compared, so a hash collision changes nothing.</summary>
internal sealed class PairTable
{
    /// <summary>Up to this many possible pairs each get a cell of their own, and need no hashing.</summary>
    public const int MostCells = 1 << 17;

    // A slot or a cell holds an id plus one. Key 0 belongs to the free slots, so that a miss needs no branch of its own.
    private long[] _keys = [];
    private int[] _slots = [];
    private int _capacity;
    private int _shift;

    // By first and second, each plus one. The stride is 0 while the table hashes, and the cells are then all 0.
    private ushort[] _cells = [];
    private int _stride;

    public int Count { get; private set; }

    /// <summary>Empties the table and makes room for so many pairs. It grows past that if it must.</summary>
    public PairTable Reset(int capacity)
    {
        Empty(capacity);
        ClearSlots(capacity);
        return this;
    }

    /// <summary>For at most so many pairs, whose members are below these bounds; those looked for may also be -1.</summary>
    public PairTable Reset(int capacity, int firsts, int seconds)
    {
        if ((firsts + 1L) * (seconds + 1) > MostCells || capacity >= ushort.MaxValue)
            return Reset(capacity);
        Empty(capacity);
        _capacity = capacity;
        _stride = seconds + 1;
        Buffers.Take(ref _cells, (firsts + 1) * _stride);
        return this;
    }

    public int First(int id) => (int)(_keys[id + 1] >> 32);

    public int Second(int id) => (int)_keys[id + 1];

    /// <summary>The pair's id, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(int first, int second) => (_stride > 0 ? _cells[CellOf(first, second)] : _slots[SlotOf(Key(first, second))]) - 1;

    /// <summary>Replaces each first by the id of its pair, or -1. No lookup here waits for the one before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(Span<int> firsts, ReadOnlySpan<int> seconds)
    {
        seconds = seconds[..firsts.Length];
        var cells = _cells;
        var stride = _stride;
        for (var i = 0; stride > 0 && i < firsts.Length; i++)
            firsts[i] = cells[(firsts[i] + 1) * stride + seconds[i] + 1] - 1;
        for (var i = 0; stride == 0 && i < firsts.Length; i++)
            firsts[i] = _slots[SlotOf(Key(firsts[i], seconds[i]))] - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(int first, int second)
    {
        if (Count == _capacity)
            Grow();
        var key = _keys[Count + 1] = Key(first, second);
        if (_stride > 0)
        {
            ref var cell = ref _cells[CellOf(first, second)];
            return (cell = (ushort)Numbered(cell)) - 1;
        }
        ref var slot = ref _slots[SlotOf(key)];
        return (slot = Numbered(slot)) - 1;
    }

    /// <summary>Replaces a first for each second by the id of their pair. The table must have been reset with room for them all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Span<int> firsts, ReadOnlySpan<int> seconds)
    {
        firsts = firsts[..seconds.Length];
        for (var i = 0; _stride == 0 && i < firsts.Length; i++)
            firsts[i] = Add(firsts[i], seconds[i]);
        var cells = _cells;
        var keys = _keys;
        var stride = _stride;
        var count = Count;
        for (var i = 0; stride > 0 && i < firsts.Length; i++)
        {
            ref var cell = ref cells[(firsts[i] + 1) * stride + seconds[i] + 1];
            keys[count + 1] = Key(firsts[i], seconds[i]);
            var isNew = cell == 0 ? 1 : 0;
            firsts[i] = (cell = (ushort)(cell + (-isNew & (count += isNew)))) - 1;
        }
        Count = count;
    }

    private static long Key(int first, int second) => ((long)first << 32) | (uint)second;

    /// <summary>What a slot holds, or the next number if it is free.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Numbered(int slot)
    {
        var isNew = slot == 0 ? 1 : 0;
        return slot + isNew * (Count += isNew);
    }

    private int CellOf(int first, int second) => (first + 1) * _stride + second + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SlotOf(long key)
    {
        var slots = _slots;
        var keys = _keys;
        var slot = (int)(((ulong)key * 0x9e3779b97f4a7c15) >> _shift);
        while ((slots[slot] != 0) & (keys[slots[slot]] != key))
            slot = (slot + 1) & (int)(ulong.MaxValue >> _shift);
        return slot;
    }

    private void Empty(int capacity)
    {
        for (var id = 0; _stride > 0 && id < Count; id++)
            _cells[CellOf(First(id), Second(id))] = 0;
        Count = 0;
        _stride = 0;
        Buffers.Take(ref _keys, capacity + 1);
    }

    // A segment's small table is kept very sparse, since each collision is a mispredicted branch.
    private void ClearSlots(int capacity)
    {
        var size = BitOperations.RoundUpToPowerOf2((uint)(capacity + 1) * (capacity < 2048 ? 6u : 2u));
        _capacity = capacity;
        _shift = 64 - BitOperations.Log2(size);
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
