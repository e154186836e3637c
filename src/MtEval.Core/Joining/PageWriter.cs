using System.Runtime.CompilerServices;

namespace MtEval.Core.Joining;

/// <summary>Gathers packed rows until they fill a page.</summary>
internal sealed class PageWriter
{
    private const int PageCharacters = 16_000;

    // Room for the row that fills the page.
    private const int Slack = 1_000;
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
            Array.Resize(ref _text, Math.Max(Length + characters + Slack / 4, Math.Min(4 * _text.Length, Length + PageCharacters + Slack)));
    }
}
