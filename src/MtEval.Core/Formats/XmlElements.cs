using System.Xml.Linq;

namespace MtEval.Core.Formats;

internal static class XmlElements
{
    public static Location At(this XElement element) => ((NumberedElement)element).File.At(element.Line());

    public static int Line(this XElement element) => ((NumberedElement)element).Line;

    /// <summary>Names are matched in any letter case and any namespace.</summary>
    public static bool Is(this XElement element, string name) => element.Name.LocalName.Equals(name, StringComparison.OrdinalIgnoreCase);

    public static IEnumerable<XElement> All(this XElement element, string name) =>
        element.DescendantsAndSelf().Where(other => other.Is(name));

    /// <summary>A child in the element's own namespace, since tools add children of the same names in theirs.</summary>
    public static XElement? Child(this XElement element, string name)
    {
        for (var node = element.FirstNode; node is not null; node = node.NextNode)
        {
            if (node is XElement child && child.IsOwnChild(element, name))
                return child;
        }
        return null;
    }

    public static IEnumerable<XElement> Children(this XElement element, string name) =>
        element.Elements().Where(child => child.IsOwnChild(element, name));

    /// <summary>An attribute that has no prefix: <c>mq:id</c> is not <c>id</c>.</summary>
    public static string? Get(this XElement element, string name)
    {
        for (var attribute = element.FirstAttribute; attribute is not null; attribute = attribute.NextAttribute)
        {
            if (attribute.Name.Namespace == XNamespace.None && attribute.Name.LocalName.Equals(name, StringComparison.OrdinalIgnoreCase))
                return attribute.Value;
        }
        return null;
    }

    public static string? GetXml(this XElement element, string name) =>
        element.HasAttributes ? element.Attribute(XNamespace.Xml + name)?.Value : null;

    private static bool IsOwnChild(this XElement child, XElement parent, string name) =>
        child.Is(name) && child.Name.Namespace == parent.Name.Namespace;
}

/// <summary>An element that knows where it stood.</summary>
internal sealed class NumberedElement(XName name, InputFile file, int line) : XElement(name)
{
    public InputFile File => file;
    public int Line => line;
}
