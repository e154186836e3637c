namespace MtEval.Core.Text.Parsing;

/// <summary>How a bunsetsu's ending ties it to a later one.</summary>
internal enum Link
{
    /// <summary>It modifies a noun: 本の, この, 東京における.</summary>
    Genitive,

    /// <summary>A predicate that modifies a noun: 読んだ, 白い, 静かな.</summary>
    Relative,

    /// <summary>It is listed with a later noun: 本や, 本、.</summary>
    Conjunct,

    /// <summary>An argument of a predicate: 本を, 本も.</summary>
    Case,

    /// <summary>本は, 東京では.</summary>
    Topic,

    /// <summary>とても, 早く, 昨日.</summary>
    Adverb,

    /// <summary>A predicate that goes on: 読み、, 読んで, 読むと.</summary>
    Clause,

    /// <summary>しかし, また.</summary>
    Conjunction,
}

/// <summary>A bunsetsu, with what the rules ask of it.</summary>
internal sealed class Bunsetsu
{
    public Bunsetsu(ImmutableArray<JapaneseWord> words, int depthBefore)
    {
        Words = words;
        DepthBefore = depthBefore;
        DepthAfter = depthBefore + words.Sum(word => word.Opened());

        var spoken = words.Where(word => !word.IsSymbol).DefaultIfEmpty(words[^1]).ToList();
        Ending = spoken[^1];
        Content = spoken.FindLast(IsContentWord) ?? spoken[0];
        Verb = spoken.FindLast(word => word is { Class: "動詞", Subclass: "自立" });
        HasComma = words.Reverse().TakeWhile(word => word.IsSymbol).Any(word => word.IsComma());
        IsNoun = spoken[0].Class is "名詞" or "接頭詞" && Verb is null;
        Particles = string.Concat(spoken.Skip(spoken.FindLastIndex(word => word.Class != "助詞") + 1).Select(word => word.Surface));

        var isInflected = spoken.Exists(word => word.Class is "動詞" or "形容詞" or "助動詞");
        IsPredicate = isInflected || EndsInCopula || (IsAdjectivalNoun && Ending.Subclass == "副詞化");
        Link = LinkOfEnding();
    }

    public ImmutableArray<JapaneseWord> Words { get; }

    /// <summary>How many brackets are open where it begins.</summary>
    public int DepthBefore { get; }

    public int DepthAfter { get; }

    /// <summary>Its last word, punctuation aside.</summary>
    public JapaneseWord Ending { get; }

    /// <summary>Its last content word.</summary>
    public JapaneseWord Content { get; }

    /// <summary>Its main verb, if it has one.</summary>
    public JapaneseWord? Verb { get; }

    /// <summary>The particles at its end, as in からは.</summary>
    public string Particles { get; }

    public bool HasComma { get; }

    /// <summary>A verb, an adjective, or a noun with the copula.</summary>
    public bool IsPredicate { get; }

    /// <summary>A noun, with or without the copula.</summary>
    public bool IsNoun { get; }

    public Link Link { get; }

    /// <summary>A noun that may serve as an adverb: a time, an amount, or one such as ため.</summary>
    public bool IsAdverbialNoun => Content.Subclass == "副詞可能" || Content.Detail is "副詞可能" or "助数詞";

    public bool SeeksNoun => Link is Link.Genitive or Link.Relative or Link.Conjunct;

    /// <summary>An i-adjective or a na-adjective, with no verb.</summary>
    public bool IsAdjectival =>
        Verb is null && (Content.Class == "形容詞" || Content.Surface == "同じ" || (IsPredicate && IsAdjectivalNoun));

    private bool IsAdjectivalNoun => Content.Subclass == "形容動詞語幹" || Content.Detail == "形容動詞語幹";

    /// <summary>A noun that places one thing by another: 北, 前, 以上.</summary>
    public bool IsRelational =>
        IsAdverbialNoun || Content.Surface is "東" or "西" or "南" or "北" or "上" or "下" or "右" or "左" or "内側" or "外側";

    public bool HasNumber => Words.Any(word => word.Subclass == "数");

    /// <summary>MeCab takes the copula of 学生で、 for the case particle.</summary>
    public bool EndsInCopula =>
        Particles == "で" && HasComma && IsNoun && !IsAdverbialNoun && Content.Subclass is not ("非自立" or "固有名詞");

    private static bool IsContentWord(JapaneseWord word) =>
        word.Class is "動詞" or "形容詞" ? word.Subclass == "自立" : word.Class is not ("助詞" or "助動詞" or "接続詞");

    private Link LinkOfEnding() =>
        Ending switch
        {
            _ when Ending.IsCoordinator() && Content != Ending => Link.Conjunct,
            { Class: "助詞" } => LinkOfParticle(),
            { Class: "連体詞" } => Link.Genitive,
            { Class: "接続詞" or "感動詞" or "フィラー" } => Link.Conjunction,
            { Class: "副詞" } => Link.Adverb,
            { Form: "基本形" or "体言接続" } => Link.Relative,
            { Class: "形容詞" } when !HasComma => Link.Adverb,
            { Class: "動詞" or "形容詞" or "助動詞" } => Link.Clause,
            _ when IsPredicate => Link.Clause,
            _ when IsAdverbialNoun => Link.Adverb,
            _ => HasComma ? Link.Conjunct : Link.Genitive,
        };

    private Link LinkOfParticle() =>
        Ending switch
        {
            { Surface: "の" } => Link.Genitive,
            { Detail: "連語", Surface: [.., 'る' or 'う' or 'た'] } => Link.Genitive,
            { Subclass: "接続助詞" or "終助詞" } or { Surface: "たり" or "だり" } => Link.Clause,
            _ when EndsInCopula => Link.Clause,
            { Subclass: "並立助詞" } => Link.Conjunct,
            { Surface: "と" or "か" or "など" } when !IsPredicate && Particles == Ending.Surface => Link.Conjunct,
            { Subclass: "副詞化" } => Link.Adverb,
            { Surface: "は" } => Link.Topic,
            { Surface: "も" } when IsPredicate && Particles is "ても" or "でも" => Link.Clause,
            _ => Link.Case,
        };
}
