using System.Text.Json;

namespace MtEval.Core.Formats.TestSets.Resources;

/// <summary>Xcode's string catalogue, which holds the source and all languages. A key is its own source, unless the catalogue gives one.</summary>
internal static class StringCatalogueRows
{
    public static bool Fits(FileHead head) =>
        head.File.Extension == ".xcstrings"
        || (head.First == '{' && head.Text.Contains("\"sourceLanguage\"") && head.Text.Contains("\"stringUnit\""));

    public static IEnumerable<TestRow> Read(InputFile file, ReadOptions options) =>
        JsonValues.Read(file, ErrorKind.InvalidTestSet, (value, at) => Rows(value, at, options)).SelectMany(rows => rows);

    private static List<TestRow> Rows(JsonElement catalogue, Location at, ReadOptions options)
    {
        var root = JsonResourceRows.Tree(catalogue, at);
        if (
            root["sourceLanguage"]?.Text is not { } language
            || catalogue.Find("strings")?.Value is not { ValueKind: JsonValueKind.Object } strings
        )
        {
            throw at.Fault(ErrorKind.InvalidTestSet, "The string catalogue lacks its sourceLanguage or its strings.");
        }
        var kept = strings
            .EnumerateObject()
            .Where(entry => entry.Value.Find("shouldTranslate")?.Value.ValueKind == JsonValueKind.False)
            .Select(entry => entry.Name)
            .ToHashSet();
        return
        [
            .. root["strings"]
                ?.Members.Where(entry => entry.Name != "" && !kept.Contains(entry.Name))
                .SelectMany(entry => Rows(entry.Name, entry.Value, language, options))
                ?? [],
        ];
    }

    private static List<TestRow> Rows(string key, ResourceNode entry, string sourceLanguage, ReadOptions options)
    {
        var sources = Units(key, entry["localizations"]?[sourceLanguage]).DefaultIfEmpty(ResourceTree.Row(entry.Line, key, key)).ToList();
        if (options.Side == Side.Sources)
            return sources;

        var pair = new LanguagePair(Languages.Tag(sourceLanguage), Languages.Tag(sourceLanguage));
        var listsSource = options.Input is { StartsFromSource: true, HasReferences: false };
        return
        [
            .. listsSource ? sources.Select(row => row.In(pair)) : [],
            .. from translation in entry["localizations"]?.Members ?? []
            where translation.Name != sourceLanguage
            from row in Units(key, translation.Value)
            let source = sources.Find(one => one.Id == row.Id) ?? sources.Find(one => one.Id == Plurals.General(row.Id!)) ?? sources[^1]
            select row with
            {
                Source = source.Candidate,
                SourceLanguage = Languages.Tag(sourceLanguage),
                Language = Languages.Tag(translation.Name),
            },
        ];
    }

    private static IEnumerable<TestRow> Units(string id, ResourceNode? node)
    {
        if (node?["stringUnit"] is { } unit && unit["value"] is { Text: { } text } value && !StringsDictRows.HasNoWords(text))
        {
            yield return ResourceTree.Row(value.Line, id, text) with
            {
                IsDraft = unit["state"]?.Text == "new",
            };
        }
        foreach (var (index, phrase) in (node?["stringSet"]?["values"]?.Items ?? []).Index())
        {
            yield return ResourceTree.Row(phrase.Line, $"{id}[{index}]", phrase.Text ?? "") with
            {
                IsDraft = node!["stringSet"]!["state"]?.Text == "new",
            };
        }

        var variants = (node?["variations"]?.Members ?? [])
            .SelectMany(kind => kind.Value.Members)
            .SelectMany(variant => Units($"{id}[{variant.Name}]", variant.Value));
        foreach (
            var row in variants.Concat((node?["substitutions"]?.Members ?? []).SelectMany(part => Units($"{id}.{part.Name}", part.Value)))
        )
        {
            yield return row;
        }
    }
}
