using System.Text.Json;
using MtEval.Core.Runtime;

namespace MtEval.Core.Formats.Tables;

internal static class JsonRows
{
    /// <summary>Objects one to a line, or in one array as ConvertTo-Json writes them.</summary>
    public static bool IsJson(InputFile file) =>
        file.FirstCharacter() == '{' || (file.FirstCharacter() == '[' && file.ReadAll().AsSpan().TrimStart()[1..].TrimStart() is ['{', ..]);

    /// <summary>The objects as a table, with a header on line 0. An array's items go to columns with 2, 3 and so on after the name.</summary>
    public static IEnumerable<Row> Read(InputFile file)
    {
        var columns = new OrderedDictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        Row[] rows =
        [
            .. file.FirstCharacter() == '['
                ? JsonLines.ReadArray(file, ErrorKind.InvalidTable, ReadRow)
                : JsonLines.Read(file, ErrorKind.InvalidTable, ReadRow),
        ];
        return [new Row(0, [.. columns.Keys]), .. rows];

        Row ReadRow(JsonElement root, Location at)
        {
            if (root.ValueKind != JsonValueKind.Object)
                throw at.Fault(ErrorKind.InvalidTable, "The line is not a JSON object.");
            var cells = new List<string>();
            foreach (var property in root.EnumerateObject())
            {
                foreach (
                    var (index, value) in (
                        property.Value.ValueKind == JsonValueKind.Array ? [.. property.Value.EnumerateArray()] : new[] { property.Value }
                    ).Index()
                )
                {
                    columns.TryAdd(index == 0 ? property.Name : $"{property.Name} {index + 1}", 0, out var column);
                    cells.AddRange(Enumerable.Repeat("", Math.Max(0, column + 1 - cells.Count)));
                    cells[column] = value.ToString();
                }
            }
            return new Row(at.Line, cells);
        }
    }
}
