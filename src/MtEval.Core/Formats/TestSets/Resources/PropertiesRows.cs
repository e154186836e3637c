using System.Text;
using System.Text.RegularExpressions;

namespace MtEval.Core.Formats.TestSets.Resources;

/// <summary>Java's properties, as <c>Properties.load</c> reads them.</summary>
internal static class PropertiesRows
{
    private static readonly Regex Key = new(@"^((?:\\.|[^\\=: \t\f])*)[ \t\f]*[=:]?[ \t\f]*");

    public static IEnumerable<TestRow> Read(InputFile file) =>
        from entry in Entries(file)
        let key = Key.Match(entry.Text)
        let at = file.At(entry.Line)
        select ResourceTree.Row(entry.Line, Escapes.Java.Undo(key.Groups[1].Value, at), Escapes.Java.Undo(entry.Text[key.Length..], at));

    /// <summary>A line that ends in an odd number of backslashes goes on in the next, unless it is a comment.</summary>
    private static IEnumerable<(int Line, string Text)> Entries(InputFile file)
    {
        var entry = new StringBuilder();
        var start = 0;
        foreach (var (index, line) in file.Lines().Append("").Select(line => line.TrimStart(' ', '\t', '\f')).Index())
        {
            if (entry.Length == 0 && line is "" or ['#' or '!', ..])
                continue;
            var continues = (line.Length - line.AsSpan().TrimEnd('\\').Length) % 2;
            start = entry.Length == 0 ? index + 1 : start;
            entry.Append(line, 0, line.Length - continues);
            if (continues == 1)
                continue;
            yield return (start, entry.ToString());
            entry.Clear();
        }
    }
}
