using System.Text.Json;

namespace MtEval.Core.Formats.Tables;

internal static class JsonRows
{
    /// <summary>JSON Lines as a table, with a header on line 0. An array's items go to columns with 2, 3 and so on after the name.</summary>
    public static IEnumerable<Row> Read(InputFile file)
    {
        var columns = new OrderedDictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        Row[] rows = [.. JsonLines.Read(file, ErrorKind.InvalidTable, (root, at) =>
        {
            if (root.ValueKind != JsonValueKind.Object)
                throw at.Fault(ErrorKind.InvalidTable, "The line is not a JSON object.");
            var cells = new List<string>();
            foreach (var property in root.EnumerateObject())
            {
                foreach (var (index, value) in (property.Value.ValueKind == JsonValueKind.Array ? [.. property.Value.EnumerateArray()] : new[] { property.Value }).Index())
                {
                    columns.TryAdd(index == 0 ? property.Name : $"{property.Name} {index + 1}", 0, out var column);
                    cells.AddRange(Enumerable.Repeat("", Math.Max(0, column + 1 - cells.Count)));
                    cells[column] = value.ToString();
                }
            }
            return new Row(at.Line, cells);
        })];
        return [new Row(0, [.. columns.Keys]), .. rows];
    }
}
