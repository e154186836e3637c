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
            throw at.Fault(kind, $"The line is not one whole JSON value; it breaks near byte {failure.BytePositionInLine + 1}.");
        }
        catch (InvalidOperationException)
        {
            throw at.Fault(kind, "A JSON string holds half of a surrogate pair.");
        }
    }
}
