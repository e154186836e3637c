using System.Buffers;

namespace MtEval.Core.Joining;

/// <summary>Gathers packed rows until they fill a page.</summary>
internal sealed class PageWriter
{
    private const int PageCharacters = 15_000;

    private readonly ArrayBufferWriter<char> _text = new();

    public int Length => _text.WrittenCount;

    public bool IsFull => Length >= PageCharacters;

    public void Write(int number) => Write([(char)(number >> 16), (char)number]);

    public void Write(ReadOnlySpan<char> text) => _text.Write(text);

    public RowPage Flush(RowStore store, string origin)
    {
        var page = store.Keep(origin, _text.WrittenSpan);
        _text.ResetWrittenCount();
        return page;
    }
}
