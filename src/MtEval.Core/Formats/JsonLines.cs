using System.Text.Json;
using MtEval.Core.Runtime;
using MtEval.Core.Text;

namespace MtEval.Core.Formats;

internal static class JsonLines
{
    /// <summary>Reads each line that is not blank as one JSON value.</summary>
    public static IEnumerable<T> Read<T>(InputFile file, ErrorKind kind, Func<JsonElement, Location, T> read)
    {
        foreach (var (index, line) in file.Lines().Index())
        {
            if (!Characters.IsBlank(line))
                yield return Parse(line, file.At(index + 1), kind, read);
        }
    }

    /// <summary>Reads the items of a file that is one array. An item's place is its position, from 1.</summary>
    public static T[] ReadArray<T>(InputFile file, ErrorKind kind, Func<JsonElement, Location, T> read) =>
        Parse(
            file.ReadAll(),
            file.At(1),
            kind,
            (array, _) => array.EnumerateArray().Select((item, index) => read(item, file.At(index + 1))).ToArray()
        );

    /// <summary>The first of the named properties that an object has, in any letter case.</summary>
    public static JsonProperty? Find(this JsonElement value, params string[] names)
    {
        foreach (var name in value.ValueKind == JsonValueKind.Object ? names : [])
        {
            foreach (var property in value.EnumerateObject())
            {
                if (property.Name.Equals(name, StringComparison.OrdinalIgnoreCase) && property.Value.ValueKind != JsonValueKind.Null)
                    return property;
            }
        }
        return null;
    }

    private static T Parse<T>(string line, Location at, ErrorKind kind, Func<JsonElement, Location, T> read)
    {
        try
        {
            using var document = JsonDocument.Parse(line);
            return read(document.RootElement, at);
        }
        catch (JsonException failure)
        {
            throw (at with { Line = at.Line + (int)(failure.LineNumber ?? 0) }).Fault(
                kind,
                $"The JSON is broken or cut off near byte {failure.BytePositionInLine + 1} of the line."
            );
        }
        catch (InvalidOperationException)
        {
            throw at.Fault(kind, "A JSON string holds half of a surrogate pair.");
        }
    }
}
