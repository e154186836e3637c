using System.Text.RegularExpressions;

namespace MtEval.Core.Checks;

/// <summary>The directives of C, Objective-C, Java and Python. As for <c>msgfmt -c</c>, each argument must keep its place and its type.</summary>
internal static partial class Printf
{
    public static string Without(string text) =>
        text.Contains('%') && Sure().IsMatch(text) ? Directive().Replace(text, found => IsSpaced(found) ? found.Value : " ") : text;

    /// <summary><paramref name="flags"/> are a PO entry's, which say whether it is a format at all.</summary>
    public static IEnumerable<string> Faults(string source, string text, string? flags)
    {
        var isFlagged = flags is not null && Flag().IsMatch(flags);
        if (
            !isFlagged
            && (flags?.Contains("-format") == true || DateFormat().IsMatch(source) || !(Sure().IsMatch(source) || Plainest().IsMatch(text)))
        )
        {
            return [];
        }
        var (wanted, given) = (Arguments(source, isFlagged), Arguments(text, isFlagged));
        var spelling = wanted.Concat(given).ToLookup(argument => argument.Kind, argument => argument.Written);
        List<string> faults = [.. Placeholders.Differences(Kinds(wanted), Kinds(given), counts: true)];
        return faults.Count > 0
            ? faults
            : from argument in wanted
              from other in given
              where other.Key == argument.Key && other.Kind != argument.Kind
              select $"{other.Written} stands for argument {argument.Key}, which is {argument.Written}.";

        List<string> Kinds(List<Argument> arguments) => arguments.ConvertAll(argument => spelling[argument.Kind].First());
    }

    private static List<Argument> Arguments(string text, bool allowsSpace)
    {
        var (arguments, next) = (new List<Argument>(), 0);
        foreach (
            var found in Directive()
                .Matches(text)
                .Where(found => found.Value is not ("%%" or "%m" or "%n") && (allowsSpace || !IsSpaced(found)))
        )
        {
            foreach (var star in found.Groups["star"].Captures.AsEnumerable())
                arguments.Add(new Argument(star.Value == "" ? $"{++next}" : star.Value[..^1], "*", $"The * of {found.Value}"));
            var (name, number) = (found.Groups["name"].Value, found.Groups["number"]);
            var key = name != "" || number.Success ? name + number.Value : $"{++next}";
            arguments.Add(new Argument(key, name + found.Groups["size"].Value + TypeOf(found.Groups["type"].Value), found.Value));
        }
        return [.. arguments.DistinctBy(argument => (argument.Key, argument.Kind))];
    }

    // In prose that is a per cent sign before a word.
    private static bool IsSpaced(Match directive) => directive.Value.Contains(' ');

    private static string TypeOf(string conversion) =>
        conversion switch
        {
            "i" => "d",
            "o" or "x" or "X" => "u",
            "e" or "E" or "F" or "g" or "G" or "a" or "A" => "f",
            "r" or "S" => "s",
            _ => conversion,
        };

    [GeneratedRegex(
        @"%%|%(?:\((?<name>[\w.-]+)\)|(?<number>[0-9]+)\$)?[-+ #0'I,]*(?:\*(?<star>(?:[0-9]+\$)?)|[0-9]+)?(?:\.(?:\*(?<star>(?:[0-9]+\$)?)|[0-9]*))?(?<size>hh|ll|[hlLqjzZt])?(?<type>[diouxXeEfFgGaAcsSpnmr@]|<PRI\w+>)",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Directive();

    /// <summary>A directive that no prose would have.</summary>
    [GeneratedRegex(@"%\([\w.-]+\)[-#0-9.]*[sdifr]|%[0-9]+\$|%<PRI|(?<![0-9%])%[-+#0-9.*]*(?:ll|[lhzjt])?[sdifuxXcpg@](?![a-z]{3})")]
    private static partial Regex Sure();

    [GeneratedRegex(@"(?<![0-9%])%(?:\(\w+\)|[0-9]+\$)?[sd@](?!\w)")]
    private static partial Regex Plainest();

    // Each language orders and spells a date in its own way.
    [GeneratedRegex(@"%[-_]?[YyHMBbAae](?![A-Za-z0-9])|%m\W%d|%d\W%m")]
    private static partial Regex DateFormat();

    [GeneratedRegex(@"(?<![\w-])(c|objc|python|php|perl|awk|lua|javascript|java-printf|ruby)-format")]
    private static partial Regex Flag();

    private sealed record Argument(string Key, string Kind, string Written);
}
