namespace MtEval.Core.Text.Parsing;

/// <summary>Groups a sentence's words into bunsetsu: content words, and then the function words and punctuation that lean on them.</summary>
internal static class Chunking
{
    // The first rule that applies decides. Where none does, the word begins a bunsetsu.
    private static readonly Rule[] Rules =
    [
        Joins("a word after an opening bracket or a prefix", at => at.Before.IsOpener() || at.Before.Class == "接頭詞"),
        Parts("an opening bracket", at => at.Word.IsOpener()),
        Joins("punctuation", at => at.Word.IsSymbol),
        Joins("a particle or an auxiliary", at => at.Word.Class is "助詞" or "助動詞"),
        Joins("a digit after a comma within a number", at =>
            at.Before.Surface is "," or "，" && at.Spoken.Subclass == "数" && at.Word.Subclass == "数"
        ),
        Parts("a word after a comma", at => at.Before.IsComma()),
        Joins("a suffix", at => at.Word.Subclass is "接尾" or "特殊" or "動詞非自立的" || at.Word.Detail == "助動詞語幹"),
        Joins("a helping verb or adjective", at =>
            at.Word is { Class: "動詞" or "形容詞", Subclass: "非自立" } && at.Spoken.Subclass != "格助詞"
        ),
        Joins("the nominalizer の", at => at.Word is { Subclass: "非自立", Surface: "の" or "ん" }),
        Joins("the light verb of a verbal noun", at => at.Word.Lemma is "する" or "できる" or "出来る" && IsVerbalStem(at.Spoken)),
        Joins("the second verb of a compound", at =>
            at.Word.Class == "動詞" && at.Before is { Class: "動詞", Form: "連用形", Lemma: not "する", Subclass: "自立" }
        ),
        Joins("なる or する after an adjective", at => at.Word.Lemma is "なる" or "する" or "ない" && at.Before.Form == "連用テ接続"),
        Joins("ある or ない of the copula", at =>
            at.Word.Lemma is "ある" or "ない" && at.Before is { Lemma: "だ" } or { Subclass: "ナイ形容詞語幹" }
        ),
        Joins("a conjunction between nouns", at => at.Word.IsCoordinator() && at.Spoken.Class == "名詞"),
        Parts("a noun after one that serves as an adverb", at => at.Word.Class == "名詞" && EndsAdverb(at)),
        Joins("the next noun of a compound", at => at.Word.Class is "名詞" or "接頭詞" && at.Spoken.Class == "名詞"),
    ];

    public static ImmutableArray<Bunsetsu> Of(List<JapaneseWord> sentence)
    {
        List<List<JapaneseWord>> groups =
        [
            [],
        ];
        JapaneseWord? spoken = null;
        foreach (var word in sentence)
        {
            if (spoken is not null && Begins(new Boundary(spoken, groups[^1][^1], word, groups[^1][0])))
                groups.Add([]);

            groups[^1].Add(word);
            spoken = word.IsSymbol && !word.IsOpener() ? spoken : word;
        }

        var chunks = new List<Bunsetsu>();
        foreach (var words in groups)
            chunks.Add(new Bunsetsu([.. words], depthBefore: chunks.LastOrDefault()?.DepthAfter ?? 0));
        return [.. chunks];
    }

    public static bool IsCoordinator(this JapaneseWord word) =>
        word.Surface
            is "および"
                or "及び"
                or "または"
                or "又は"
                or "あるいは"
                or "もしくは"
                or "若しくは"
                or "ならびに"
                or "並びに"
                or "ないし";

    private static bool Begins(Boundary at) => Array.Find(Rules, rule => rule.Applies(at))?.Begins ?? true;

    private static bool IsVerbalStem(JapaneseWord word) => word.Class == "名詞" && word.Subclass != "副詞可能" && word.Detail != "助数詞";

    // 今日 in 今日東京に着いた, but not in 今日中 or 午後三時.
    private static bool EndsAdverb(Boundary at)
    {
        var isAdverb = at.Before is { Subclass: "非自立" or "代名詞" } || (at.Before.Subclass == "副詞可能" && at.Before == at.First);
        return isAdverb && at.Word.Subclass is not ("数" or "副詞可能" or "非自立");
    }

    private static Rule Joins(string name, Func<Boundary, bool> applies) => new(name, applies, Begins: false);

    private static Rule Parts(string name, Func<Boundary, bool> applies) => new(name, applies, Begins: true);

    /// <param name="Spoken">The last word so far that is not punctuation, or else an opening bracket.</param>
    /// <param name="Before">The last word so far.</param>
    /// <param name="Word">The word that joins the bunsetsu or begins the next.</param>
    /// <param name="First">The bunsetsu's first word.</param>
    private sealed record Boundary(JapaneseWord Spoken, JapaneseWord Before, JapaneseWord Word, JapaneseWord First);

    private sealed record Rule(string Name, Func<Boundary, bool> Applies, bool Begins);
}
