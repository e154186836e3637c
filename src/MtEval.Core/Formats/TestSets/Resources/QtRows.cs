using System.Globalization;
using System.Xml.Linq;

namespace MtEval.Core.Formats.TestSets.Resources;

/// <summary>Qt Linguist's file. Context, source and comment are the id, and each numerus form is a segment.</summary>
internal static class QtRows
{
    public static IEnumerable<TestRow> Read(XmlInput xml)
    {
        var pair = new LanguagePair(Languages.Tag(xml.Current.Get("sourcelanguage")), Languages.Tag(xml.Current.Get("language")));
        var context = "";
        while (xml.Next())
        {
            if (xml.Current.Is("name") && xml.Open[^2].Is("context"))
                context = xml.Load().Value;
            foreach (var row in xml.Current.Is("message") ? Rows(xml.Load(), context) : [])
                yield return row.In(pair);
        }
    }

    private static IEnumerable<TestRow> Rows(XElement message, string context)
    {
        var source = Text(message.Child("source"));
        var translation = message.Child("translation");
        if (translation?.Get("type") is "vanished" or "obsolete")
            return [];
        var id = message.Get("id") ?? $"{context}|{source}" + (Text(message.Child("comment")) is [_, ..] comment ? $"|{comment}" : "");
        var row = ResourceTree.Row(message.Line(), id, Text(translation)) with
        {
            Source = source,
            IsDraft = translation?.Get("type") == "unfinished",
        };
        return translation?.Child("numerusform") is null
            ? [row]
            : translation.Children("numerusform").Select((form, index) => row with { Id = $"{id}[{index}]", Candidate = Text(form) });
    }

    // Of several lengths, the first is the full text.
    private static string Text(XElement? element) =>
        string.Concat(
            (element?.Child("lengthvariant") ?? element)
                ?.Nodes()
                .Select(node => (node as XText)?.Value ?? Character((node as XElement)?.Get("value")))
                ?? []
        );

    private static string Character(string? code)
    {
        var style = code is ['x', ..] ? NumberStyles.HexNumber : NumberStyles.None;
        return ushort.TryParse(code?.TrimStart('x'), style, CultureInfo.InvariantCulture, out var value) ? $"{(char)value}" : "";
    }
}
