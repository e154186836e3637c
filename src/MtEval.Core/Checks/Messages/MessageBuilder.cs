using System.Text;

namespace MtEval.Core.Checks;

/// <summary>Gathers a grammar's pieces, and reads the text between them for markup and other notations.</summary>
internal sealed class MessageBuilder(Syntax syntax)
{
    private readonly List<IPiece> _pieces = [];
    private readonly StringBuilder _text = new();

    public void Add(char letter) => _text.Append(letter);

    public void Add(IPiece piece)
    {
        // Within a tag, a placeholder is part of an attribute. It goes first, so that the tag stays whole.
        if (!IsInTag())
            EndText();
        _pieces.Add(piece);
    }

    public Message Build(string? flaw = null)
    {
        EndText();
        return new Message([.. _pieces], flaw);
    }

    private bool IsInTag()
    {
        const int LongestTag = 500;
        var last = Enumerable
            .Range(1, Math.Min(_text.Length, LongestTag))
            .Select(back => _text[^back])
            .FirstOrDefault(c => c is '<' or '>');
        return last == '<';
    }

    private void EndText()
    {
        if (_text.Length > 0)
            _pieces.AddRange(syntax.ParseText(_text.ToString()).Pieces);
        _text.Clear();
    }
}
