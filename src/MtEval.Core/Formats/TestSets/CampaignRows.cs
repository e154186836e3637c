namespace MtEval.Core.Formats.TestSets;

/// <summary>The XML of the evaluation campaigns: WMT's and NIST's.</summary>
internal static class CampaignRows
{
    public static IEnumerable<TestRow> Read(InputFile file, XmlInput xml)
    {
        var suites = 0;
        var position = 0;
        var sourceLanguage = default(string);
        while (xml.Next())
        {
            if (xml.Current.Is("doc") && xml.Current.Get("testsuite") is not null)
            {
                // Test suites travel with a WMT test set but are no part of its scores.
                suites++;
                xml.Load();
            }
            else if (xml.Current.Name.LocalName.ToLowerInvariant() is "doc" or "src" or "ref" or "hyp")
            {
                position = 0;
                sourceLanguage = xml.Current.Is("src") ? xml.Current.Get("lang") : sourceLanguage;
            }
            else if (xml.Current.Is("seg") && xml.Open.LastOrDefault(element => IsHolder(element.Name.LocalName)) is { } holder)
            {
                var document = xml.Enclosing("doc");
                var preserves = xml.PreservesSpace;
                var segment = xml.Load();
                var row = new TestRow
                {
                    Line = segment.Line(),
                    Id = segment.Get("id") ?? Numbers.Format(++position),
                    Document = document?.Get("docid") ?? document?.Get("id"),
                    Labels = (document?.Get("domain") ?? document?.Get("genre")) is { } domain ? ["Domain", domain] : [],
                    Language = Languages.Tag(holder.Get("trglang") ?? holder.Get("lang") ?? holder.Get("language")),
                    SourceLanguage = Languages.Tag(holder.Get("srclang") ?? sourceLanguage),
                };
                var author = holder.Get("system")
                    ?? holder.Get("translator")
                    ?? holder.Get("sysid")
                    ?? holder.Get("refid")
                    ?? document?.Get("sysid");
                yield return Row(
                    row,
                    holder.Name.LocalName,
                    author,
                    InlineText.Of(segment, new InlineRules(preserves || !segment.Value.Contains('\n'))).Text
                );
            }
        }
        if (suites > 0)
            file.Context.Warn($"{file.Name} has {suites} test-suite documents, which are left out.");
    }

    /// <summary>A segment's row, by the name of the element that holds it.</summary>
    public static TestRow Row(TestRow row, string holder, string? author, string text) =>
        holder.ToLowerInvariant() switch
        {
            "src" or "srcset" => row with { Source = text, Language = null },
            var other => row.With(text, author, isReference: other is "ref" or "refset") with
            {
                Language = row.Language == "any" ? null : row.Language,
                SourceLanguage = row.SourceLanguage == "any" ? null : row.SourceLanguage,
            },
        };

    private static bool IsHolder(string name) => name.ToLowerInvariant() is "src" or "ref" or "hyp" or "srcset" or "refset" or "tstset";
}
