using System.Globalization;
using System.Text.RegularExpressions;

namespace MtEval.Core.Formats.TestSets.Resources;

/// <summary>The backslash escapes that Java, Android and Apple share.</summary>
internal static class Escapes
{
    private static readonly Regex Escape = new(@"\\(?:[uU][0-9a-fA-F]{4}|.)", RegexOptions.Singleline | RegexOptions.NonBacktracking);

    public static string Undo(string text, Location at) =>
        text.Contains('\\') ? Escape.Replace(text, escape => Meaning(escape.Value[1..], at)) : text;

    private static string Meaning(string escape, Location at) =>
        escape switch
        {
            "n" => "\n",
            "t" => "\t",
            "r" => "\r",
            "f" => "\f",
            "u" => throw at.Fault(ErrorKind.InvalidTestSet, @"The escape \u lacks its four hexadecimal digits."),
            [_] => escape,
            _ => $"{(char)int.Parse(escape[1..], NumberStyles.HexNumber, CultureInfo.InvariantCulture)}",
        };
}
