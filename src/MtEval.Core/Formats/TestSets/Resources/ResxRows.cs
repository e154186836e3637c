namespace MtEval.Core.Formats.TestSets.Resources;

/// <summary>.NET's resources. An entry's name is its id, and entries that are not text are left out.</summary>
internal static class ResxRows
{
    public static bool Fits(FileHead head) =>
        head.Root == "root" && (OtherXml.Fits(head) || head.Text.Contains("<data ") || head.Text.Contains("<resheader "));

    public static IEnumerable<TestRow> Read(XmlInput xml)
    {
        while (xml.Next())
        {
            if (xml.Open.Count != 2 || !xml.Current.Is("data"))
                continue;
            var entry = xml.Load();
            var name = entry.Get("name") ?? throw entry.At().Fault(ErrorKind.InvalidTestSet, "The entry has no name.");

            // The forms designer keeps each control's name and type in entries that begin with >>.
            var isText =
                entry.Get("mimetype") is null
                && entry.Get("type")?.Split(',')[0] is null or "System.String"
                && !name.StartsWith(">>", StringComparison.Ordinal);
            if (isText)
            {
                yield return new TestRow
                {
                    Line = entry.Line(),
                    Id = name,
                    IsResource = true,
                    Candidate = InlineText.Of(entry.Child("value"), new InlineRules(PreservesSpace: false)).Text,
                };
            }
        }
    }
}
