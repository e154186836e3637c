using System.Text.RegularExpressions;

namespace MtEval.Core.Formats.TestSets;

/// <summary>XML of no known kind. It is refused, since its tags would be scored as text.</summary>
internal static class OtherXml
{
    public static bool Fits(FileHead head)
    {
        if (head.First != '<')
            return false;
        var isNamedSo = head.File.Extension is ".xml" or ".tmx" or ".resx" or ".resw" or ".html" || PackageRows.IsXliffName(head.File.Name);
        return isNamedSo || head.DeclaresMarkup || head.Root == "html" || IsOneElement(head);
    }

    public static EvalException Refusal(XmlInput xml) =>
        xml
            .Current.At()
            .Fault(
                ErrorKind.InvalidTestSet,
                $"XML with the root <{xml.Current.Name.LocalName}> is in no format that MtEval reads. To score its lines as they are, give -AsText."
            );

    // Lines with tags in them are text, but not lines that one element encloses from a line of its own.
    private static bool IsOneElement(FileHead head) =>
        head.Root.Length > 3
        && Regex.IsMatch(head.Text, @"^\s*<[^<>]*>\s*\n\s*<")
        && (!head.IsWhole || head.Text.TrimEnd().EndsWith($"</{head.Root}>", StringComparison.OrdinalIgnoreCase));
}
