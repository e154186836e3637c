using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace MtEval.Core.Formats.NBest;

/// <summary>
/// JSON Lines with a list on each line: an array of candidates, or an object that has one. A candidate is a string, or an object with its text.
/// The list's <c>Preamble</c> and each candidate's <c>Before</c> hold the JSON as read.
/// </summary>
internal static class JsonListFormat
{
    private static readonly string[] ListNames = ["candidates", "hypotheses", "hyps", "translations", "samples", "outputs", "nbest"];
    private static readonly string[] TextNames = ["text", "candidate", "translation", "hypothesis"];
    private static readonly string[] TotalNames = ["total", "score"];

    public static IEnumerable<CandidateList> Read(InputFile file)
    {
        var position = 0;
        return JsonValues.Read(file, ErrorKind.InvalidNBestList, (root, at) =>
        {
            var array = root.Find(ListNames)?.Value ?? root;
            if (array.ValueKind != JsonValueKind.Array || array.GetArrayLength() == 0)
            {
                throw at.Fault(
                    ErrorKind.InvalidNBestList,
                    $"The line has no array of candidates. It may be called {string.Join(", ", ListNames)}."
                );
            }

            // An id that is a name, not a number, leaves the list at its position.
            var id = position++;
            if (root.Find("id")?.Value is { } stated && !Numbers.TryParseCount(stated.ToString(), out id))
            {
                id =
                    stated.ValueKind == JsonValueKind.String
                        ? position - 1
                        : throw at.Fault(ErrorKind.InvalidNBestList, $"The id {stated} is not a whole number from 0.");
            }

            return new CandidateList(
                id,
                [.. array.EnumerateArray().Select(candidate => ReadCandidate(candidate, at))],
                NBestFormat.JsonLines
            )
            {
                Preamble = root.GetRawText(),
            };
        });
    }

    public static string Write(CandidateList list)
    {
        var buffer = new MemoryStream();
        using (var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            // Lists may have been filtered or sorted, so each gets its id.
            using var read = JsonDocument.Parse(list.Preamble);
            var name = read.RootElement.Find(ListNames)?.Name ?? ListNames[0];
            json.WriteStartObject();
            if (read.RootElement.Find("id") is null)
                json.WriteNumber("id", list.Id);
            CopyProperties(read.RootElement, json, name);
            json.WriteStartArray(name);
            foreach (var candidate in list.Candidates)
                WriteCandidate(candidate, json);
            json.WriteEndArray();
            json.WriteEndObject();
        }
        return Encoding.UTF8.GetString(buffer.ToArray());
    }

    private static ListEntry ReadCandidate(JsonElement candidate, Location at)
    {
        if ((candidate.Find(TextNames)?.Value ?? candidate) is not { ValueKind: JsonValueKind.String } text)
        {
            throw at.Fault(
                ErrorKind.InvalidNBestList,
                $"A candidate must be a string, or an object with a string called {string.Join(", ", TextNames)}."
            );
        }

        var features = candidate.Find("features")?.Value is { ValueKind: JsonValueKind.Object } named
            ? named.EnumerateObject().DistinctBy(feature => feature.Name).ToArray()
            : [];
        return new ListEntry(
            text.GetString()!,
            features.Length == 0
                ? Features.None
                : new Features([.. features.Select(feature => feature.Name)], [.. features.Select(Number)]),
            candidate.Find(TotalNames) is { } total ? Number(total) : null,
            at
        )
        {
            Before = candidate.ValueKind == JsonValueKind.Object ? candidate.GetRawText() : "",
        };

        double Number(JsonProperty property) =>
            Numbers.TryParseScore(property.Value.ToString(), out var value)
                ? value
                : throw at.Fault(ErrorKind.InvalidNBestList, $"The value of '{property.Name}' is not a number.");
    }

    private static void WriteCandidate(ListEntry candidate, Utf8JsonWriter json)
    {
        if (candidate.Before == "")
        {
            json.WriteStringValue(candidate.Text);
            return;
        }
        using var read = JsonDocument.Parse(candidate.Before);
        var text = read.RootElement.Find(TextNames)!.Value.Name;
        var total = read.RootElement.Find(TotalNames)?.Name ?? TotalNames[0];
        json.WriteStartObject();
        json.WriteString(text, candidate.Text);
        if (candidate.Total is { } value && double.IsFinite(value))
            json.WriteNumber(total, value);
        else if (candidate.Total is { } infinite)
            json.WriteString(total, Numbers.FormatScore(infinite));
        CopyProperties(read.RootElement, json, text, total);
        json.WriteEndObject();
    }

    private static void CopyProperties(JsonElement from, Utf8JsonWriter to, params string[] except)
    {
        if (from.ValueKind != JsonValueKind.Object)
            return;
        foreach (var property in from.EnumerateObject().Where(property => !except.Contains(property.Name)))
            property.WriteTo(to);
    }
}
