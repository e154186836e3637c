using System.Globalization;
using System.IO.Compression;
using System.Security;
using System.Text;
using System.Text.Json;

namespace MtEval.PropertyTests;

/// <summary>One segment's translation, as a test writes it into a file.</summary>
public sealed record Line(string Id, string Source, string Text, string Language = "de");

/// <summary>Writes translations in each format, apart from the code that reads them.</summary>
internal static class Written
{
    /// <summary>Each format's writer, and whether it keeps ids and sources.</summary>
    public static Dictionary<string, (Func<Line[], string> Write, bool HasIds, bool HasSources)> Formats { get; } =
        new()
        {
            ["xlf"] = (lines => Xliff(lines), true, true),
            ["xliff"] = (
                lines =>
                    $"<xliff xmlns='urn:oasis:names:tc:xliff:document:2.0' srcLang='en' trgLang='{lines[0].Language}'><file id='f'>{Each(lines, line => $"<unit id='{line.Id}'><segment><source>{Xml(line.Source)}</source><target>{Xml(line.Text)}</target></segment></unit>")}</file></xliff>",
                true,
                true
            ),
            ["tmx"] = (
                lines =>
                    $"<tmx><header srclang='en'/><body>{Each(lines, line => $"<tu><tuv xml:lang='en'><seg>{Xml(line.Source)}</seg></tuv><tuv xml:lang='{line.Language}'><seg>{Xml(line.Text)}</seg></tuv></tu>")}</body></tmx>",
                false,
                true
            ),
            ["csv"] = (
                lines =>
                    "Id,Source,Target,Language\n" + Each(lines, line => $"{line.Id},{Csv(line.Source)},{Csv(line.Text)},{line.Language}"),
                true,
                true
            ),
            ["tsv"] = (lines => "Id\tTarget\n" + Each(lines, line => $"{line.Id}\t{Csv(line.Text)}"), true, false),
            ["jsonl"] = (
                lines => Each(lines, line => JsonSerializer.Serialize(new { id = line.Id, translation = line.Text })),
                true,
                false
            ),
            ["json"] = (lines => JsonSerializer.Serialize(lines.ToDictionary(line => line.Id, line => line.Text)), true, false),
            ["resx"] = (
                lines =>
                    $"<root>{Each(lines, line => $"<data name='{line.Id}' xml:space='preserve'><value>{Xml(line.Text)}</value></data>")}</root>",
                true,
                false
            ),
            ["po"] = (
                lines =>
                    Each(lines, line =>
                        $"#: main.c\nmsgid {Po(line.Source)}\nmsgstr \"\"\n{string.Join('\n', line.Text.EnumerateRunes().Chunk(7).Select(piece => Po(string.Concat(piece))))}\n"
                    ),
                false,
                true
            ),
            ["xml"] = (
                lines => $"<resources>{Each(lines, line => $"<string name='{line.Id}'>{Xml(Po(line.Text))}</string>")}</resources>",
                true,
                false
            ),
            ["strings"] = (lines => Each(lines, line => $"/* a note */ {Po(line.Id)} = {Po(line.Text)};"), true, false),
            ["stringsdict"] = (
                lines =>
                    $"<plist><dict>{Each(lines, line => $"<key>{line.Id}</key><dict><key>NSStringLocalizedFormatKey</key><string>{Xml(line.Text)}</string></dict>")}</dict></plist>",
                true,
                false
            ),
            ["xcstrings"] = (
                lines => JsonSerializer.Serialize(new { sourceLanguage = "en", strings = lines.ToDictionary(line => line.Id, Localized) }),
                true,
                true
            ),
            ["properties"] = (
                lines => Each(lines, line => $"# a note\n{line.Id} = \\\n  {string.Concat(line.Text.Select(c => $"\\u{(int)c:x4}"))}"),
                true,
                false
            ),
            ["yml"] = (
                lines =>
                    Each(lines, line =>
                        $"{line.Id}: \"{string.Concat(line.Text.EnumerateRunes().Select(rune => $"\\U{rune.Value:x8}"))}\" # a note"
                    ),
                true,
                false
            ),
            ["ftl"] = (lines => Each(lines, line => $"# a note\n{line.Id.Replace(".", " =\n  .")} =\n    {line.Text}"), true, false),
            ["ts"] = (
                lines =>
                    $"<TS language='{lines[0].Language}'><context><name>Main</name>{Each(lines, line => $"<message id='{line.Id}'><source>{Xml(line.Source)}</source><translation>{Xml(line.Text)}</translation></message>")}</context></TS>",
                true,
                true
            ),
            ["srt"] = (lines => Each(lines, (line, i) => $"{i + 1}\n{Cue(i, ',')}\n<i>{line.Text}</i>\n"), false, false),
            ["vtt"] = (
                lines => "WEBVTT\n\nNOTE made up\n\n" + Each(lines, (line, i) => $"{Cue(i, '.')} align:start\n<v Ann>{Xml(line.Text)}\n"),
                false,
                false
            ),
            ["txt"] = (lines => Each(lines, line => line.Text), false, false),
        };

    public static InputFile File(string name, Line[] lines) => FileOf(Formats[name.Split('.')[^1]].Write(lines), name);

    public static string Xliff(IEnumerable<Line> lines, string original = "guide") =>
        $"<xliff version='1.2'>{Each([.. lines.GroupBy(line => line.Language)], part => $"<file original='{original}' source-language='en' target-language='{part.Key}'><body>{Each([.. part], line => $"<trans-unit id='{line.Id}'><source>{Xml(line.Source)}</source><target>{Xml(line.Text)}</target></trans-unit>")}</body></file>")}</xliff>";

    public static byte[] Zip(params (string Name, string Text)[] entries)
    {
        var packed = new MemoryStream();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in entries)
            {
                using var entry = archive.CreateEntry(name).Open();
                entry.Write(Encoding.UTF8.GetBytes(text));
            }
        }
        return packed.ToArray();
    }

    /// <summary>A workbook of sheets whose rows are given as XML. Style 1 shows a percentage, and style 2 three digits.</summary>
    public static InputFile Workbook(params (string Name, string State, string Xml)[] sheets)
    {
        const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main",
            Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        return FileOf(
            Zip([
                (
                    "xl/workbook.xml",
                    $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>{Each(sheets, (sheet, i) => $"<sheet name='{sheet.Name}' sheetId='{i + 1}' state='{sheet.State}' r:id='r{i}'/>")}</sheets></workbook>"
                ),
                (
                    "xl/_rels/workbook.xml.rels",
                    $"<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'><Relationship Id='s' Type='{Relations}/styles' Target='styles.xml'/>{Each(sheets, (_, i) => $"<Relationship Id='r{i}' Type='{Relations}/worksheet' Target='worksheets/{i}.xml'/>")}</Relationships>"
                ),
                (
                    "xl/styles.xml",
                    $"<styleSheet xmlns='{Main}'><numFmts><numFmt numFmtId='164' formatCode='000'/></numFmts><cellXfs><xf numFmtId='0'/><xf numFmtId='9' applyNumberFormat='1'/><xf numFmtId='164' applyNumberFormat='1'/></cellXfs></styleSheet>"
                ),
                .. sheets.Select((sheet, i) => ($"xl/worksheets/{i}.xml", $"<worksheet xmlns='{Main}'>{sheet.Xml}</worksheet>")),
            ]),
            name: "book.xlsx"
        );
    }

    /// <summary>Rows of cells separated by commas. A cell such as 0.5@1 is a number in style 1.</summary>
    public static string Cells(params string[] rows) =>
        $"<sheetData>{Each(rows, (row, r) => $"<row r='{r + 1}'>{string.Concat(row.Split(',').Select((cell, c) => cell == "" ? "" : cell.Split('@') is [var value, var style] ? $"<c r='{(char)('A' + c)}{r + 1}' s='{style}'><v>{value}</v></c>" : $"<c r='{(char)('A' + c)}{r + 1}' t='inlineStr'><is><t>{cell}</t></is></c>"))}</row>")}</sheetData>";

    private static string Each<T>(T[] items, Func<T, string> write) => Each(items, (item, _) => write(item));

    private static string Each<T>(T[] items, Func<T, int, string> write) => string.Concat(items.Select((item, i) => write(item, i) + "\n"));

    private static object Localized(Line line) =>
        new
        {
            localizations = new[] { ("en", line.Source), (line.Language, line.Text) }.ToDictionary(
                side => side.Item1,
                side => new { stringUnit = new { value = side.Item2 } }
            ),
        };

    private static string Xml(string text) => SecurityElement.Escape(text);

    private static string Csv(string text) => $"\"{text.Replace("\"", "\"\"")}\"";

    private static string Po(string text) => $"\"{text.Replace("\\", "\\\\").Replace("\"", "\\\"")}\"";

    private static string Cue(int index, char mark) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"{TimeSpan.FromSeconds(2 * index):hh\\:mm\\:ss}{mark}000 --> {TimeSpan.FromSeconds(2 * index + 1):hh\\:mm\\:ss}{mark}500"
        );
}
