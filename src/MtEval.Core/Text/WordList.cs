using System.Runtime.CompilerServices;
using MtEval.Core.Runtime;

namespace MtEval.Core.Text;

/// <summary>A reusable buffer that holds one text and the bounds of its words, so that no word needs a string.</summary>
internal sealed class WordList
{
    private char[] _text = [];
    private int[] _bounds = new int[128];
    private int _length;

    public int Count { get; private set; }

    public ReadOnlySpan<char> Text => _text.AsSpan(0, _length);

    public ReadOnlySpan<char> this[int index] => _text.AsSpan(_bounds[2 * index], _bounds[2 * index + 1]);

    /// <summary>Takes a new text, as yet without words.</summary>
    public void Reset(ReadOnlySpan<char> text, bool lowerCase = false)
    {
        Count = 0;
        _length = text.Length;
        if (lowerCase)
            _length = LowerCase.Write(text, Buffers.Take(ref _text, 2 * text.Length));
        else
            text.CopyTo(Buffers.Take(ref _text, text.Length));
    }

    /// <summary>Marks a stretch of <see cref="Text"/> as the next word, unless it is empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int start, int end)
    {
        if (end <= start)
            return;
        if (2 * Count == _bounds.Length)
            Array.Resize(ref _bounds, 2 * _bounds.Length);
        _bounds[2 * Count] = start;
        _bounds[2 * Count++ + 1] = end - start;
    }

    public string[] ToArray()
    {
        var words = new string[Count];
        for (var i = 0; i < words.Length; i++)
            words[i] = this[i].ToString();
        return words;
    }

    public override string ToString() => string.Join(' ', ToArray());
}
