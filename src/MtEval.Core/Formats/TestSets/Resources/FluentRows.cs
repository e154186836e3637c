using System.Text.RegularExpressions;

namespace MtEval.Core.Formats.TestSets.Resources;

/// <summary>Fluent's messages, terms and attributes. Placeables stay in the text, as ICU's do in other formats.</summary>
internal static class FluentRows
{
    private static readonly Regex Start = new(@"^(?:(?<message>-?[A-Za-z][\w-]*)| *(?<attribute>\.[A-Za-z][\w-]*)) *= *");

    private static readonly Regex Literal = new("""\G"(?:[^"\\]|\\.)*(?:")""");

    /// <summary>A message may have attributes alone.</summary>
    public static IEnumerable<TestRow> Read(InputFile file, ReadOptions options) =>
        from entry in Entries(file)
        let text = string.Join('\n', entry.Lines).Trim()
        where text != "" || entry.Fault is not null
        select entry.Fault is null || (options.Input.StartsFromSource && entry.Id != "")
            ? ResourceTree.Row(entry.Line, entry.Id, text) with
            {
                Entry = new CatalogueEntry("Fluent") { Flaw = entry.Fault?.Cause },
            }
            : throw file.At(entry.Fault.Value.Line).Fault(ErrorKind.InvalidTestSet, entry.Fault.Value.Cause);

    /// <summary>As in Fluent's own parser, a broken entry ends where a line begins with the next one's name.</summary>
    private static List<Entry> Entries(InputFile file)
    {
        var entries = new List<Entry>();
        var message = "";
        foreach (var (index, line) in file.Lines().Index().Where(line => line.Item is not ['#', ..]))
        {
            var last = entries.LastOrDefault();
            if (Start.Match(line) is { Success: true } start && (start.Groups["message"].Success || last is { Depth: 0 }))
            {
                message = start.Groups["message"].Success ? start.Groups["message"].Value : message;
                entries.Add(last = new Entry(index + 1, message + start.Groups["attribute"].Value));
                last.Add(line[start.Length..]);
            }
            else if (
                last is not null
                && (line is "" or [' ' or '{', ..] || (last.Depth > 0 && line[0] is '}' or '[' or '*' or '$' or '"' or ')'))
            )
            {
                last.Add(line.TrimStart(' '));
            }
            else if (!Characters.IsBlank(line))
            {
                if (last is null)
                    entries.Add(last = new Entry(index + 1, ""));
                last.Stray ??= (index + 1, $"Expected a Fluent message, but found {Location.Quote(line)}.");
            }
        }

        return entries;
    }

    private sealed class Entry(int line, string id)
    {
        public int Line => line;

        public string Id => id;

        public List<string> Lines { get; } = [];

        /// <summary>How many braces are open.</summary>
        public int Depth { get; private set; }

        /// <summary>The first line after it that is neither its own nor another entry's.</summary>
        public (int Line, string Cause)? Stray { get; set; }

        public (int Line, string Cause)? Fault =>
            Stray ?? (Depth == 0 ? null : (line, "The Fluent message's braces do not match. Is the file cut off?"));

        public void Add(string text)
        {
            Lines.Add(text);
            Depth = DepthAfter(text, Depth);
        }
    }

    /// <summary>A quotation mark begins a literal only in an expression. In text, a variant's too, it is text.</summary>
    private static int DepthAfter(string line, int depth)
    {
        var expressions = depth > 0 && line.TrimStart() is ['"', ..] ? 1 : 0;
        for (var at = 0; at < line.Length; at++)
        {
            var step = line[at] switch
            {
                '{' => 1,
                '}' => -1,
                _ => 0,
            };
            depth += step;
            expressions = Math.Max(0, expressions + step);
            if (line[at] == '"' && expressions > 0 && Literal.Match(line, at) is { Success: true } literal)
                at += literal.Length - 1;
        }

        return depth;
    }
}
