namespace MtEval.Core.Text.Parsing;

/// <summary>
/// Finds each bunsetsu's head. Heads lie to the right and arcs do not cross, so one pass with a stack finds them,
/// given an answer to "does this phrase depend on that one?" (Sassano, 2004).
/// </summary>
internal static class HeadRules
{
    // The first rule that applies decides. Where none does, the phrase waits for a later head.
    private static readonly Rule[] Rules =
    [
        Waits("nothing depends on a word within later brackets", q => q.Head.DepthAfter > q.Dependent.DepthAfter),
        Waits("nothing depends on the last predicate of a quotation", q =>
            q.Head.IsPredicate && q.Head.DepthBefore > q.Dependent.DepthAfter && !q.SeeksNoun
        ),
        Takes("nothing leaves its brackets", q => q.Head.DepthAfter < q.Dependent.DepthAfter),
        Takes("a noun takes the adjective that compares with it", q =>
            q.IsAdjacent && q.Particles is "より" or "と" && q.Head.IsAdjectival
        ),
        Takes("a quotation or a partner takes the verb after it", q => q.IsAdjacent && q.Particles == "と" && q.Head.Verb is not null),
        Waits("a modifier passes over a na-adjective", q => q.SeeksNoun && q.Head.IsAdjectival && q.Head.Link == Link.Relative),
        Waits("a modifier with a comma passes over its neighbour and other modifiers", q =>
            q.IsModifier && q.Dependent.HasComma && (q.Head.SeeksNoun || q.IsAdjacent)
        ),
        Takes("a modifier takes the next noun", q => q.IsModifier && q.Head.IsNoun),
        Waits("a conjunct with a relative clause waits for a noun that has one", q =>
            IsListedWithClause(q) && !q.Candidate.HasRelativeClause
        ),
        Takes("a conjunct takes the next noun", q => q.Link == Link.Conjunct && q.Head.IsNoun),
        Takes("から takes the end of its range", q => q.Particles == "から" && q.Head.IsNoun && EndsRange(q)),
        Takes("より takes a noun of place or time", q => q.Particles == "より" && q.IsAdjacent && q.Head.IsNoun && q.Head.IsRelational),
        Takes("を takes the に of AをBに", q =>
            q.Particles == "を" && q.IsAdjacent && StandsForVerb(q.Head) && q.Next.Words[0].Lemma != "する"
        ),
        Waits("all else needs a predicate", q => q.SeeksNoun || !q.Head.IsPredicate),
        Waits("a topic or a conjunction belongs to the main clause", q => q.Link is Link.Topic or Link.Conjunction && !EndsMainClause(q)),
        Takes("を takes the next verb, comma or not", q =>
            q.Particles == "を" && q.Head.Verb is not null && !q.Candidate.Cases.Contains("を") && q.Head.Link != Link.Relative
        ),
        Waits("a verb that serves as a particle takes only its own noun", q => !q.IsAdjacent && q.Particles != "を" && ServesAsParticle(q)),
        Waits("a phrase with a comma passes over a predicate without one", q => q.Dependent.HasComma && !q.Head.HasComma),
        Waits("a clause with a comma passes over a relative clause", q => q.Dependent.HasComma && q.Head.Link == Link.Relative),
        Waits("を needs a verb", q => q.Particles == "を" && q.Head.Verb is null),
        Waits("a predicate has one subject and one object", q => q.Particles is "が" or "を" && q.Candidate.Cases.Contains(q.Particles)),
        Waits("an adjective before its noun takes only what stands next to it", q => IsBareModifier(q) && !q.IsAdjacent),
        Waits("such an adjective takes no place, means or clause", q =>
            IsBareModifier(q) && (q.Link == Link.Clause || q.Particles is "で" or "から")
        ),
        Waits("before its noun, 的な takes no argument, and a copula only a subject", q =>
            IsBareModifier(q) && q.Link == Link.Case && (q.Head.Content.Surface == "的" || (!q.Head.IsAdjectival && q.Particles != "が"))
        ),
        Waits("an adjective as an adverb takes only an adverb", q =>
            q.Head is { IsAdjectival: true, Link: Link.Adverb } && q.Link != Link.Adverb && q.Next.Verb is not null
        ),
        Waits("one of a list of predicates takes only its object", q => q.Head.Particles is "たり" or "だり" && q.Particles == "が"),
        Takes("an argument, an adverb or a clause takes the next predicate", _ => true),
    ];

    private static readonly ImmutableHashSet<string> Postpositions =
    [
        .. "伴う 基づく 応じる 従う 比べる 通す 除く 含める 向ける 合わせる 用いる めぐる 巡る".Split(' '),
    ];

    // In AをBに, these mean "with A as B", and the verb する is understood.
    private static readonly ImmutableHashSet<string> Circumstances =
    [
        .. "中心 もと 元 基 基盤 基礎 舞台 皮切り 対象 背景 理由 前提 きっかけ 契機 機 境 はじめ 目的 目標 テーマ 拠点 題材 参考 条件 相手".Split(
            ' '
        ),
    ];

    /// <summary>Each bunsetsu's phrase. What has found no head by the end depends on the last bunsetsu.</summary>
    public static ImmutableArray<Phrase> Attach(ImmutableArray<Bunsetsu> sentence)
    {
        var phrases = new Phrase[sentence.Length];
        var waiting = new Stack<Phrase>();
        foreach (var (index, bunsetsu) in sentence.Index())
        {
            var candidate = new Phrase(index, bunsetsu);
            var next = sentence.ElementAtOrDefault(index + 1);
            while (waiting.TryPeek(out var phrase) && (next is null || Depends(new Question(phrase, candidate, next))))
            {
                phrases[phrase.Index] = waiting.Pop() with { Head = index };
                candidate = candidate.With(phrases[phrase.Index]);
            }

            waiting.Push(candidate);
        }

        phrases[^1] = waiting.Pop();
        return [.. phrases];
    }

    private static bool Depends(Question question) => Array.Find(Rules, rule => rule.Applies(question))?.Depends ?? false;

    private static bool EndsMainClause(Question q) =>
        q.Head is { Link: Link.Clause, Particles: "が" or "けど" or "けれど" or "けれども" or "し" }
        || (q.Head is { Link: Link.Clause, HasComma: true } && q.Next.Link == Link.Topic);

    private static bool EndsRange(Question q) =>
        q.Head.Particles.StartsWith("まで", StringComparison.Ordinal)
        || q.Head.Particles.StartsWith("にかけ", StringComparison.Ordinal)
        || (q.Dependent.HasNumber && q.Head.HasNumber);

    private static bool IsListedWithClause(Question q) =>
        q.Dependent is { Link: Link.Conjunct, HasComma: true, Particles: not "" } && q.Phrase.HasRelativeClause;

    // In Aを伴って or Aに基づいて, the verb has no subject or place of its own.
    private static bool ServesAsParticle(Question q) =>
        q.Head.Link == Link.Clause && q.Head.Verb is { } verb && Postpositions.Contains(verb.Lemma);

    private static bool StandsForVerb(Bunsetsu head) => head.Particles == "に" && Circumstances.Contains(head.Content.Surface);

    private static bool IsBareModifier(Question q) =>
        q.Head is { Verb: null, Link: Link.Relative } && q.Next.IsNoun && q.Next.Content.Subclass != "非自立";

    private static Rule Takes(string name, Func<Question, bool> applies) => new(name, applies, Depends: true);

    private static Rule Waits(string name, Func<Question, bool> applies) => new(name, applies, Depends: false);

    /// <summary>Does a phrase depend on a candidate, which has taken all that lies between them and comes before <c>Next</c>?</summary>
    private sealed record Question(Phrase Phrase, Phrase Candidate, Bunsetsu Next)
    {
        public Bunsetsu Dependent => Phrase.Last;

        public Bunsetsu Head => Candidate.Last;

        public Link Link => Dependent.Link;

        public string Particles => Dependent.Particles;

        public bool SeeksNoun => Dependent.SeeksNoun;

        public bool IsModifier => Link is Link.Genitive or Link.Relative;

        public bool IsAdjacent => Candidate.Index == Phrase.Index + 1;
    }

    private sealed record Rule(string Name, Func<Question, bool> Applies, bool Depends);
}
