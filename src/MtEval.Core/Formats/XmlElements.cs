using System.Xml.Linq;

namespace MtEval.Core.Formats;

internal static class XmlElements
{
    public static Location At(this XElement element) => element.Annotation<Location>()!;

    /// <summary>Names are matched in any letter case and any namespace.</summary>
    public static bool Is(this XElement element, string name) => element.Name.LocalName.Equals(name, StringComparison.OrdinalIgnoreCase);

    public static IEnumerable<XElement> All(this XElement element, string name) =>
        element.DescendantsAndSelf().Where(other => other.Is(name));

    /// <summary>A child in the element's own namespace, since tools add children of the same names in theirs.</summary>
    public static XElement? Child(this XElement element, string name) => element.Children(name).FirstOrDefault();

    public static IEnumerable<XElement> Children(this XElement element, string name) =>
        element.Elements().Where(child => child.Is(name) && child.Name.Namespace == element.Name.Namespace);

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

    public static string? GetXml(this XElement element, string name) => element.Attribute(XNamespace.Xml + name)?.Value;
}
