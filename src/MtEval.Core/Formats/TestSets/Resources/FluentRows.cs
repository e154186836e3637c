using System.Text.RegularExpressions;

namespace MtEval.Core.Formats.TestSets.Resources;

/// <summary>Fluent's messages, terms and attributes. Placeables stay in the text, as ICU's do in other formats.</summary>
internal static class FluentRows
{
    private static readonly Regex Start = new(@"^(?:(?<message>-?[A-Za-z][\w-]*)| *(?<attribute>\.[A-Za-z][\w-]*)) *= *");


    private static readonly Regex Literal = new("""\G"(?:[^"\\]|\\.)*(?:")""");

    /// <summary>A message may have attributes alone.</summary>
    public static IEnumerable<TestRow> Read(InputFile file) =>
        from entry in Entries(file)
        let text = string.Join('\n', entry.Lines).Trim()
        where text != ""
        select ResourceTree.Row(entry.Line, entry.Id, text);

    private static List<(int Line, string Id, List<string> Lines)> Entries(InputFile file)
    {
        var entries = new List<(int Line, string Id, List<string> Lines)>();
        var message = "";
        var depth = 0;
        foreach (var (index, line) in file.Lines().Index().Where(line => line.Item is not ['#', ..]))
        {
            if (depth == 0 && Start.Match(line) is { Success: true } start)
            {
                message = start.Groups["message"].Success ? start.Groups["message"].Value : message;
                entries.Add((index + 1, message + start.Groups["attribute"].Value, [line[start.Length..]]));
            }
            else if (entries.Count > 0 && (depth > 0 || line is "" or [' ' or '{', ..]))
            {
                entries[^1].Lines.Add(line.TrimStart(' '));
            }
            else if (!Characters.IsBlank(line))
            {
                throw file.At(index + 1).Fault(ErrorKind.InvalidTestSet, $"Expected a Fluent message, but found {Location.Quote(line)}.");
            }
            depth = DepthAfter(line, depth);
        }
        return depth == 0
            ? entries
            : throw file.At(entries[^1].Line)
                .Fault(ErrorKind.InvalidTestSet, "The Fluent message's braces do not match. Is the file cut off?");
    }

    /// <summary>A quotation mark begins a literal only in an expression. In text, a variant's too, it is text.</summary>
    private static int DepthAfter(string line, int depth)
    {
        var expressions = depth > 0 && line.TrimStart() is ['"', ..] ? 1 : 0;
        for (var at = 0; at < line.Length; at++)
        {
            var step = line[at] switch { '{' => 1, '}' => -1, _ => 0 };
            depth += step;
            expressions = Math.Max(0, expressions + step);
            if (line[at] == '"' && expressions > 0 && Literal.Match(line, at) is { Success: true } literal)
                at += literal.Length - 1;
        }

        return depth;
    }
}
