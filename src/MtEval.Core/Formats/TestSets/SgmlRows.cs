using System.Text.RegularExpressions;
using MtEval.Core.Formats.Tables;

namespace MtEval.Core.Formats.TestSets;

/// <summary>NIST's mteval SGML, which is seldom well-formed: attributes go unquoted, and text holds bare ampersands and angle brackets.</summary>
internal static class SgmlRows
{
    private static readonly Regex Tag = new(
        @"<(/?(?:srcset|refset|tstset|doc|seg))(\s[^<>]*)?>",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.NonBacktracking
    );
    private static readonly Regex Attribute = new("""(\w+)\s*=\s*("[^"]*"|'[^']*'|[^\s"']+)""", RegexOptions.NonBacktracking);
    private static readonly Regex LineBreak = new(@"\s*\n\s*", RegexOptions.NonBacktracking);

    private static readonly Regex Comment = new("<!--.*?-->", RegexOptions.Singleline | RegexOptions.NonBacktracking);

    public static bool Fits(FileHead head) =>
        head.Root is "srcset" or "refset" or "tstset"
        || (
            head.Root is "doc" or "seg" or "p"
            && Regex.IsMatch(head.Text, @"<seg[\s>]", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)
        );

    public static IEnumerable<TestRow> Read(InputFile file)
    {
        // A comment leaves only its line ends, so that lines keep their numbers.
        var text = Comment.Replace(file.ReadAll(), comment => new string('\n', comment.ValueSpan.Count('\n')));
        string? setAuthor = null,
            author = null,
            sourceLanguage = null,
            language = null;
        var holder = "tstset";
        var line = 1;
        var counted = 0;
        var position = 0;
        var open = 0;
        string? document = null;
        (Match Tag, int Line)? segment = null;
        foreach (var tag in Tag.Matches(text).AsEnumerable())
        {
            line = line + text.AsSpan(counted..tag.Index).Count('\n');
            counted = tag.Index;
            var name = tag.Groups[1].Value.ToLowerInvariant();
            if (segment is not null != (name == "/seg"))
            {
                throw file.At(segment?.Line ?? line)
                    .Fault(ErrorKind.InvalidTestSet, segment is null ? "A </seg> closes nothing." : "A <seg> is not closed.");
            }

            open += name[0] == '/' ? -1 : 1;

            if (name is "srcset" or "refset" or "tstset")
            {
                holder = name;
                setAuthor = Get(tag, "sysid") ?? Get(tag, "refid");
                language = Languages.Tag(Get(tag, "trglang"));
                author = setAuthor;
                sourceLanguage = Languages.Tag(Get(tag, "srclang"));
            }
            else if (name == "doc")
            {
                document = Get(tag, "docid");
                author = Get(tag, "sysid") ?? setAuthor;
                position = 0;
            }
            else if (name == "/seg" && segment is var (start, startLine))
            {
                yield return CampaignRows.Row(
                    new TestRow
                    {
                        Line = startLine,
                        Id = Get(start, "id") ?? Numbers.Format(++position),
                        Document = document,
                        Language = language,
                        SourceLanguage = sourceLanguage,
                    },
                    holder,
                    author,
                    Decode(text[(start.Index + start.Length)..tag.Index])
                );
            }

            segment = name == "seg" ? (tag, line) : null;
        }
        if (open > 0)
            throw file.At(line).Fault(ErrorKind.InvalidTestSet, "The file ends before its elements are closed, so it is cut off.");
    }

    private static string? Get(Match tag, string attribute) =>
        Attribute
            .Matches(tag.Groups[2].Value)
            .FirstOrDefault(match => ColumnNames.Key(match.Groups[1].Value) == attribute)
            ?.Groups[2]
            .Value.Trim('"', '\'');

    private static string Decode(string text) =>
        LineBreak
            .Replace(text.Trim(), " ")
            .Replace("&lt;", "<")
            .Replace("&gt;", ">")
            .Replace("&quot;", "\"")
            .Replace("&apos;", "'")
            .Replace("&amp;", "&");
}
