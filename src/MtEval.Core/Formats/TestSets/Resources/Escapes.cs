using System.Text.RegularExpressions;

namespace MtEval.Core.Formats.TestSets.Resources;

/// <summary>One platform's backslash escapes. Each of <paramref name="letters"/> stands for a control character, and any other for itself.</summary>
internal sealed class Escapes(string letters, string numeric)
{
    private const string Letters = "ntrfabv";
    private const string Controls = "\n\t\r\f\a\b\v";

    private readonly Regex _escape = new($@"\\(?:{numeric}|.)", RegexOptions.Singleline);

    /// <summary>As <c>Properties.load</c> has them.</summary>
    public static Escapes Java { get; } = new("ntrf", "u[0-9a-fA-F]{4}");

    /// <summary>As aapt2 has them.</summary>
    public static Escapes Android { get; } = new("nt", "u[0-9a-fA-F]{4}");

    /// <summary>As CoreFoundation has them, with octal ones. Xcode takes a small u too.</summary>
    public static Escapes Apple { get; } = new(Letters, "U[0-9a-fA-F]{1,4}|u[0-9a-fA-F]{4}|[01][0-7]{0,2}");

    public string Undo(string text, Location at) =>
        text.Contains('\\') ? _escape.Replace(text, escape => Meaning(escape.Value[1..], at)) : text;

    private string Meaning(string escape, Location at) =>
        escape switch
        {
            "u" when this != Apple => throw at.Fault(ErrorKind.InvalidTestSet, @"The escape \u lacks its four hexadecimal digits."),
            ['u' or 'U', _, ..] => $"{(char)Convert.ToInt32(escape[1..], 16)}",
            ['0' or '1', ..] when this == Apple => $"{(char)Convert.ToInt32(escape, 8)}",
            _ => letters.Contains(escape[0]) ? $"{Controls[Letters.IndexOf(escape[0])]}" : escape,
        };
}
