using System.Xml.Linq;

namespace MtEval.Core.Formats.TestSets;

/// <summary>XLIFF 1.2 and 2. Its targets are candidates, unless the file is given as references. A segment with no target has an empty one.</summary>
internal static class XliffRows
{
    public static IEnumerable<TestRow> Read(XmlInput xml)
    {
        var root = xml.Current;
        var isPhrase = IsPhrase(root);
        var part = new TestRow();
        var definitions = new Dictionary<string, string>();
        Func<XElement, string?> nativeCode = code => NativeCode(code, xml.Current, definitions);
        var rows = new List<TestRow>();
        while (xml.Next())
        {
            var element = xml.Current;
            if (element.Name.Namespace != root.Name.Namespace)
            {
                // Trados defines its codes in the header. Other foreign elements may hold units too, such as earlier versions, which are not the translation.
                if (element.Is("tag") && xml.Enclosing("tag-defs") is not null && xml.Load().Child("ph") is { } code)
                    definitions[element.Get("id") ?? ""] = code.Value;
            }
            else if (element.Is("file"))
            {
                definitions.Clear();
                isPhrase |= IsPhrase(element);
                part = new TestRow
                {
                    Document = element.Get("original") ?? element.Get("id"),
                    Language = Languages.Tag(element.Get("target-language") ?? root.Get("trgLang")),
                    SourceLanguage = Languages.Tag(element.Get("source-language") ?? root.Get("srcLang")),
                };
            }
            else if ((element.Is("trans-unit") || element.Is("unit")) && IsWanted(xml.Open, root))
            {
                rows.Clear();
                AddRows(rows, xml.Load(), part, new InlineRules(xml.PreservesSpace, nativeCode, isPhrase));
                foreach (var row in rows)
                    yield return row;
            }
        }
    }

    private static bool IsPhrase(XElement element) =>
        element.Attributes().Any(attribute => attribute.IsNamespaceDeclaration && attribute.Value.Contains("memsource.com/mxlf"));

    // A unit inside bin-unit or a tool's own element is not part of the text; and the nearest word on translating counts.
    private static bool IsWanted(IReadOnlyList<XElement> open, XElement root)
    {
        string? translate = null;
        for (var depth = 0; depth < open.Count; depth++)
        {
            var element = open[depth];
            if (element.Name.Namespace != root.Name.Namespace)
                return false;
            translate = element.Get("translate") ?? translate;
        }
        return translate != "no" && open[^1].Get("restype") != "x-gettext-domain-header";
    }

    private static string? NativeCode(XElement code, XElement unit, Dictionary<string, string> definitions) =>
        code.Get("dataRef") is { } data
            ? unit.Child("originalData")?.Children("data").FirstOrDefault(entry => entry.Get("id") == data)?.Value
            : definitions.GetValueOrDefault(code.Get("id") ?? "");

    private static void AddRows(List<TestRow> rows, XElement unit, TestRow part, InlineRules rules)
    {
        var id = unit.Get("id") ?? unit.Get("resname") ?? throw unit.At().Fault(ErrorKind.InvalidTestSet, "The unit has no id.");
        var segments = unit.Is("unit")
            ? [.. unit.Children("segment").Select(segment => (segment.Get("id"), segment.Child("source"), segment.Child("target")))]
            : Segments(unit);
        var language = part.Language ?? Languages.Tag(unit.Child("target")?.GetXml("lang"));
        foreach (var segment in segments)
        {
            var ((source, sourceCodes), (target, codes)) = (InlineText.Of(segment.Source, rules), InlineText.Of(segment.Target, rules));
            rows.Add(
                part with
                {
                    Line = (segments.Length == 1 ? unit : segment.Target ?? segment.Source ?? unit).Line(),
                    Id = segments.Length == 1 ? id : $"{id}/{segment.Id ?? Numbers.Format(rows.Count + 1)}",
                    Unit = segments.Length == 1 ? null : id,
                    Language = language,
                    Source = segment.Source is null ? null : source,
                    SourceCodes = sourceCodes,
                    Candidate = target,
                    Codes = codes,
                    IsDraft = IsDraft(segment.Target) || (Characters.IsBlank(target) && !Characters.IsBlank(source)),
                }
            );
        }

        // Where the translator has changed the sentences' order, only the whole unit compares with another translation.
        if (rows.Count > 1 && TargetOrder(unit) is { } order && !order.SequenceEqual(order.Order()))
        {
            var whole = Sentences.Whole(rows, [.. rows.Zip(order).OrderBy(row => row.Second).Select(row => row.First)]);
            rows.Clear();
            rows.Add(whole);
        }
    }

    private static List<int>? TargetOrder(XElement unit) =>
        !unit.Is("unit")
            ? null
            :
            [
                .. unit.Elements()
                    .Where(part => part.Is("segment") || part.Is("ignorable"))
                    .Index()
                    .Where(part => part.Item.Is("segment"))
                    .Select(part => Numbers.TryParseCount(part.Item.Child("target")?.Get("order"), out var order) ? order : part.Index + 1),
            ];

    // Version 1.2 has the state on the target, and version 2 on the segment.
    private static bool IsDraft(XElement? target) =>
        target?.AncestorsAndSelf().Select(element => element.Get("state")).FirstOrDefault(state => state is not null)
            is "new"
                or "needs-translation"
                or "initial";

    /// <summary>Version 1.2 marks its segments in seg-source and target. A target with text outside them is taken whole.</summary>
    private static (string? Id, XElement? Source, XElement? Target)[] Segments(XElement unit)
    {
        var target = unit.Child("target");
        XElement[] sources = Marks(unit.Child("seg-source")),
            targets = Marks(target);
        if (sources.Length == 0 && targets.Length <= 1)
            return [(null, unit.Child("source"), target)];
        var isUnmarked =
            target is not null
            && target.DescendantNodes().OfType<XText>().Any(text => !Characters.IsBlank(text.Value) && !text.Ancestors().Any(IsMarkOrCode));
        if (isUnmarked)
            return [(null, unit.Child("source"), target)];
        if (sources.Length == 0)
            return [.. targets.Select(mark => (mark.Get("mid"), default(XElement), (XElement?)mark))];

        var byId = targets.ToLookup(mark => mark.Get("mid"));
        var sourcesById = sources.ToLookup(mark => mark.Get("mid"));
        var correspond = byId.Count == targets.Length && targets.All(mark => sourcesById[mark.Get("mid")].Count() == 1);
        return correspond
            ? [.. sources.Select(source => (source.Get("mid"), (XElement?)source, byId[source.Get("mid")].FirstOrDefault()))]
            : [(null, unit.Child("source") ?? unit.Child("seg-source"), target)];
    }

    private static XElement[] Marks(XElement? side) =>
        side is null || !side.HasElements
            ? []
            : [.. side.Descendants().Where(element => IsMark(element) && !element.Ancestors().Any(IsMarkOrCode))];

    private static bool IsMark(XElement element) => element.Is("mrk") && element.Get("mtype") == "seg";

    private static bool IsMarkOrCode(XElement element) =>
        IsMark(element) || InlineText.IsDeleted(element) || element.Name.LocalName is "ph" or "bpt" or "ept" or "it";
}
