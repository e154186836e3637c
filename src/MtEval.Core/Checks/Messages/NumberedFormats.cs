namespace MtEval.Core.Checks;

/// <summary>The formats whose arguments are numbers in braces.</summary>
internal static class NumberedFormats
{
    private const string Unclosed = "A placeholder is not closed.";

    /// <summary>As <c>CompositeFormat</c> reads it: a brace that is text is doubled.</summary>
    public static Message DotNet(string text, Syntax syntax)
    {
        var input = new Scanner(text);
        var message = new MessageBuilder(syntax);
        while (!input.AtEnd)
        {
            if (input.Take("{{") || input.Take("}}"))
            {
                message.Add(input[-1]);
            }
            else if (input.Take("{"))
            {
                message.Add(Numbered(input));
                input.TakeWhile(c => c is ' ' or ',' or '-' || char.IsAsciiDigit(c));
                if (input.Take(":"))
                    input.TakeWhile(c => c is not ('{' or '}'));
                input.Expect("}", Unclosed);
            }
            else if (input.Take("}"))
            {
                input.Fail("A closing brace stands alone.");
            }
            else
            {
                message.Add(input.Next());
            }
        }

        return message.Build(input.Flaw);
    }

    /// <summary>As <c>java.text.MessageFormat</c> reads it: an apostrophe that is text is doubled, and any other begins or ends a quotation.</summary>
    public static Message Java(string text, Syntax syntax)
    {
        var input = new Scanner(text);
        var message = new MessageBuilder(syntax);
        var depth = 0;
        while (!input.AtEnd)
        {
            if (input.Take("''"))
            {
                message.Add('\'');
            }
            else if (input.Take("'"))
            {
                var quoted = input.TakeWhile(c => c != '\'');
                if (!input.Take("'") || !quoted.AsSpan().ContainsAny("{}#|<"))
                    input.Fail("An apostrophe must be doubled, or it is dropped and makes text of what follows.");
            }
            else if (input.Take("{"))
            {
                // A choice's forms may have placeholders of their own.
                message.Add(Numbered(input));
                depth++;
                if (
                    input.Take(",")
                    && input.TakeWhile(c => c is not (',' or '}')).Trim() is not ("number" or "date" or "time" or "choice") and var type
                )
                {
                    input.Fail($"'{type}' is no type of a placeholder.");
                }
            }
            else if (depth > 0)
            {
                depth -= input.Next() == '}' ? 1 : 0;
            }
            else
            {
                message.Add(input.Next());
            }
        }

        return message.Build(input.Flaw ?? (depth > 0 ? Unclosed : null));
    }

    private static Argument Numbered(Scanner input)
    {
        var number = input.TakeDigits();
        if (number == "" || input[0] is not ('}' or ',' or ':' or ' '))
            input.Fail("A brace must begin a numbered placeholder, such as {0}.");
        return new Argument($"{{{number}}}", $"{{{number}}}", Styles.Braces);
    }
}
