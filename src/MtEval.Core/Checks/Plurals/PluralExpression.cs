namespace MtEval.Core.Checks;

/// <summary>An expression of C over the number n, as a PO file's Plural-Forms has one.</summary>
internal sealed class PluralExpression
{
    private const int LongestExpression = 1000;

    /// <summary>From the loosest binding to the tightest.</summary>
    private static readonly (string Sign, Func<long, long, long> Apply)[][] Operators =
    [
        [("||", (a, b) => Truth(a != 0 || b != 0))],
        [("&&", (a, b) => Truth(a != 0 && b != 0))],
        [("==", (a, b) => Truth(a == b)), ("!=", (a, b) => Truth(a != b))],
        [("<=", (a, b) => Truth(a <= b)), (">=", (a, b) => Truth(a >= b)), ("<", (a, b) => Truth(a < b)), (">", (a, b) => Truth(a > b))],
        [("+", (a, b) => a + b), ("-", (a, b) => a - b)],
        [("*", (a, b) => a * b), ("/", (a, b) => b > 0 ? a / b : 0), ("%", (a, b) => b > 0 ? a % b : 0)],
    ];

    private readonly Scanner _in;

    private PluralExpression(string text) => _in = new Scanner(string.Concat(text.Where(c => !char.IsWhiteSpace(c))));

    /// <summary>Null where it is no such expression.</summary>
    public static Func<long, long>? Parse(string text)
    {
        var parser = new PluralExpression(text.Length <= LongestExpression && text.Count('(') <= Scanner.MostDepth ? text : "");
        var expression = parser.Conditional();
        return parser._in is { Flaw: null, AtEnd: true } ? expression : null;
    }

    private static long Truth(bool holds) => holds ? 1 : 0;

    private Func<long, long> Conditional()
    {
        var condition = Binary(0);
        if (!_in.Take("?"))
            return condition;

        var then = Conditional();
        _in.Expect(":", "A colon is missing.");
        var otherwise = Conditional();
        return n => condition(n) != 0 ? then(n) : otherwise(n);
    }

    private Func<long, long> Binary(int level)
    {
        if (level == Operators.Length)
            return Operand();

        var value = Binary(level + 1);
        while (Array.Find(Operators[level], one => _in.Take(one.Sign)).Apply is { } apply)
        {
            var left = value;
            var right = Binary(level + 1);
            value = n => apply(left(n), right(n));
        }

        return value;
    }

    private Func<long, long> Operand()
    {
        if (_in.Take("n"))
            return n => n;
        if (_in.Take("!") && Operand() is var negated)
            return n => Truth(negated(n) == 0);
        if (_in.Take("(") && Conditional() is var inner)
        {
            _in.Expect(")", "A bracket is not closed.");
            return inner;
        }

        if (!Numbers.TryParseCount(_in.TakeDigits(), out var constant))
            _in.Fail("A number is missing.");
        return _ => constant;
    }
}
