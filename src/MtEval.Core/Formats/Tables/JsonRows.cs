using System.Text.Json;
using System.Text.RegularExpressions;

namespace MtEval.Core.Formats.Tables;

/// <summary>JSON objects as a table, with a header on line 0. A nested value's column is its path, and an array's items have 2, 3 and so on after the name.</summary>
internal static class JsonRows
{
    /// <summary>Text that merely begins with a bracket is not JSON, and JSON that is broken further on still is.</summary>
    public static bool IsJson(FileHead head)
    {
        var isNamedSo = head.File.Extension is ".json" or ".jsonl" or ".ndjson" or ".arb" or ".jsonc";

        return head.Text.AsSpan().TrimStart() switch
        {
            ['{' or '[' or '"', ..] or ['/', '/' or '*', ..] when isNamedSo => true,
            ['{' or '[', ..] => Regex.IsMatch(head.Text, """^\s*(\[\s*)?\{\s*"[^"\n]*"\s*:""")
                || (Regex.IsMatch(head.Text, """^\s*\[\s*("|\[\s*")""") && JsonValues.Begins(head.Text, head.IsWhole)),
            _ => false,
        };
    }

    /// <summary>The file is read once for its columns, since any row may bring a new one.</summary>
    public static Func<IEnumerable<Row>> Read(InputFile file)
    {
        var columns = new OrderedDictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        foreach (var _ in Rows(file, columns, readsValues: false)) { }
        var header = new Row(0, [.. columns.Keys]);
        return () => Rows(file, columns, readsValues: true).Prepend(header);
    }

    /// <summary>The column of a path that counts an array's items from 0, as choices.0.text or choices[0].text.</summary>
    public static string ColumnOf(string path) =>
        path.AsSpan().ContainsAny('.', '[')
            ? Regex.Replace(path, @"(?:\.([0-9]{1,6})|\[([0-9]{1,6})\])(?=$|[.\[])", item =>
                Numbers.TryParseCount(item.Value.Trim('.', '[', ']'), out var index) && index > 0 ? $" {index + 1}" : ""
            )
            : path;

    /// <summary>Whether an object holds many rows: arrays of objects under one key or under each system's name, or an array for each column.</summary>
    public static bool HoldsRows(JsonElement value) => Lists(value).Count > 0 || Columns(value).Count > 0;

    private static List<JsonProperty> Lists(JsonElement value) =>
        value
            .EnumerateObject()
            .Any(property => ColumnNames.IsTranslation(property.Name) && property.Value.ValueKind == JsonValueKind.String)
            ? []
            :
            [
                .. value
                    .EnumerateObject()
                    .Where(property =>
                        property.Value is { ValueKind: JsonValueKind.Array } list
                        && list.EnumerateArray().FirstOrDefault() is { ValueKind: JsonValueKind.Object } first
                        && !ColumnNames.IsReference(property.Name)
                        && first.EnumerateObject().Any(member => ColumnNames.IsTranslation(member.Name))
                    ),
            ];

    private static List<JsonProperty> Columns(JsonElement value) =>
        value.EnumerateObject().ToList() is [var first, ..] all
        && all.Exists(property => ColumnNames.IsTranslation(Singular(property.Name)) && !ColumnNames.IsReference(property.Name))
        && all.TrueForAll(property =>
            property.Value.ValueKind == JsonValueKind.Array && property.Value.GetArrayLength() == first.Value.GetArrayLength()
        )
            ? all
            : [];

    private static string Singular(string name) =>
        name == "hypotheses" ? "hypothesis"
        : ColumnNames.IsKnown(name) ? name
        : name.TrimEnd('s');

    private static IEnumerable<Row> Rows(InputFile file, OrderedDictionary<string, int> columns, bool readsValues)
    {
        var cells = new List<string>();
        var count = 0;
        return JsonValues.Read(file, ErrorKind.InvalidTable, RowsIn, opensArray: true).SelectMany(rows => rows);

        Row[] RowsIn(JsonElement value, Location at)
        {
            if (value.ValueKind == JsonValueKind.String)
                return [ToRow(at, () => Add(ColumnNames.Candidate[0], value))];
            if (value.ValueKind != JsonValueKind.Object)
            {
                throw at.Fault(
                    ErrorKind.InvalidTable,
                    "The JSON value is neither an object nor a string. For lists of candidates, use Import-NBestList."
                );
            }

            if (count++ > 0 || !HoldsRows(value))
                return [ToRow(at, () => Add("", value))];
            if (Columns(value) is [_, ..] arrays)
            {
                var items = arrays.ConvertAll(column => column.Value.EnumerateArray().ToArray());
                return
                [
                    .. Enumerable
                        .Range(0, items[0].Length)
                        .Select(row =>
                            ToRow(at, () =>
                                arrays.Index().ToList().ForEach(column => Add(Singular(column.Item.Name), items[column.Index][row]))
                            )
                        ),
                ];
            }

            // COMET's output has the rows of each system under its file's name.
            var lists = Lists(value);
            var systems =
                lists.Count > 1
                || lists[0].Name.AsSpan().ContainsAny("./")
                || lists[0].Value[0].Find("mt") is not null && lists[0].Value[0].Find("COMET") is not null
                    ? SystemNames.For(lists.ConvertAll(list => list.Name))
                    : null;
            return
            [
                .. lists.SelectMany(
                    (list, l) =>
                        list
                            .Value.EnumerateArray()
                            .Select(item => ToRow(at, () =>
                                {
                                    if (systems is not null)
                                        Set(ColumnNames.System[0], systems[l]);
                                    Add("", item);
                                }))
                ),
            ];
        }

        Row ToRow(Location at, Action fill)
        {
            cells.Clear();
            fill();
            return new Row(at.Line, [.. cells]);
        }

        void Add(string path, JsonElement value)
        {
            if (value.ValueKind == JsonValueKind.Object)
            {
                foreach (var property in value.EnumerateObject())
                    Add(path == "" ? property.Name : $"{path}.{property.Name}", property.Value);
            }
            else if (value.ValueKind == JsonValueKind.Array)
            {
                foreach (var (index, item) in value.EnumerateArray().Index())
                    Add(index == 0 ? path : $"{path} {index + 1}", item);
            }
            else
            {
                Set(path, readsValues ? value.ToString() : "");
            }
        }

        void Set(string name, string text)
        {
            columns.TryAdd(name, 0, out var column);
            while (cells.Count <= column)
                cells.Add("");
            cells[column] = text;
        }
    }
}
