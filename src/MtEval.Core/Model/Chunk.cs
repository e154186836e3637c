namespace MtEval.Core.Model;

[Flags]
internal enum Roles
{
    None = 0,
    CasePhrase = 1,

    /// <summary>A を phrase, or elsewhere a direct object.</summary>
    Accusative = 2,
    Verb = 4,
    Adjective = 8,
}

/// <summary>A node of a tree: a bunsetsu in Japanese, elsewhere a word. A root's <c>Head</c> is -1.</summary>
internal sealed record Chunk(ImmutableArray<string> Words, int Head, Roles Roles, int Line)
{
    /// <summary>Its words, with a space between them.</summary>
    public string Text { get; } = string.Join(' ', Words);

    /// <summary>Its words as running text. A bunsetsu has its own spaces in it, also those at its end.</summary>
    public string WrittenText { get; init; } = string.Join(' ', Words);

    /// <summary>A bunsetsu's words and the spaces between them; empty in other languages.</summary>
    public ImmutableArray<JapaneseWord> Tagged { get; private init; } = [];

    /// <summary>False where the next chunk was written right against it.</summary>
    public bool HasSpaceAfter { get; init; } = true;

    /// <summary>True where its phrase must stay in its place, since the phrase's head or extent is in doubt.</summary>
    public bool IsFixed { get; init; }

    /// <summary>True where the tokenizer finds a word that runs on into the next chunk.</summary>
    public bool SharesWordWithNext { get; init; }

    public bool IsPunctuation { get; } = !Words.Any(word => word.Any(char.IsLetterOrDigit));

    public static Chunk OfJapanese(IReadOnlyList<JapaneseWord> words, int head, int line)
    {
        var last = words.LastOrDefault(word => !word.IsSymbol);
        var isCasePhrase = last is { Class: "助詞", Subclass: "格助詞", Surface: not ("の" or "no") };
        var roles =
            (isCasePhrase ? Roles.CasePhrase : 0)
            | (isCasePhrase && last!.Surface is "を" or "wo" ? Roles.Accusative : 0)
            | (words.Any(word => word.Class == "動詞") ? Roles.Verb : 0)
            | (words.Any(word => word.Class == "形容詞") ? Roles.Adjective : 0);
        return new Chunk([.. words.Where(word => !word.IsGap).Select(word => word.Surface)], head, roles, line)
        {
            WrittenText = string.Concat(words.Select(word => word.Surface)),
            Tagged = [.. words],
        };
    }
}
