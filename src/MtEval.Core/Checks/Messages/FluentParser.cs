using MtEval.Core.Formats.TestSets.Resources;

namespace MtEval.Core.Checks;

/// <summary>A pattern of Fluent 1.0, whose lines have lost their indentation.</summary>
internal sealed class FluentParser(string text, Syntax syntax)
{
    private readonly Scanner _in = new(text);

    private enum Sort
    {
        Literal,
        Variable,
        Function,
        Message,
        Term,
        TermAttribute,
        Placeable,
    }

    public Message Parse()
    {
        var message = Pattern(0);
        if (!_in.AtEnd)
            _in.Fail($"A line of text cannot begin with {_in[0]}.");
        return message with { Flaw = _in.Flaw };
    }

    private Message Pattern(int depth)
    {
        var message = new MessageBuilder(syntax);
        while (!_in.AtEnd && !(_in[-1] == '\n' && _in[0] is '[' or '*' or '.' or '}'))
        {
            if (_in.Take("{"))
                Placeable(depth + 1).ForEach(message.Add);
            else if (_in.Take("}"))
                _in.Fail("A closing brace stands alone.");
            else
                message.Add(_in.Next());
        }

        return message.Build();
    }

    private ImmutableList<IPiece> Placeable(int depth)
    {
        var (sort, pieces) = Expression(depth);
        if (_in.Take("->"))
        {
            if (sort is Sort.Message or Sort.Term or Sort.Placeable)
                _in.Fail("Only a variable, a function or a term's attribute can choose a variant.");
            pieces = [Variants(pieces.OfType<Argument>().FirstOrDefault()?.Key ?? "", depth)];
        }
        else if (sort == Sort.TermAttribute)
        {
            _in.Fail("A term's attribute can only choose a variant.");
        }

        _in.Expect("}", "A placeable is not closed.");
        return pieces;
    }

    private Choice Variants(string selector, int depth)
    {
        _in.TakeWhile(c => c == ' ');
        _in.Expect("\n", "The variants must begin on a new line.");
        var branches = new List<Branch>();
        var defaults = new List<Branch>();
        for (SkipBlank(); _in[0] is '[' or '*'; SkipBlank())
        {
            var isDefault = _in.Take("*");
            _in.Expect("[", "A variant must begin with its key in brackets.");
            SkipBlank();
            var key = _in[0] is '-' || char.IsAsciiDigit(_in[0]) ? $"={Number()}" : Identifier();
            SkipBlank();
            _in.Expect("]", "A variant's key is not closed.");
            var start = _in.At;
            (isDefault ? defaults : branches).Add(new Branch(key, Pattern(depth)));
            if (Characters.IsBlank(_in.Since(start)))
                _in.Fail($"The variant [{key}] has no text.");
        }

        if (defaults.Count != 1)
            _in.Fail("Exactly one variant must be marked as the default, with *.");
        ImmutableArray<Branch> all = [.. branches, .. defaults.DefaultIfEmpty(new Branch("other", new Message([])))];
        var isPlural = selector is ['{', '$', ..] && all.All(branch => branch.Key is ['=', ..] || Plurals.IsCategory(branch.Key));
        return new Choice(selector, isPlural ? ChoiceKind.Plural : ChoiceKind.Select, all);
    }

    private (Sort Sort, ImmutableList<IPiece> Pieces) Expression(int depth)
    {
        if (depth > Scanner.MostDepth)
            _in.Fail("The message is nested too deep.");
        SkipBlank();
        var expression = _in[0] switch
        {
            '"' => (Sort.Literal, [new Literal(StringLiteral())]),
            '{' when _in.Take("{") => (Sort.Placeable, Placeable(depth + 1)),
            '$' when _in.Take("$") => (Sort.Variable, [Reference($"${Identifier()}", Styles.Braces)]),
            _ when char.IsAsciiDigit(_in[_in[0] == '-' ? 1 : 0]) => (Sort.Literal, [new Literal(Number())]),
            _ => Named(depth),
        };
        SkipBlank();
        return expression;
    }

    /// <summary>A term, another message, or a function of some variables.</summary>
    private (Sort, ImmutableList<IPiece>) Named(int depth)
    {
        var isTerm = _in.Take("-");
        var name = Identifier();
        var attribute = _in.Take(".") ? $".{Identifier()}" : "";
        SkipBlank();
        var arguments = (isTerm || attribute == "") && _in.Take("(") ? Arguments(depth) : null;
        if (isTerm)
            return (attribute == "" ? Sort.Term : Sort.TermAttribute, [Reference($"-{name}", Styles.OtherMessage)]);
        if (arguments is null)
            return (Sort.Message, [Reference(name + attribute, Styles.OtherMessage)]);
        if (name.Any(char.IsLower))
            _in.Fail($"The function {name} must be in capitals.");
        return (Sort.Function, arguments);
    }

    private ImmutableList<IPiece> Arguments(int depth)
    {
        var positional = ImmutableList<IPiece>.Empty;
        var names = new HashSet<string>();
        for (SkipBlank(); !_in.AtEnd && _in[0] != ')'; SkipBlank())
        {
            var start = _in.At;
            var (sort, pieces) = Expression(depth + 1);
            var name = _in.Since(start).Trim();
            if (!_in.Take(":"))
                positional = names.Count == 0 ? positional.AddRange(pieces) : Refuse("A named argument must come last.");
            else if (sort != Sort.Message || name.Contains('.') || !names.Add(name) || Expression(depth + 1).Sort != Sort.Literal)
                Refuse("A named argument needs a name of its own, and a text in quotes or a number.");
            if (!_in.Take(","))
                break;
        }

        _in.Expect(")", "The arguments are not closed.");
        return positional;

        ImmutableList<IPiece> Refuse(string flaw)
        {
            _in.Fail(flaw);
            return [];
        }
    }

    private static Argument Reference(string name, Styles style) => new($"{{{name}}}", $"{{ {name} }}", style);

    private string StringLiteral()
    {
        var start = ++_in.At;
        while (!_in.AtEnd && _in[0] is not ('"' or '\n'))
        {
            if (_in.Next() != '\\' || _in.Take("\\") || _in.Take("\""))
                continue;

            var digits =
                _in.Take("u") ? 4
                : _in.Take("U") ? 6
                : -1;
            if (_in.TakeWhile(char.IsAsciiHexDigit, digits).Length != digits)
                _in.Fail("A text in quotes has an unknown escape.");
        }

        var literal = _in.Since(start);
        _in.Expect("\"", "A text in quotes is not closed.");
        return literal;
    }

    private string Number()
    {
        var start = _in.At;
        _in.Take("-");
        if (_in.TakeDigits() == "" || (_in.Take(".") && _in.TakeDigits() == ""))
            _in.Fail("A number is not whole.");
        return _in.Since(start);
    }

    private string Identifier()
    {
        if (!char.IsAsciiLetter(_in[0]))
            _in.Fail("A placeable needs a name of ASCII letters, a number, or a text in quotes.");
        return _in.TakeWhile(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '-');
    }

    private void SkipBlank() => _in.TakeWhile(c => c is ' ' or '\n');
}
