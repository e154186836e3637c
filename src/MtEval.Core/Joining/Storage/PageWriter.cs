using System.Numerics;
using System.Runtime.CompilerServices;

namespace MtEval.Core.Joining.Storage;

/// <summary>Gathers packed rows until they fill a page.</summary>
internal sealed class PageWriter
{
    private const int PageCharacters = 15_000;
    private char[] _text = [];

    public int Length { get; private set; }

    public bool IsFull => Length >= PageCharacters;

    public void Write(int number)
    {
        Reserve(2);
        (_text[Length], _text[Length + 1]) = ((char)(number >> 16), (char)number);
        Length += 2;
    }

    public void Write(string text)
    {
        Reserve(text.Length);
        text.CopyTo(0, _text, Length, text.Length);
        Length += text.Length;
    }

    public RowPage Flush(RowStore store, string origin)
    {
        var page = store.Keep(origin, new ReadOnlySpan<char>(_text, 0, Length));
        Length = 0;
        return page;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int characters)
    {
        if (Length + characters > _text.Length)
            Array.Resize(ref _text, (int)BitOperations.RoundUpToPowerOf2((uint)(Length + characters)));
    }
}
