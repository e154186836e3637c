using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace MtEval.Core.Formats.TestSets.Resources;

/// <summary>Apple's plural rules. Each variant is a segment, and so is a format that has words of its own.</summary>
internal static class StringsDictRows
{
    private const string FormatKey = "NSStringLocalizedFormatKey";

    public static bool Fits(FileHead head) =>
        head.Root == "plist" && (head.File.Extension is ".stringsdict" or ".strings" || head.Text.Contains(FormatKey));

    /// <summary>Whether a format only names the variables that hold its texts.</summary>
    public static bool HasNoWords(string format) => Regex.IsMatch(format, @"^(\s*%(\d+\$)?#@[^@]*@)+\s*$");

    public static IEnumerable<TestRow> Read(XmlInput xml) =>
        Members(xml.Load().Child("dict")).SelectMany(entry => Rows(entry.Name, entry.Value));

    private static IEnumerable<TestRow> Rows(string id, XElement value)
    {
        if (value.Is("string"))
            return HasNoWords(value.Value) ? [] : [ResourceTree.Row(value.Line(), id, value.Value)];
        return Members(value)
            .SelectMany(member =>
                member.Name switch
                {
                    FormatKey => Rows(id, member.Value),
                    "NSStringFormatSpecTypeKey" or "NSStringFormatValueTypeKey" => [],
                    _ => Rows(member.Value.Is("dict") ? $"{id}.{member.Name}" : $"{id}[{member.Name}]", member.Value),
                }
            );
    }

    private static IEnumerable<(string Name, XElement Value)> Members(XElement? dictionary) =>
        (dictionary?.Is("dict") == true ? dictionary.Elements() : [])
            .Chunk(2)
            .Select(pair =>
                pair is [var key, var value] && key.Is("key")
                    ? (key.Value, value)
                    : throw pair[0].At().Fault(ErrorKind.InvalidTestSet, "Expected a key and its value.")
            );
}
