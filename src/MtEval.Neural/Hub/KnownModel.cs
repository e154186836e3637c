namespace MtEval.Neural.Hub;

/// <summary>A model that MtEval knows by name. <c>Layer</c> is the one that bert_score reads, and <c>Owner</c> where an old name has moved to.</summary>
internal sealed record KnownModel(string Name, string Metric, int Megabytes, string Licence, int? Layer = null, string? Owner = null)
{
    private const string Apache = "Apache-2.0";

    public static ImmutableArray<KnownModel> All { get; } =
    [
        new("Unbabel/wmt22-comet-da", "COMET", 2320, Apache),
        new("Unbabel/wmt22-cometkiwi-da", "CometKiwi", 2260, "CC BY-NC-SA 4.0") { IsGated = true },
        new("Unbabel/wmt20-comet-qe-da", "COMET", 2280, Apache),
        new("Unbabel/eamt22-cometinho-da", "COMET", 470, Apache),
        new("roberta-large", "BERTScore", 1420, "MIT", 17, "FacebookAI"),
        new("roberta-base", "BERTScore", 500, "MIT", 10, "FacebookAI"),
        new("xlm-roberta-large", "BERTScore", 2240, "MIT", 17, "FacebookAI"),
        new("xlm-roberta-base", "BERTScore", 1120, "MIT", 9, "FacebookAI"),
        new("bert-base-multilingual-cased", "BERTScore", 710, Apache, 9, "google-bert"),
        new("bert-base-chinese", "BERTScore", 410, Apache, 8, "google-bert"),
        new("bert-base-uncased", "BERTScore", 440, Apache, 9, "google-bert"),
        new("bert-large-uncased", "BERTScore", 1340, Apache, 18, "google-bert"),
    ];

    public bool IsGated { get; private init; }

    /// <summary>The names that the cache may have it under.</summary>
    public string[] Spellings => Owner is null ? [Name] : [Name, $"{Owner}/{Name}"];

    /// <summary>With or without its owner, in any letter case.</summary>
    public static KnownModel? Named(string name) =>
        All.FirstOrDefault(known => known.Spellings.Append(known.Name.Split('/')[^1]).Contains(name, StringComparer.OrdinalIgnoreCase));
}
