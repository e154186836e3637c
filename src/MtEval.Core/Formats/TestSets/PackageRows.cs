namespace MtEval.Core.Formats.TestSets;

/// <summary>A translation tool's zip archive of XLIFF files.</summary>
internal static class PackageRows
{
    public static bool IsXliffName(string name) => Path.GetExtension(name).ToLowerInvariant() is ".xlf" or [.., 'x', 'l', 'i', 'f', 'f'];

    public static IEnumerable<TestRow> Read(InputFile file)
    {
        var names = Archive.Names(file);
        var parts = names
            .Where(name => IsXliffName(name) && !name.StartsWith("__MACOSX", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .Select(name => XmlInput.Read(Archive.Entry(file, name), XliffRows.Read))
            .ToList();
        if (parts.Count == 0)
        {
            var held = string.Join(", ", names.Take(5)) + (names.Length > 5 ? ", ..." : "");
            throw file.At(0)
                .Fault(
                    ErrorKind.InvalidTestSet,
                    $"This zip archive is not an Excel workbook and holds no XLIFF file. Unpack it, or save it as xlsx or CSV. It holds: {held}"
                );
        }

        // A project package has each file once for every language, the untranslated source among them.
        var translated = parts.Count == 1 ? parts : parts.FindAll(rows => rows.FirstOrDefault()?.Language is not null);
        return (translated.Count > 0 ? translated : parts).SelectMany(rows => rows);
    }
}
