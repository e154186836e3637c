using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace MtEval.Core.Text;

/// <summary>A reusable buffer that holds one text and the bounds of its words, so that no word needs a string.</summary>
internal sealed class WordList
{
    /// <summary>How far the buffer reaches past the text, so that whole vectors can be read anywhere in it.</summary>
    public const int Padding = 64;

    private char[] _text = new char[Padding];
    private int[] _bounds = new int[128];
    private int _length;

    public int Count { get; private set; }

    public ReadOnlySpan<char> Text => _text.AsSpan(0, _length);

    public ReadOnlySpan<char> this[int index] => _text.AsSpan(_bounds[2 * index], _bounds[2 * index + 1]);

    /// <summary>The buffer from a word's start on.</summary>
    public ReadOnlySpan<char> From(int index) => _text.AsSpan(_bounds[2 * index]);

    /// <summary>Takes a new text, as yet without words.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reset(ReadOnlySpan<char> text, bool lowerCase = false)
    {
        Count = 0;
        _length = text.Length;
        if (lowerCase)
            _length = LowerCase.Write(text, Buffers.Take(ref _text, 2 * text.Length + Padding));
        else
            text.CopyTo(Buffers.Take(ref _text, text.Length + Padding));
    }

    /// <summary>Marks a stretch of <see cref="Text"/> as the next word, unless it is empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int start, int end)
    {
        if (2 * Count == _bounds.Length)
            Array.Resize(ref _bounds, 2 * _bounds.Length);
        _bounds[2 * Count] = start;
        _bounds[2 * Count + 1] = end - start;
        Count += end > start ? 1 : 0;
    }

    /// <summary>
    /// The positions at which a tokenizer has something to decide. ASCII letters and digits are passed over, a vector at a time,
    /// and so, if asked, is U+00C0 to U+167F, which holds most other alphabets and no space.
    /// </summary>
    public StopEnumerator Stops(bool skipsAlphabets) => new(_text, _length, skipsAlphabets ? (ushort)(0x1680 - 0xc0) : (ushort)0);

    public string[] ToArray()
    {
        var words = new string[Count];
        for (var i = 0; i < words.Length; i++)
            words[i] = this[i].ToString();
        return words;
    }

    public override string ToString() => string.Join(' ', ToArray());

    internal struct StopEnumerator(char[] text, int length, ushort skippedRange)
    {
        private int _block = -Padding;
        private ulong _stops;

        public int Current { get; private set; }

        public readonly StopEnumerator GetEnumerator() => this;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            while (_stops == 0)
            {
                if ((_block += Padding) >= length)
                    return false;
                _stops = StopsIn(text.AsSpan(_block, Padding), skippedRange) & (ulong.MaxValue >> Math.Max(0, _block + Padding - length));
            }
            Current = _block + BitOperations.TrailingZeroCount(_stops);
            _stops &= _stops - 1;
            return true;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static ulong StopsIn(ReadOnlySpan<char> block, ushort skippedRange)
        {
            ulong skipped = 0;
            for (var i = 0; i < block.Length; i += Vector256<ushort>.Count)
            {
                var c = Vector256.Create(MemoryMarshal.Cast<char, ushort>(block[i..]));
                var lanes = Within(c | Vector256.Create((ushort)0x20), 'a', 26) | Within(c, '0', 10) | Within(c, '\u00c0', skippedRange);
                skipped |= (ulong)lanes.ExtractMostSignificantBits() << i;
            }
            return ~skipped;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static Vector256<ushort> Within(Vector256<ushort> c, char first, ushort count) =>
            Vector256.LessThan(c - Vector256.Create((ushort)first), Vector256.Create(count));
    }
}
