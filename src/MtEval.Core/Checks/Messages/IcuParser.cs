using MtEval.Core.Formats.TestSets.Resources;

namespace MtEval.Core.Checks;

/// <summary>ICU's MessageFormat, as intl-messageformat reads it. A plural's # becomes its argument.</summary>
internal sealed class IcuParser(string text, Syntax syntax)
{
    private const string Unclosed = "A brace is not closed.";

    private readonly Scanner _in = new(text);

    public Message Parse() => Pattern(null, 0) with { Flaw = _in.Flaw };

    private static Argument Named(string name) => new($"{{{name}}}", $"{{{name}}}", Styles.Braces);

    private Message Pattern(string? number, int depth)
    {
        var message = new MessageBuilder(syntax);
        while (!_in.AtEnd && !(depth > 0 && _in[0] == '}'))
        {
            if (_in.Take("{"))
                message.Add(Placeholder(number, depth));
            else if (number is not null && _in.Take("#"))
                message.Add(Named(number));
            else if (syntax.Grammar == Grammar.Icu && _in.Take("'"))
                Quoted(message, isInPlural: number is not null);
            else
                message.Add(_in.Next());
        }

        return message.Build();
    }

    /// <summary>An apostrophe before a sign of the syntax makes text of all up to the next one.</summary>
    private void Quoted(MessageBuilder message, bool isInPlural)
    {
        if (_in.Take("'") || !(_in[0] is '{' or '}' or '<' or '>' || (isInPlural && _in[0] == '#')))
        {
            message.Add('\'');
            return;
        }

        while (!_in.AtEnd)
        {
            if (_in.Take("'") && _in[0] != '\'')
                return;

            // A quoted tag is text too.
            message.Add(_in.Next() is not '<' and var letter ? letter : '‹');
        }
    }

    private IPiece Placeholder(string? number, int depth)
    {
        var name = Word();
        if (name == "" || depth > Scanner.MostDepth)
            _in.Fail(name == "" ? "A placeholder has no name." : "The message is nested too deep.");

        var type = _in.Take(",") ? Word() : null;
        IPiece piece = type switch
        {
            "plural" => Branches(name, ChoiceKind.Plural, name, depth),
            "selectordinal" => Branches(name, ChoiceKind.Ordinal, name, depth),
            "select" => Branches(name, ChoiceKind.Select, number, depth),
            _ => Named(name),
        };
        if (piece is Argument && type is not null)
            SkipStyle(name, type);
        _in.Expect("}", Unclosed);
        return piece;
    }

    private void SkipStyle(string name, string type)
    {
        if (type is not ("number" or "date" or "time" or "spellout" or "ordinal" or "duration"))
            _in.Fail($"'{type}' is no type of {{{name}}}.");
        if (
            _in.Take(",")
            && _in.TakeWhile(c => c is not ('{' or '}')) is var style
            && (Characters.IsBlank(style) || style.Count('\'') % 2 == 1)
        )
        {
            _in.Fail($"The style of {{{name}}} is empty, or its quotation is not closed.");
        }
    }

    private Choice Branches(string name, ChoiceKind kind, string? number, int depth)
    {
        _in.Expect(",", $"The forms of {{{name}}} must follow a comma.");
        _in.SkipSpace();
        if (kind != ChoiceKind.Select && _in.Take("offset:") && !int.TryParse(Word(), out _))
            _in.Fail($"The offset of {{{name}}} is no number.");

        var branches = new OrderedDictionary<string, Branch>();
        while ((kind != ChoiceKind.Select && _in.Take("=") ? $"={_in.TakeDigits()}" : Word()) is not "" and var key)
        {
            _in.SkipSpace();
            var isKnown = kind == ChoiceKind.Select || Plurals.IsCategory(key) || (key is ['=', _, ..] && key[1..].All(char.IsAsciiDigit));
            if (!isKnown || branches.ContainsKey(key))
                _in.Fail(isKnown ? $"{{{name}}} has the form '{key}' twice." : $"'{key}' is no keyword of {{{name}}}.");
            _in.Expect("{", $"The form '{key}' of {{{name}}} has no text in braces.");
            branches[key] = new Branch(key, Pattern(number, depth + 1));
            _in.Expect("}", Unclosed);
            _in.SkipSpace();
        }

        if (branches.TryAdd("other", new Branch("other", new Message([]))))
            _in.Fail($"{{{name}}} has no form 'other'.");
        return new Choice($"{{{name}}}", kind, [.. branches.Values]);
    }

    private string Word()
    {
        _in.SkipSpace();
        var word = _in.TakeWhile(c =>
            c == '_' || char.IsLetterOrDigit(c) || (c > 0x7f && !char.IsPunctuation(c) && !char.IsSymbol(c) && !char.IsWhiteSpace(c))
        );
        _in.SkipSpace();
        return word;
    }
}
