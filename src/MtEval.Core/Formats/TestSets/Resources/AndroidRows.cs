using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace MtEval.Core.Formats.TestSets.Resources;

/// <summary>Android's strings, arrays and plurals. Styling and <c>xliff:g</c> are inline codes around their text.</summary>
internal static class AndroidRows
{
    // An escape, a quoted stretch, or white space outside quotes, which folds.
    private static readonly Regex Piece = new("""\\.|"((?>[^"\\]+|\\.)*)"?|[ \t\r\n]+""", RegexOptions.Singleline);

    /// <summary>Colours and styles have the same root.</summary>
    public static bool Fits(FileHead head) =>
        head.Root == "resources"
        && (
            !head.IsWhole
            || head.Text.Contains("<string")
            || head.Text.Contains("<plurals")
            || head.Text.Contains("type=\"string\"")
            || Path.GetFileName(head.File.Name).Contains("strings")
        );

    public static IEnumerable<TestRow> Read(XmlInput xml)
    {
        while (xml.Next())
        {
            if (xml.Open.Count != 2 || KindOf(xml.Current) is not ("string" or "string-array" or "array" or "plurals"))
                continue;
            if (xml.Current.Get("translatable") == "false" || xml.Open[0].Get("translatable") == "false")
                continue;

            foreach (var (id, element) in Texts(xml.Load()).Where(text => IsText(text.Element)))
            {
                yield return ResourceTree.Row(element.Line(), id, Plain(element)) with
                {
                    Codes = [.. Codes(element)],
                    Entry = new CatalogueEntry("Android")
                    {
                        Flaw = HasBareApostrophe(element) ? @"An apostrophe must be written \', or aapt2 refuses the file." : null,
                    },
                };
            }
        }
    }

    private static string? KindOf(XElement entry) => entry.Is("item") ? entry.Get("type") : entry.Name.LocalName;

    // What begins with @ or ? names another resource. An array of no type may also hold numbers, sizes and colours.
    private static bool IsText(XElement element) =>
        element.Value.Trim() is not ['@' or '?', _, ..] and var text
        && !(
            element.Parent?.Is("array") == true
            && Regex.IsMatch(text, @"^(#[0-9a-fA-F]+|0x[0-9a-fA-F]+|-?[\d.]+(dp|dip|sp|px|pt|%)?|true|false)$")
        );

    private static IEnumerable<(string Id, XElement Element)> Texts(XElement entry)
    {
        var name = entry.Get("name") ?? throw entry.At().Fault(ErrorKind.InvalidTestSet, "The entry has no name.");
        name += entry.Get("product") is { } product and not "default" ? $"|{product}" : "";
        return KindOf(entry) == "string"
            ? [(name, entry)]
            : entry.Children("item").Select((item, index) => ($"{name}[{item.Get("quantity") ?? Numbers.Format(index)}]", item));
    }

    private static bool HasBareApostrophe(XElement element) =>
        element.Value.Contains('\'') && Piece.Replace(element.Value, "").Contains('\'');

    private static string Plain(XElement element)
    {
        var text = element.Value.Trim(' ', '\t', '\r', '\n');
        var folded = Piece.Replace(text, piece => piece.Value[0] switch
            {
                '\\' => piece.Value,
                '"' => piece.Groups[1].Value,
                _ => " ",
            });
        return Escapes.Android.Undo(folded, element.At());
    }

    private static IEnumerable<string> Codes(XElement parent) =>
        from element in parent.Elements()
        let name = element.Get("id") ?? element.Name.LocalName
        from code in Codes(element).Prepend($"<{name}>").Append($"</{name}>")
        select code;
}
