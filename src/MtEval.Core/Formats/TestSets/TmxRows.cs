namespace MtEval.Core.Formats.TestSets;

/// <summary>A translation memory. Its translations are references, unless it is given as candidates.</summary>
internal static class TmxRows
{
    public static IEnumerable<TestRow> Read(InputFile file, XmlInput xml, ReadOptions options)
    {
        var variants = new Variants(options);
        var stated = default(string);
        while (xml.Next())
        {
            if (xml.Current.Is("header"))
                stated = SourceLanguage(xml.Current.Get("srclang"));
            if (!xml.Current.Is("tu"))
                continue;

            var rules = new InlineRules(xml.PreservesSpace);
            var unit = xml.Load();
            var texts = new List<Variant>();
            foreach (var variant in unit.Children("tuv"))
            {
                // Before version 1.3 the attribute had no prefix.
                var language = Languages.Tag(variant.GetXml("lang") ?? variant.Get("lang"))
                    ?? throw variant.At().Fault(ErrorKind.InvalidTestSet, "The variant has no xml:lang.");
                var (text, codes) = InlineText.Of(variant.Child("seg"), rules);
                texts.Add(new Variant(language, text, codes));
            }

            var row = new TestRow { Line = unit.Line(), Id = unit.Get("tuid") is { Length: > 0 } id ? id : null };
            foreach (
                var translated in variants.Rows(row, texts, SourceLanguage(unit.Get("srclang")) ?? stated, options.Side != Side.Candidates)
            )
            {
                yield return translated;
            }
        }
        variants.Conclude(file);
    }

    private static string? SourceLanguage(string? stated) => stated is null || stated.Contains('*') ? null : Languages.Tag(stated);
}
