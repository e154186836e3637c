using System.Text.Json;
using MtEval.Core.Formats.Tables;

namespace MtEval.Core.Formats.TestSets;

/// <summary>An application's texts as one JSON object. The path of keys is the id, and entries that are not text are left out.</summary>
internal static class JsonResourceRows
{
    private static readonly string[] Notes = ["description", "placeholders", "comment", "context", "meaning"];

    /// <summary>The file is a table instead where it is several values, or one that is a row or holds rows.</summary>
    public static IEnumerable<TestRow> ReadOrTable(InputFile file, ReadOptions options)
    {
        if (options.Input.Layout.NamesColumns || new FileHead(file).First == '[')
            return TableRows.Read(file, options);
        var values = JsonValues.Read(file, ErrorKind.InvalidTable, (value, at) => IsResource(value, options) ? Rows(value, at) : null);
        return values.Take(2).ToList() is [{ } only] ? only : TableRows.Read(file, options);
    }

    private static bool IsResource(JsonElement value, ReadOptions options) =>
        value.ValueKind == JsonValueKind.Object
        && !JsonRows.HoldsRows(value)
        && (options.IsOfProject || options.Format is not null || !IsOneRow(value));

    private static bool IsOneRow(JsonElement value) =>
        value.EnumerateObject().Any(IsTranslation)
        && 2 * value.EnumerateObject().Count(property => ColumnNames.IsKnown(property.Name)) >= value.GetPropertyCount();

    // i18next keeps all its texts under "translation", where a data set has a text for each language.
    private static bool IsTranslation(JsonProperty property) =>
        ColumnNames.IsTranslation(property.Name)
        && (
            property.Value.ValueKind != JsonValueKind.Object
            || ColumnNames.IsReference(property.Name)
            || property.Value.EnumerateObject().All(inner => Languages.Recognize(inner.Name) is not null)
        );

    private static List<TestRow> Rows(JsonElement root, Location at)
    {
        var (rows, lines, counted) = (new List<TestRow>(), 0, 0);
        var language = Languages.Tag(root.Find("@@locale")?.Value.ToString());

        // Rails and vue-i18n put each language's texts under its code.
        if (
            root.GetPropertyCount() > 0
            && root.EnumerateObject()
                .All(property =>
                    property.Value.ValueKind == JsonValueKind.Object
                    && property.Name.Split('-', '_')[0].Length == 2
                    && Languages.Recognize(property.Name) is not null
                )
        )
        {
            foreach (var property in root.EnumerateObject())
                Add("", property.Value, Languages.Tag(property.Name));
        }
        else
        {
            Add("", root, language);
        }
        return rows;

        void Add(string path, JsonElement value, string? tag)
        {
            // Browser extensions and FormatJS keep each text beside notes for its translator.
            if (
                path != ""
                && value.Find("message", "defaultMessage") is { Value.ValueKind: JsonValueKind.String } message
                && value.EnumerateObject().All(other => other.Name == message.Name || Notes.Contains(other.Name))
            )
            {
                value = message.Value;
            }

            if (value.ValueKind == JsonValueKind.String)
            {
                rows.Add(
                    new TestRow
                    {
                        Line = at.Line + LinesBefore(value),
                        Id = path,
                        Language = tag,
                        Candidate = value.GetString(),
                        IsResource = true,
                    }
                );
            }

            foreach (var (index, item) in value.ValueKind == JsonValueKind.Array ? value.EnumerateArray().Index() : [])
                Add($"{path}[{index}]", item, tag);
            foreach (
                var property in value.ValueKind == JsonValueKind.Object
                    ? value.EnumerateObject().Where(property => property.Name is not (['@', ..] or "$schema"))
                    : []
            )
            {
                Add(path == "" ? property.Name : $"{path}.{property.Name}", property.Value, tag);
            }
        }

        // Values come in the file's order, so each count goes on from the one before.
        int LinesBefore(JsonElement value)
        {
            var whole = System.Runtime.InteropServices.JsonMarshal.GetRawUtf8Value(root);
            whole.Overlaps(System.Runtime.InteropServices.JsonMarshal.GetRawUtf8Value(value), out var offset);
            (lines, counted) = (lines + whole[counted..offset].Count((byte)'\n'), offset);
            return lines;
        }
    }
}
