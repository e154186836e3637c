using MtEval.Core.Formats.Tables;
using MtEval.Core.Formats.TestSets.Resources;

namespace MtEval.Core.Formats.TestSets;

/// <summary>Tells a file's format by its content. Markup is never taken for text, nor text for markup because of how it begins.</summary>
internal static class FormatList
{
    public static readonly Format Text = new("Text", "txt", "it looks like no other format", (_, _) => true, null);

    public static readonly Format Excel = new(
        "Excel",
        "xlsx xls",
        "it is a workbook",
        (head, _) => Workbook.IsOne(head.File, head.Bytes),
        TableRows.Read
    );

    /// <summary>The first that fits is taken.</summary>
    public static readonly ImmutableArray<Format> All =
    [
        Excel,
        new(
            "Package",
            "mqxlz sdlppx sdlrpx xlz",
            "it is a zip archive",
            (head, _) => Archive.IsOne(head.Bytes),
            (file, _) => PackageRows.Read(file)
        ),
        // The weighted n-gram script reads SGML as it is, and drops the tags itself.
        Text with
        {
            Fits = (head, options) => options.Input.WholeFiles && SgmlRows.Fits(head),
        },
        new("SGML", "sgm sgml", "it has NIST's tags", (head, _) => SgmlRows.Fits(head), (file, _) => SgmlRows.Read(file)),
        Xml("XLIFF", "xlf xliff sdlxliff mqxliff mxliff", head => head.Root == "xliff", (_, xml, _) => XliffRows.Read(xml)),
        Xml("TMX", "tmx", head => head.Root == "tmx", TmxRows.Read),
        Xml("WMT", "xml", head => head.Root is "dataset" or "mteval", (file, xml, _) => CampaignRows.Read(file, xml)),
        Xml("resx", "resx resw", ResxRows.Fits, (_, xml, _) => ResxRows.Read(xml)),
        Xml("Android", "xml", AndroidRows.Fits, (_, xml, _) => AndroidRows.Read(xml)),
        Xml("Qt", "ts", head => head.Root == "ts", (_, xml, _) => QtRows.Read(xml)),
        Xml("stringsdict", "stringsdict", StringsDictRows.Fits, (_, xml, _) => StringsDictRows.Read(xml)),
        Xml("XML", "", OtherXml.Fits, (_, xml, _) => throw OtherXml.Refusal(xml)),
        new(
            "xcstrings",
            "xcstrings",
            "its name or its members show it",
            (head, _) => StringCatalogueRows.Fits(head),
            StringCatalogueRows.Read
        ),
        new(
            "strings",
            "strings",
            "its name or its first entry shows it",
            (head, _) => AppleStringsRows.Fits(head),
            (file, _) => AppleStringsRows.Read(file)
        ),
        ByName("properties", "properties", (file, _) => PropertiesRows.Read(file)),
        ByName("YAML", "yml yaml", (file, _) => new YamlRows(file).Read()),
        ByName("Fluent", "ftl", FluentRows.Read),
        new(
            "JSONL",
            "jsonl ndjson",
            "its name says so",
            (head, _) => head.File.Extension is ".jsonl" or ".ndjson" && JsonRows.IsJson(head),
            TableRows.Read
        ),
        new("JSON", "json jsonc arb", "it begins as JSON does", (head, _) => JsonRows.IsJson(head), JsonResourceRows.ReadOrTable),
        new("PO", "po pot", "its name or its first entry shows it", (head, _) => PoRows.Fits(head), (file, _) => PoRows.Read(file)),
        new(
            "Subtitles",
            "srt vtt",
            "its name or its first cue shows it",
            (head, _) => SubtitleRows.Fits(head),
            (file, _) => SubtitleRows.Read(file)
        ),
        new("CoNLL-U", "conllu", "it begins with a word line", (head, _) => Conllu.IsWordLine(head.FirstLine), ConlluRows.Read),
        new(
            "TSV",
            "tsv tab",
            "it has columns",
            (head, options) => head.FirstLine.Contains('\t') && TableSigns.Show(head, options),
            TableRows.Read
        ),
        new("CSV", "csv", "it has columns", TableSigns.Show, TableRows.Read),
        Text,
    ];

    public static IEnumerable<string> Names => All.Where(format => format.Extensions != "").Select(format => format.Name).Distinct();

    /// <summary>By its name, or by an extension of its files.</summary>
    public static FSharpResult<Format, EvalError> Named(string name) =>
        All.FirstOrDefault(format => ColumnNames.Key(format.Name) == ColumnNames.Key(name) && format.Extensions != "") is { } named
            ? Result.Ok(named)
            : OfExtension($".{ColumnNames.Key(name)}")
                .OrFail(new EvalError(ErrorKind.InvalidOption, $"There is no format '{name}'. There are: {string.Join(", ", Names)}."));

    public static Format? OfExtension(string extension) => All.LastOrDefault(format => format.HasExtension(extension));

    /// <summary>Whether its name ends as those of programs' texts do, whose source is commonly the file without a language.</summary>
    public static bool IsResource(string path) =>
        Path.GetExtension(path).ToLowerInvariant()
            is ".resx"
                or ".resw"
                or ".properties"
                or ".json"
                or ".arb"
                or ".xml"
                or ".strings"
                or ".ftl"
                or ".yml";

    /// <summary>Whether a folder stands for this file. Much else is XML too, and TypeScript has Qt's ending, so there the content decides.</summary>
    public static bool IsKnown(InputFile file)
    {
        if (file.Extension == ".ts")
            return Result.Of(() => new FileHead(file).Root) is { IsOk: true, ResultValue: "ts" };
        if (file.Extension != ".xml")
            return OfExtension(file.Extension) is not null;
        var head = new FileHead(file);
        var options = new ReadOptions(new TestSetInput(), Side.Unstated);
        return Result.Of(() => All.First(format => format.Fits(head, options))) is not { IsOk: true, ResultValue.Extensions: "" };
    }

    /// <summary>The file's format, which goes into the notes with its encoding.</summary>
    public static Format Recognise(InputFile file, ReadOptions options)
    {
        var head = new FileHead(file);
        var format = options.Format ?? All.First(format => format.Fits(head, options));
        var givenBy = options.Input.AsText ? "-AsText" : "-Format";
        options.Decide(
            options.Format is null
                ? new Decision(Subject.Format, format.Name, format.Evidence)
                : Decision.Given(Subject.Format, format.Name, givenBy)
        );
        if (format.Read is null && options.Format is null)
            PlainLines.Examine(head);
        if (format != Excel && !Archive.IsOne(head.Bytes) && head is { Text: not null, Encoding: { } encoding })
            options.Decide(EncodingOf(file, encoding));
        return format;
    }

    private static Decision EncodingOf(InputFile file, System.Text.Encoding encoding) =>
        encoding.CodePage == file.Encoding?.CodePage
            ? Decision.Given(Subject.Encoding, encoding.WebName, "-Encoding")
            : new Decision(Subject.Encoding, encoding.WebName, "its bytes show it");

    private static Format ByName(string name, string extensions, Func<InputFile, ReadOptions, IEnumerable<TestRow>> read) =>
        new(name, extensions, "its name says so", (head, _) => extensions.Split(' ').Contains(head.File.Extension.TrimStart('.')), read);

    private static Format Xml(
        string name,
        string extensions,
        Func<FileHead, bool> fits,
        Func<InputFile, XmlInput, ReadOptions, IEnumerable<TestRow>> read
    ) =>
        new(
            name,
            extensions,
            "its root element shows it",
            (head, _) => fits(head),
            (file, options) => XmlInput.Read(file, xml => read(file, xml, options))
        );
}
