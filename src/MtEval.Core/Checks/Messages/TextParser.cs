namespace MtEval.Core.Checks;

/// <summary>Reads the notations that stand in text. No notation looks past the next sign of its own, so the time is linear.</summary>
internal sealed class TextParser
{
    private const int LongestName = 80;

    /// <summary>At each place, the first that fits is taken.</summary>
    private static readonly Notation[] Notations =
    [
        new(Styles.Addresses, "hHw", parser => parser.WebAddress()),
        new(Styles.Addresses, "@", parser => parser.MailAddress()),
        new(Styles.DoubleBraces, "{", parser => parser.InBraces("{{", "}}", Styles.DoubleBraces)),
        new(Styles.SignAndBraces, "%$", parser => parser.InBraces($"{parser._in[0]}{{", "}", Styles.SignAndBraces)),
        new(Styles.Braces, "{", parser => parser.InBraces("{", "}", Styles.Braces)),
        new(Styles.OtherMessage, "$@", parser => parser.OtherMessage()),
        new(Styles.Enclosed, "%$", parser => parser.Enclosed()),
        new(Styles.Printf, "%", parser => parser.Directive()),
        new(Styles.Numbered, "%$", parser => parser.Numbered()),
        new(Styles.Colon, ":", parser => parser.AfterColon()),
        new(Styles.Tags, "<", parser => parser.Tag()),
        new(Styles.Links, "]", parser => parser.Link()),
    ];

    private static readonly System.Buffers.SearchValues<char> Starts = System.Buffers.SearchValues.Create("hHw@{%$:<]");

    private readonly string _text;
    private readonly Syntax _syntax;
    private readonly Scanner _in;
    private readonly PrintfParser _printf;
    private readonly List<IPiece> _pieces = [];
    private int _textStart;
    private int _unnamed;

    public TextParser(string text, Syntax syntax)
    {
        _text = text;
        _syntax = syntax;
        _in = new Scanner(text);
        _printf = new PrintfParser(_in, syntax.Dialect ?? PrintfDialect.Any);
    }

    public Message Parse()
    {
        while (_in.Rest.IndexOfAny(Starts) is >= 0 and var ahead)
        {
            var start = _in.At + ahead;
            if (PiecesAt(start) is not { } pieces)
            {
                _in.At = _in.Flaw is null ? start + 1 : _text.Length;
                continue;
            }

            // A mail address begins before its sign.
            var before = pieces is [Markup { Style: Styles.Addresses } address] ? _in.At - address.Token.Length : start;
            _pieces.AddRange([new Literal(_text[_textStart..before]), .. pieces]);
            _textStart = _in.At;
        }

        var flaw = _in.Flaw ?? (_printf.MixesNumbering ? "Some directives name or number their values, and some do not." : null);
        return new Message([.. _pieces, new Literal(_text[_textStart..])], flaw);
    }

    private static bool IsOfName(char c) => char.IsAsciiLetterOrDigit(c) || c == '_';

    private static IPiece[] Named(string written, Styles style) => [new Argument(written, written, style)];

    private IPiece[]? PiecesAt(int start)
    {
        foreach (var notation in Notations)
        {
            _in.At = start;
            if (
                _in.Flaw is null
                && _syntax.Styles.HasFlag(notation.Style)
                && notation.Signs.Contains(_text[start])
                && notation.Read(this) is { } pieces
            )
            {
                return pieces;
            }
        }

        return null;
    }

    /// <summary>What follows the name, such as a number's format, may differ.</summary>
    private IPiece[]? InBraces(string open, string close, Styles style)
    {
        if (!_in.Take(open) || _in.TakeWhile(c => c is not ('{' or '}'), LongestName) is not { } inside || !_in.Take(close))
            return null;

        var name = inside.Split(style == Styles.Braces ? [',', ':', '!'] : [','])[0].Trim().TrimStart('-', ' ');
        if (style == Styles.Braces && !name.All(c => char.IsLetterOrDigit(c) || c is '_' or '.' or '-' or '$'))
            return null;

        var written = $"{open}{name.Replace(" ", "")}{close}";
        return [new Argument(name == "" ? $"{{{_unnamed++}}}" : written, written, style)];
    }

    private IPiece[]? OtherMessage()
    {
        if (_in.Take("$t("))
        {
            return _in.TakeWhile(c => c is not (',' or ')' or '$')).Trim() is not "" and var key
                ? Named($"$t({key})", Styles.OtherMessage)
                : null;
        }

        if (!_in.Take("@") || (_in.Take(".") && _in.TakeWhile(char.IsAsciiLetter) == "") || !_in.Take(":"))
            return null;
        return _in.TakeWhile(c => IsOfName(c) || c is '.' or '-').TrimEnd('.') is not "" and var path
            ? Named($"@:{path}", Styles.OtherMessage)
            : null;
    }

    private IPiece[]? Enclosed()
    {
        var followsNumber = char.IsAsciiDigit(_in[-1]);
        var sign = $"{_in.Next()}";
        var name = _in.TakeWhile(IsOfName, LongestName);
        var isDirective = sign == "%" && (name is ['s' or 'd', _] or ['s' or 'd', '_', ..] || name.TrimStart('l') is "u" or "d");
        var isEscape = name.Length == 2 && name.All(char.IsAsciiHexDigitUpper);
        var isName = name.Length > 1 && !char.IsAsciiDigit(name[0]) && !isDirective && !isEscape && !followsNumber;
        return isName && _in.Take(sign) ? Named(sign + name + sign, Styles.Enclosed) : null;
    }

    private IPiece[]? Directive()
    {
        var start = _in.At++;
        var arguments = _printf.Directive();
        if (arguments is null && _syntax.Dialect is not null)
        {
            _in.Fail(
                $"'{_text.AsSpan(start, Math.Min(_in.At + 1, _text.Length) - start)}' is no directive. A per cent sign is written %%."
            );
        }

        return arguments is null ? null : [.. arguments];
    }

    private IPiece[]? Numbered()
    {
        var sign = _in.Next();
        var isQt = _syntax.HasQtCount;
        if (isQt && sign == '$')
            return null;
        if (sign == '%')
            _in.Take("L");
        if (isQt && _in.Take("n"))
            return Named("%n", Styles.Numbered);

        // Elsewhere it may be a price, or a byte of an address.
        var number = _in.TakeDigits();
        var goesOn = sign == '%' ? char.IsAsciiHexDigitUpper(_in[0]) || _in[0] == '$' : _in[0] is '.' or ',' && char.IsAsciiDigit(_in[1]);
        var isAmount =
            sign == '$'
            && _in.Rest.TrimStart(' ') is var unit
            && (unit.StartsWith("million") || unit.StartsWith("billion") || _in[0] is 'k' or 'm' or 'b');
        return number == "" || (number[0] == '0' && (isQt || sign == '$')) || (!isQt && (number.Length > 1 || goesOn || isAmount))
            ? null
            : Named(sign + number, Styles.Numbered);
    }

    /// <summary>Laravel capitalises the value where the name is. An emoji's name has a colon at its end too.</summary>
    private IPiece[]? AfterColon()
    {
        var followsWord = IsOfName(_in[-1]) || _in[-1] is ':' or '/' or '@';
        _in.At++;
        var name = _in.TakeWhile(IsOfName);
        return !followsWord && name.Length > 2 && char.IsAsciiLetter(name[0]) && _in[0] != ':'
            ? Named($":{name.ToLowerInvariant()}", Styles.Colon)
            : null;
    }

    private IPiece[]? Tag()
    {
        var start = _in.At++;
        var name = (_in.Take("/") ? "/" : "") + _in.TakeWhile(c => IsOfName(c) || c is ':' or '-').ToLowerInvariant();
        var rest = _in.TakeWhile(c => c is not ('<' or '>'));
        var hasAttributes = rest is [' ' or '\n' or '\t', ..] && rest.Contains('=');
        if (name.TrimStart('/') == "" || !(hasAttributes || rest.Trim() is "" or "/") || !_in.Take(">"))
            return null;

        var isSure =
            hasAttributes
            || _in[-2] == '/'
            || name is ['/' or (>= '0' and <= '9'), ..] or "br" or "hr" or "wbr" or "div" or "span" or "strong" or "li";
        var tag = new Markup($"<{name}>", Styles.Tags) { AsWord = isSure ? null : _in.Since(start) };

        // Attributes may hold placeholders, which printf counts with the others.
        if (hasAttributes && rest.AsSpan().ContainsAny("%{$"))
            _in.At -= rest.Length + 1;
        return [tag];
    }

    /// <summary>Markdown's. Its target may be localised, and may hold placeholders.</summary>
    private IPiece[]? Link() =>
        _in.Take("](") && _in.Rest.IndexOfAny(") ]") is > 0 and var end && _in[end] != ']'
            ? [new Markup("The link [...](...)", Styles.Links)]
            : null;

    private IPiece[]? WebAddress()
    {
        var start = _in.At;
        if (
            !_in.Rest.StartsWith("http://", StringComparison.OrdinalIgnoreCase)
            && !_in.Rest.StartsWith("https://", StringComparison.OrdinalIgnoreCase)
            && !_in.Rest.StartsWith("www.")
        )
        {
            return null;
        }

        // A per cent sign belongs to it only as an escape, and else begins a placeholder.
        _in.TakeWhile(c =>
            IsOfName(c) || "./~#?&=+:@-".Contains(c) || (c == '%' && char.IsAsciiHexDigitUpper(_in[1]) && char.IsAsciiHexDigit(_in[2]))
        );
        while (!char.IsAsciiLetterOrDigit(_in[-1]) && _in[-1] != '/')
            _in.At--;
        return [new Markup(_in.Since(start), Styles.Addresses)];
    }

    private IPiece[]? MailAddress()
    {
        var start = _in.At++;
        var sign = start;
        while (start > _textStart && (IsOfName(_text[start - 1]) || _text[start - 1] is '.' or '+' or '-'))
            start--;
        var host = _in.TakeWhile(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '-').TrimEnd('.', '-');
        _in.At = sign + 1 + host.Length;
        var isAddress = start < sign && host.Split('.') is [_, .., { Length: > 1 } ending] && ending.All(char.IsAsciiLetter);
        return isAddress ? [new Markup(_in.Since(start), Styles.Addresses)] : null;
    }

    private sealed record Notation(Styles Style, string Signs, Func<TextParser, IPiece[]?> Read);
}
