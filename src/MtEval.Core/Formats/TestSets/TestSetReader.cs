using System.Text.RegularExpressions;
using MtEval.Core.Formats.Tables;

namespace MtEval.Core.Formats.TestSets;

internal enum Format
{
    Lines,
    Table,
    Json,
    Xml,
    Sgml,
    Package,
    Gettext,
    Subtitles,
    Conllu,
}

/// <summary>Tells a file's format by its content, and reads it. Markup is never taken for text, nor text for markup because of how it begins.</summary>
internal static class TestSetReader
{
    /// <summary>The rows, lazily; null where the file is plain lines.</summary>
    public static IEnumerable<TestRow>? Read(InputFile file, ReadOptions options) =>
        FormatOf(file, options) switch
        {
            Format.Table => TableRows.Read(file, options),
            Format.Package => ReadPackage(file, options),
            Format.Xml => ReadXml(file, options),
            Format.Sgml => SgmlRows.Read(file),
            Format.Json => JsonResourceRows.TryRead(file, options) ?? TableRows.Read(file, options),
            Format.Gettext => PoRows.Read(file),
            Format.Subtitles => SubtitleRows.Read(file),
            Format.Conllu => ConlluRows.Read(file, options.Input.UnitColumns),
            _ => null,
        };

    public static Format FormatOf(InputFile file, ReadOptions options)
    {
        if (options.Input.AsText)
            return Format.Lines;
        var bytes = file.FirstBytes(4);
        if (Workbook.IsOne(file, bytes))
            return Format.Table;
        if (Archive.IsOne(bytes))
            return Format.Package;

        var head = file.Head();
        if (head.Text.AsSpan().TrimStart() is ['<', ..] && MarkupFormat(file, head, options) is { } markup)
            return markup;
        var lines = WholeLines(head);
        var first = lines.FirstOrDefault(line => line[0] != '#') ?? "";
        var format =
            JsonRows.IsJson(file, head) ? Format.Json
            : file.Extension is ".po" or ".pot" || PoRows.Begins(first) ? Format.Gettext
            : file.Extension is ".srt" or ".vtt" || SubtitleRows.Begins(first, lines.ElementAtOrDefault(1) ?? "") ? Format.Subtitles
            : Conllu.IsWordLine(first) ? Format.Conllu
            : IsTable(file, lines, options) ? Format.Table
            : Format.Lines;
        if (format == Format.Lines)
            PlainLines.Examine(file, head.Text, lines);
        return format;
    }

    /// <summary>Whether the file is a translation memory, whose direction depends on the other files.</summary>
    public static bool IsMemory(InputFile file) => Result.Of(() => RootOf(file.Head().Text) == "tmx") is { IsOk: true, ResultValue: true };

    /// <summary>Those that are not blank, lazily, since the first mostly tells enough.</summary>
    private static IEnumerable<string> WholeLines((string Text, bool IsWhole) head)
    {
        var (text, lineEnd) = (head.Text, head.Text.Contains('\n') ? '\n' : '\r');
        for (int start = 0, end = 0; end >= 0; start = end + 1)
        {
            var line =
                (end = text.IndexOf(lineEnd, start)) >= 0 ? text[start..end]
                : head.IsWhole || start == 0 ? text[start..]
                : "";
            if (!Characters.IsBlank(line))
                yield return line.TrimEnd('\r');
        }
    }

    /// <summary>The name of the first element, past any declaration, comments and DTD.</summary>
    private static string RootOf(string text) =>
        Regex
            .Match(
                text,
                @"^(?>\s+|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*(?:\[.*?\])?\s*>)*<(?:[\w.-]+:)?([A-Za-z][\w.-]*)(?=[\s/>]|$)",
                RegexOptions.Singleline | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
            )
            .Groups[1]
            .Value.ToLowerInvariant();

    private static Format? MarkupFormat(InputFile file, (string Text, bool IsWhole) head, ReadOptions options)
    {
        var (root, text) = (RootOf(head.Text), head.Text.TrimStart());
        if (
            root is "srcset" or "refset" or "tstset"
            || (root is "doc" or "seg" or "p" && Regex.IsMatch(text, @"<seg[\s>]", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant))
        )
        {
            // The weighted n-gram script reads such files as they are, and drops their tags itself.
            return options.Input.WholeFiles ? Format.Lines : Format.Sgml;
        }

        var isDeclared =
            text.StartsWith("<?xml", StringComparison.Ordinal)
            || text.StartsWith("<!DOCTYPE", StringComparison.OrdinalIgnoreCase)
            || file.Extension is ".xml" or ".tmx" or ".resx" or ".resw" or ".html"
            || IsXliffName(file.Name);
        var isKnown =
            root is "xliff" or "tmx" or "dataset" or "mteval" or "html"
            || (root == "root" && (text.Contains("<data ") || text.Contains("<resheader ")));

        // Lines with tags in them are text, but not lines that one element encloses from a line of its own.
        bool IsOneElement() =>
            root.Length > 3
            && Regex.IsMatch(text, @"^<[^<>]*>\s*\n\s*<")
            && (!head.IsWhole || text.TrimEnd().EndsWith($"</{root}>", StringComparison.OrdinalIgnoreCase));
        return isDeclared || isKnown || IsOneElement() ? Format.Xml : null;
    }

    private static IEnumerable<TestRow> ReadXml(InputFile file, ReadOptions options)
    {
        using var xml = new XmlInput(file, ErrorKind.InvalidTestSet);
        var rows = !xml.Next()
            ? []
            : xml.Current.Name.LocalName.ToLowerInvariant() switch
            {
                "dataset" or "mteval" => CampaignRows.Read(file, xml),
                "tmx" => TmxRows.Read(file, xml, options),
                "xliff" => XliffRows.Read(xml),
                "root" => ResxRows.Read(xml),
                var other => throw xml
                    .Current.At()
                    .Fault(
                        ErrorKind.InvalidTestSet,
                        $"XML with the root <{other}> is not XLIFF, TMX, resx, WMT's or NIST's. To score its lines as they are, give -AsText."
                    ),
            };
        foreach (var row in rows)
            yield return row;
    }

    private static bool IsXliffName(string name) => Path.GetExtension(name).ToLowerInvariant() is ".xlf" or [.., 'x', 'l', 'i', 'f', 'f'];

    // A project package has each file once for every language, the untranslated source among them.
    private static IEnumerable<TestRow> ReadPackage(InputFile file, ReadOptions options)
    {
        var names = Archive.Names(file);
        InputFile[] parts =
        [
            .. names
                .Where(name => IsXliffName(name) && !name.StartsWith("__MACOSX", StringComparison.Ordinal))
                .Order(StringComparer.Ordinal)
                .Select(name => Archive.Entry(file, name)),
        ];
        if (parts.Length == 0)
        {
            throw file.At(0)
                .Fault(
                    ErrorKind.InvalidTestSet,
                    $"This zip archive is not an Excel workbook and holds no XLIFF file. Unpack it, or save it as xlsx or CSV. It holds: {string.Join(", ", names.Take(5))}{(names.Length > 5 ? ", ..." : "")}"
                );
        }
        var translated =
            parts.Length == 1 ? parts : Array.FindAll(parts, part => ReadXml(part, options).FirstOrDefault()?.Language is not null);
        return (translated.Length > 0 ? translated : parts).SelectMany(part => ReadXml(part, options));
    }

    // A sentence may well be "Translation" or have a comma in it, so a file that is not named as a table must show that it is one.
    private static bool IsTable(InputFile file, IEnumerable<string> lines, ReadOptions options)
    {
        var isNamedSo = file.Extension is ".csv" or ".tsv" or ".tab";
        var isExpected = isNamedSo || (options.ExpectsStructure && file.Extension != ".txt");
        if (
            options.Input.Layout.NamesColumns
            && (isExpected || options.Side is Side.Unstated or Side.Candidates)
            && file.Extension != ".txt"
        )
        {
            return true;
        }

        foreach (var (index, line) in lines.Take(isExpected ? 20 : 1).Index())
        {
            foreach (var separator in "\t;,")
            {
                var row = new Row(0, [.. line.Split(separator).Select(cell => cell.Trim(' ', '"'))]);
                var known = row.Cells.Count(cell => cell.Length < 30 && cell is [.., not ('.' or '!' or '?')] && ColumnNames.IsKnown(cell));
                var isPlausible =
                    row.Cells.Length == 1
                        ? isExpected && known == 1 && (index == 0 || isNamedSo)
                        : isExpected
                            || (lines.Skip(1).Take(1).All(next => next.Contains(separator)) && known >= (separator == '\t' ? 1 : 2));
                if (
                    (known > 0 || separator == '\t' || isExpected)
                    && isPlausible
                    && (TableRows.IsHeader(row, options.Input.Layout) || (options.Side == Side.Sources && known > 0))
                )
                {
                    return true;
                }
            }
        }

        // Without a header, it is still a table if every line has as many cells; reading it then says what is missing.
        return isExpected
            && lines.ToArray() is [var first, _, ..] all
            && ";,".Any(separator =>
                CellCount(first, separator) is > 1 and var count
                && all.All(line => CellCount(line, separator) == count)
                && !first.Contains($"{separator} ")
            );
    }

    private static int CellCount(string line, char separator) =>
        1 + line.Split('"').Where((_, part) => part % 2 == 0).Sum(part => part.AsSpan().Count(separator));
}
