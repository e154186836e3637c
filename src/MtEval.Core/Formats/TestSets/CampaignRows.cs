using System.Xml.Linq;
using MtEval.Core.Runtime;

namespace MtEval.Core.Formats.TestSets;

/// <summary>The XML of the evaluation campaigns.</summary>
internal static class CampaignRows
{
    public static IEnumerable<TestRow> ReadWmt(InputFile file, XElement dataset)
    {
        // Test suites travel with a WMT test set but are no part of its scores.
        var suites = dataset.All("doc").Count(IsSuite);
        if (suites > 0)
            file.Context.Warn($"{file.Name} has {suites} test-suite documents, which are left out.");
        return from document in dataset.All("doc")
               where !IsSuite(document)
               from version in document.Elements()
               where version.Is("src") || version.Is("ref") || version.Is("hyp")
               from row in Segments(
                   file,
                   version,
                   document.Get("id"),
                   version.Name.LocalName,
                   version.Get("system") ?? version.Get("translator") ?? ""
               )
               select row;

        static bool IsSuite(XElement document) => document.Get("testsuite") is not null;
    }

    public static IEnumerable<TestRow> ReadNist(InputFile file, XElement mteval, TestSetOptions options) =>
        from set in mteval.Elements()
        from document in set.All("doc")
        from row in Segments(
            file,
            document,
            document.Get("docid"),
            set.Name.LocalName,
            set.Get("sysid") ?? set.Get("refid") ?? document.Get("sysid") ?? options.Name
        )
        select row;

    /// <summary>A segment's row, by the name of the element that holds it.</summary>
    public static TestRow Row(Location at, string id, string? document, string holder, string author, string text) =>
        holder.ToLowerInvariant() switch
        {
            "src" or "srcset" => new TestRow(at, id, document) { Source = text },
            var other => new TestRow(at, id, document).With(text, author, isReference: other is "ref" or "refset"),
        };

    private static IEnumerable<TestRow> Segments(InputFile file, XElement parent, string? document, string holder, string author) =>
        parent
            .All("seg")
            .Select(
                (segment, index) =>
                    Row(file.At(segment), segment.Get("id") ?? Numbers.Format(index + 1), document, holder, author, segment.Value)
            );
}
