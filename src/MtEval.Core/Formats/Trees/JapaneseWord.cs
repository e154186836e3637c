namespace MtEval.Core.Formats.Trees;

/// <summary>A word with the first two levels of its part of speech, on which IPADIC, UniDic and JUMAN agree as far as scrambling cares.</summary>
internal sealed record JapaneseWord(string Surface, string Class, string Subclass)
{
    public static JapaneseWord From(string surface, string features, char separator = ',') =>
        features.Split(separator) is var levels && levels.Length > 1 ? new(surface, levels[0], levels[1]) : new(surface, features, "");

    public static Chunk ToChunk(IReadOnlyList<JapaneseWord> words, int head, int line)
    {
        var last = words.LastOrDefault(word => word.Class is not ("記号" or "補助記号" or "特殊" or "空白"));
        var isCasePhrase = last is { Class: "助詞", Subclass: "格助詞", Surface: not ("の" or "no") };
        var roles =
            (isCasePhrase ? Roles.CasePhrase : 0)
            | (isCasePhrase && last!.Surface is "を" or "wo" ? Roles.Accusative : 0)
            | (words.Any(word => word.Class == "動詞") ? Roles.Verb : 0)
            | (words.Any(word => word.Class == "形容詞") ? Roles.Adjective : 0);
        return new Chunk([.. words.Select(word => word.Surface)], head, roles, line);
    }
}
