using System.Text;
using System.Text.RegularExpressions;
using MtEval.Core.Formats.Decoding;

namespace MtEval.Core.Formats.TestSets.Resources;

/// <summary>A gettext catalogue. The context and msgid are the id, msgid is the source, each plural form is a segment, and obsolete entries are left out.</summary>
internal static class PoRows
{
    private static readonly Regex Statement = new("""^(msgctxt|msgid_plural|msgid|msgstr(?:\[\d{1,2}\])?)?\s*"((?>[^"\\]+|\\.)*)"$""");
    private static readonly Regex Escape = new(@"(?:\\(?:[0-7]{1,3}|x[0-9a-fA-F]{2}))+|\\.", RegexOptions.NonBacktracking);

    public static bool Fits(FileHead head) =>
        head.File.Extension is ".po" or ".pot"
        || (head.FirstLine.StartsWith("msg", StringComparison.Ordinal) && Statement.IsMatch(head.FirstLine.Trim()));

    public static IEnumerable<TestRow> Read(InputFile file)
    {
        string? language = null;
        string? pluralForms = null;
        var charset = Encoding.UTF8;
        foreach (var (line, flags, fields) in Entries(file))
        {
            var entry = Unescaped(fields, charset, file.At(line), isHeader: fields.GetValueOrDefault("msgid")?.Length == 0);
            if (!entry.TryGetValue("msgid", out var source) || !entry.Keys.Any(key => key.StartsWith("msgstr", StringComparison.Ordinal)))
                throw file.At(line).Fault(ErrorKind.InvalidTestSet, "The entry lacks its msgid or its msgstr. Is the file cut off?");
            var context = entry.GetValueOrDefault("msgctxt");
            if (source == "" && context is null)
            {
                var header = entry.GetValueOrDefault("msgstr", "");
                language = Languages.Tag(Regex.Match(header, @"(?m)^Language:[ \t]*([\w@-]+)").Groups[1].Value);
                pluralForms = Regex.Match(header, @"(?m)^Plural-Forms:(.*)").Groups[1].Value;
                charset = Encodings.Find(Regex.Match(header, @"charset=([\w-]+)").Groups[1].Value) ?? charset;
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
                    IsDraft = flags.Contains("fuzzy"),
                    Entry = new CatalogueEntry("PO")
                    {
                        Flags = flags,
                        OtherSource = isPlural ? source : entry.GetValueOrDefault("msgid_plural"),
                        PluralForms = form == "" || pluralForms == "" ? null : pluralForms,
                    },
                };
            }
        }
    }

    private static IEnumerable<(int Line, string Flags, OrderedDictionary<string, StringBuilder> Fields)> Entries(InputFile file)
    {
        var fields = new OrderedDictionary<string, StringBuilder>();
        var start = 0;
        var number = 0;
        var flags = "";
        var nextFlags = "";
        foreach (var text in file.Lines().Select(line => line.Trim()))
        {
            number++;

            // The flags above an obsolete entry are its own.
            nextFlags = text is ['#', '~', ..] ? "" : nextFlags + (text is ['#', ',', .. var more] ? $",{more}" : "");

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
                yield return (start, flags, fields);
                fields.Clear();
            }

            if (fields.Count == 0)
                (start, flags, nextFlags) = (number, nextFlags, "");
            if (keyword != "" && !fields.TryAdd(keyword, new StringBuilder()))
                throw file.At(number).Fault(ErrorKind.InvalidTestSet, $"The entry has {keyword} twice.");
            fields.GetAt(fields.Count - 1).Value.Append(statement.Groups[2].ValueSpan);
        }
        if (fields.Count > 0)
            yield return (start, flags, fields);
    }

    // Numeric escapes spell bytes in the charset that the header gives.
    private static OrderedDictionary<string, string> Unescaped(
        OrderedDictionary<string, StringBuilder> fields,
        Encoding charset,
        Location at,
        bool isHeader
    )
    {
        try
        {
            return new(
                fields.Select(field =>
                    KeyValuePair.Create(
                        field.Key,
                        Escape.Replace(field.Value.ToString(), escape => Unescape(escape.Value, isHeader ? Encoding.Latin1 : charset))
                    )
                )
            );
        }
        catch (DecoderFallbackException)
        {
            throw at.Fault(ErrorKind.InvalidTestSet, $"The entry has byte escapes that are not {charset.WebName}, the file's charset.");
        }
    }

    private static string Unescape(string escape, Encoding charset) =>
        escape[1] switch
        {
            'n' => "\n",
            't' => "\t",
            'r' => "\r",
            'a' or 'b' or 'f' or 'v' => " ",
            (>= '0' and <= '7') or 'x' when escape != "\\x" => Encodings
                .Strict(charset)
                .GetString(Array.ConvertAll(escape[1..].Split('\\'), Byte)),
            _ => escape[1..],
        };

    private static byte Byte(string code) => (byte)(code[0] == 'x' ? Convert.ToInt32(code[1..], 16) : Convert.ToInt32(code, 8));
}
