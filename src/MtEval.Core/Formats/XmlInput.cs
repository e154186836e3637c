using System.Xml;
using System.Xml.Linq;
using MtEval.Core.Runtime;

namespace MtEval.Core.Formats;

/// <summary>Reads XML with line numbers, within the depth limit, and without ever following a DTD or an entity.</summary>
internal static class XmlInput
{
    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Ignore,
        XmlResolver = null,
        ConformanceLevel = ConformanceLevel.Auto,
    };

    /// <summary>The top-level elements; CaboCha writes many.</summary>
    public static List<XElement> Roots(InputFile file, string text, ErrorKind kind)
    {
        try
        {
            // Whatever walks the elements afterwards may recurse, so depth is checked first.
            using (var scan = XmlReader.Create(new StringReader(text), Settings))
            {
                while (scan.Read())
                {
                    file.Context.Cancellation.ThrowIfCancellationRequested();
                    if (scan.Depth > Limits.XmlDepth)
                    {
                        throw file.At(scan)
                            .Fault(ErrorKind.LimitExceeded, $"The XML is nested deeper than the limit of {Limits.XmlDepth}.");
                    }
                }
            }

            var roots = new List<XElement>();
            using var reader = XmlReader.Create(new StringReader(text), Settings);
            while (reader.Read())
            {
                if (reader.NodeType != XmlNodeType.Element)
                    continue;
                using var subtree = reader.ReadSubtree();
                roots.Add(XElement.Load(subtree, LoadOptions.SetLineInfo | LoadOptions.PreserveWhitespace));
            }
            return roots;
        }
        catch (XmlException failure)
        {
            throw file.At(failure.LineNumber).Fault(kind, $"The XML is broken or cut off. {failure.Message}");
        }
    }

    public static Location At(this InputFile file, XElement element) => file.At(((IXmlLineInfo)element).LineNumber);

    /// <summary>Names are matched in any letter case and any namespace.</summary>
    public static bool Is(this XElement element, string name) => element.Name.LocalName.Equals(name, StringComparison.OrdinalIgnoreCase);

    public static IEnumerable<XElement> All(this XElement element, string name) =>
        element.DescendantsAndSelf().Where(other => other.Is(name));

    public static XElement? Child(this XElement element, string name) => element.Elements().FirstOrDefault(child => child.Is(name));

    public static string? Get(this XElement element, string attribute) =>
        element.Attributes().FirstOrDefault(other => other.Name.LocalName.Equals(attribute, StringComparison.OrdinalIgnoreCase))?.Value;

    private static Location At(this InputFile file, XmlReader reader) => file.At(((IXmlLineInfo)reader).LineNumber);
}
