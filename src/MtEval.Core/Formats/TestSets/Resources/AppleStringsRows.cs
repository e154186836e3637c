using System.Text.RegularExpressions;

namespace MtEval.Core.Formats.TestSets.Resources;

/// <summary>Apple's <c>"key" = "text";</c>. A key alone is its own text.</summary>
internal static class AppleStringsRows
{
    private const string Gap = @"(?>\s+|//[^\n]*|/\*.*?\*/)*";
    private const string Word = """(?>"(?>[^"\\]+|\\.)*"|'(?>[^'\\]+|\\.)*'|[\w$./:-]+)""";

    private static readonly Regex Leading = new($@"\G(?>{Gap})", RegexOptions.Singleline);
    private static readonly Regex Entry = new($@"\G({Word})(?>{Gap})(?:=(?>{Gap})({Word})(?>{Gap}))?;+", RegexOptions.Singleline);

    public static bool Fits(FileHead head) =>
        head.File.Extension == ".strings"
        || (
            head.First is '"' or '/'
            && head.Text.Contains("\";")
            && Entry.Match(head.Text, Leading.Match(head.Text).Length).Groups[2].Success
        );

    public static IEnumerable<TestRow> Read(InputFile file)
    {
        var text = file.ReadAll();
        var line = 1;
        var counted = 0;
        for (var start = 0; (start += Leading.Match(text, start).Length) < text.Length;)
        {
            line = line + text.AsSpan(counted..start).Count('\n');
            counted = start;
            if (Entry.Match(text, start) is not { Success: true } entry)
            {
                throw file.At(line)
                    .Fault(
                        ErrorKind.InvalidTestSet,
                        $"Expected \"key\" = \"text\"; but found {Location.Quote(text.AsSpan(start..text.IndexOf('\n', start)))}."
                    );
            }
            yield return ResourceTree.Row(
                line,
                Unquoted(entry.Groups[1].Value),
                Unquoted(entry.Groups[entry.Groups[2].Success ? 2 : 1].Value)
            );
            start += entry.Length;
        }

        string Unquoted(string word) => word[0] is '"' or '\'' ? Escapes.Apple.Undo(word[1..^1], file.At(line)) : word;
    }
}
