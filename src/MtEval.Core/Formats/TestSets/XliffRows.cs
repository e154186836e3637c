using System.Xml.Linq;
using MtEval.Core.Runtime;

namespace MtEval.Core.Formats.TestSets;

/// <summary>XLIFF 1.2 and 2. Its targets are candidates, unless the file is given as references. A unit with no target has an empty one.</summary>
internal static class XliffRows
{
    public static IEnumerable<TestRow> Read(InputFile file, XElement xliff, TestSetOptions options) =>
        from part in xliff.All("file")
        from unit in part.Descendants()
        where
            (unit.Is("trans-unit") || unit.Is("unit"))
            && unit.AncestorsAndSelf().Select(element => element.Get("translate")).FirstOrDefault(value => value is not null) != "no"
        let id = unit.Get("id") ?? throw file.At(unit).Fault(ErrorKind.InvalidTestSet, "The unit has no id.")
        let segments = unit.Is("unit") ? unit.Elements().Where(element => element.Is("segment")).ToArray() : [unit]
        from segment in segments.Index()
        let row = new TestRow(
            file.At(segment.Item),
            segments.Length == 1 ? id : $"{id}/{segment.Item.Get("id") ?? Numbers.Format(segment.Index + 1)}",
            part.Get("original") ?? part.Get("id")
        )
        select (row with { Source = TextOf(segment.Item, "source") }).With(
            TextOf(segment.Item, "target"),
            options.Name,
            isReference: options.Side == Side.References
        );

    private static string TextOf(XElement segment, string side) => segment.Child(side) is { } element ? InlineText.Of(element) : "";
}
