using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace MtEval.Core.Formats.TestSets;

/// <summary>A gettext catalogue. The context and msgid are the id, msgid is the source, each plural form is a segment, and obsolete entries are left out.</summary>
internal static class PoRows
{
    private static readonly Regex Statement = new(
        """^(msgctxt|msgid_plural|msgid|msgstr(?:\[\d{1,2}\])?)?\s*"((?:[^"\\]|\\.)*)"$""",
        RegexOptions.NonBacktracking
    );
    private static readonly Regex Escape = new(@"(?:\\(?:[0-7]{1,3}|x[0-9a-fA-F]{2}))+|\\.", RegexOptions.NonBacktracking);

    public static bool Fits(FileHead head) =>
        head.File.Extension is ".po" or ".pot"
        || (head.FirstLine.StartsWith("msg", StringComparison.Ordinal) && Statement.IsMatch(head.FirstLine.Trim()));

    public static IEnumerable<TestRow> Read(InputFile file)
    {
        string? language = null;
        foreach (var (line, entry) in Entries(file))
        {
            if (!entry.TryGetValue("msgid", out var source) || !entry.Keys.Any(key => key.StartsWith("msgstr", StringComparison.Ordinal)))
                throw file.At(line).Fault(ErrorKind.InvalidTestSet, "The entry lacks its msgid or its msgstr. Is the file cut off?");
            var context = entry.GetValueOrDefault("msgctxt");
            if (source == "" && context is null)
            {
                language = Languages.Tag(
                    Regex.Match(entry.GetValueOrDefault("msgstr", ""), @"(?m)^Language:[ \t]*([\w@-]+)").Groups[1].Value
                );
                continue;
            }

            foreach (var (key, text) in entry.Where(field => field.Key.StartsWith("msgstr", StringComparison.Ordinal)))
            {
                var form = key["msgstr".Length..];

                var isPlural = form is not ("" or "[0]");
                yield return new TestRow
                {
                    Line = line,
                    Id = (context is null ? "" : $"{context}|") + source + form,
                    Language = language,
                    Source = isPlural ? entry.GetValueOrDefault("msgid_plural", source) : source,
                    Candidate = text,
                    IsResource = true,
                };
            }
        }
    }

    private static IEnumerable<(int Line, OrderedDictionary<string, string> Fields)> Entries(InputFile file)
    {
        var (fields, start, number) = (new OrderedDictionary<string, StringBuilder>(), 0, 0);
        foreach (var text in file.Lines().Select(line => line.Trim()))
        {
            number++;
            if (text is "" or ['#', ..])
                continue;
            var statement = Statement.Match(text);
            var keyword = statement.Groups[1].Value;
            if (!statement.Success || (keyword == "" && fields.Count == 0))
            {
                throw file.At(number)
                    .Fault(ErrorKind.InvalidTestSet, $"Expected msgid, msgstr or a quoted string, but found {Location.Quote(text)}.");
            }

            if (keyword is "msgctxt" or "msgid" && fields.ContainsKey("msgid"))
            {
                yield return (start, Unescaped(fields));
                fields.Clear();
            }

            start = fields.Count == 0 ? number : start;
            if (keyword != "" && !fields.TryAdd(keyword, new StringBuilder()))
                throw file.At(number).Fault(ErrorKind.InvalidTestSet, $"The entry has {keyword} twice.");
            fields.GetAt(fields.Count - 1).Value.Append(statement.Groups[2].ValueSpan);
        }
        if (fields.Count > 0)
            yield return (start, Unescaped(fields));
    }

    private static OrderedDictionary<string, string> Unescaped(OrderedDictionary<string, StringBuilder> fields) =>
        new(
            fields.Select(field => KeyValuePair.Create(field.Key, Escape.Replace(field.Value.ToString(), escape => Unescape(escape.Value))))
        );

    // Numeric escapes spell the bytes of UTF-8.
    private static string Unescape(string escape) =>
        escape[1] switch
        {
            'n' => "\n",
            't' => "\t",
            'r' => "\r",
            'a' or 'b' or 'f' or 'v' => " ",
            (>= '0' and <= '7') or 'x' when escape != "\\x" => Encoding.UTF8.GetString(
                Array.ConvertAll(escape[1..].Split('\\'), code =>
                    code[0] == 'x'
                        ? byte.Parse(code[1..], NumberStyles.HexNumber, CultureInfo.InvariantCulture)
                        : (byte)Convert.ToInt32(code, 8)
                )
            ),
            _ => escape[1..],
        };
}
