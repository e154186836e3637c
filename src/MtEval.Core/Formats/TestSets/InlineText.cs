using System.Globalization;
using System.Text;
using System.Xml.Linq;

namespace MtEval.Core.Formats.TestSets;

internal static class InlineText
{
    /// <summary>The words of a TMX or XLIFF segment. Tags around text leave the text; tags that hold the original format's code leave nothing.</summary>
    public static string Of(XElement element) =>
        string.Concat(
            element
                .Nodes()
                .Select(node =>
                    node switch
                    {
                        XText text => text.Value,
                        XElement { Name.LocalName: "bpt" or "ept" or "ph" or "it" or "ut" } => "",
                        XElement { Name.LocalName: "mrk" } deleted when deleted.Get("mtype") == "x-sdl-deleted" => "",
                        XElement { Name.LocalName: "cp" } code
                            when int.TryParse(code.Get("hex"), NumberStyles.HexNumber, null, out var value) && Rune.IsValid(value) =>
                            new Rune(value).ToString(),
                        XElement inner => Of(inner),
                        _ => "",
                    }
                )
        );
}
