using System.Runtime.InteropServices;
using System.Text.Json;
using MtEval.Core.Formats.Tables;

namespace MtEval.Core.Formats.TestSets.Resources;

/// <summary>An application's texts as one JSON object. The path of keys is the id, and entries that are not text are left out.</summary>
internal static class JsonResourceRows
{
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

    // A program may well call its texts source and target.
    private static bool IsOneRow(JsonElement value)
    {
        var translations = value.EnumerateObject().Count(IsTranslation);
        var known = value.EnumerateObject().Count(property => ColumnNames.IsKnown(property.Name));
        var areAllTexts = value.EnumerateObject().All(property => property.Value.ValueKind == JsonValueKind.String);
        return translations > 0 && (translations == 1 && areAllTexts ? known : 2 * known) >= value.GetPropertyCount();
    }

    // i18next keeps all its texts under "translation", where a data set has a text for each language.
    private static bool IsTranslation(JsonProperty property) =>
        ColumnNames.IsTranslation(property.Name)
        && (
            property.Value.ValueKind != JsonValueKind.Object
            || ColumnNames.IsReference(property.Name)
            || property.Value.EnumerateObject().All(inner => Languages.Recognize(inner.Name) is not null)
        );

    private static List<TestRow> Rows(JsonElement value, Location at)
    {
        var root = Tree(value, at);
        return [.. ResourceTree.Rows(root, ResourceTree.HasLanguagesOnTop(root), atSignMarksNotes: true)];
    }

    public static ResourceNode Tree(JsonElement root, Location at)
    {
        var line = at.Line;
        var counted = 0;
        return Node(root);

        ResourceNode Node(JsonElement value) =>
            value.ValueKind switch
            {
                JsonValueKind.Object => new(line)
                {
                    Members = [.. value.EnumerateObject().Select(member => (member.Name, Node(member.Value)))],
                },
                JsonValueKind.Array => new(line) { Items = [.. value.EnumerateArray().Select(Node)] },
                JsonValueKind.String => new(LineOf(value)) { Text = value.GetString() },
                _ => new(line),
            };

        // Values come in the file's order, so each count goes on from the one before.
        int LineOf(JsonElement value)
        {
            var whole = JsonMarshal.GetRawUtf8Value(root);
            whole.Overlaps(JsonMarshal.GetRawUtf8Value(value), out var offset);
            line = line + whole[counted..offset].Count((byte)'\n');
            counted = offset;
            return line;
        }
    }
}
