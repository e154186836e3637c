namespace MtEval.Core.Text.Parsing;

/// <summary>A wrong order is worse than a missed one, so a phrase stays where it is if the rules are unsure of its head or its extent.</summary>
internal static class Doubts
{
    private static readonly Doubt[] All =
    [
        new("it holds one half of a pair of brackets", at => at.First.DepthBefore != at.Last.DepthAfter),
        new("it begins with a mention or a hashtag, which is no part of it", at =>
            at.First.Words[0].Surface is ['@' or '#' or '＠' or '＃', ..]
        ),
        new("a wide space after it may end a headline", at => at.Last.Words[^1].Surface == "\u3000"),
        new("its で may be the copula", at => at.Last.EndsInCopula),
        new("its って may mark a topic or end a verb", at => at.Last.Particles == "って" && !at.Last.IsPredicate),
        new("its comma may carry it past this predicate", at => at.IsArgument && at.Last.HasComma && !at.IsInMainClause),
        new("a verb may be left out within it", at => IsGapped(at.Phrase, at.Sentence)),
        new("a verb may be left out after it", at => at.NextSibling is { } next && IsGapped(next, at.Sentence)),
        new("it may begin a range, as in 左から右に", at => at.Last.Particles == "から" && at.Last.IsRelational && at.After.IsRelational),
        new("it may belong to the adjective after it", at =>
            at.IsArgument
            && at.After is { IsAdjectival: true, Link: Link.Relative }
            && at.Last.Particles is "が" or "で"
            && at.Phrase.Head > at.Phrase.Index + 1
        ),
    ];

    public static bool ApplyTo(Phrase phrase, ImmutableArray<Phrase> sentence) =>
        phrase.Head >= 0 && Array.Exists(All, doubt => doubt.Applies(new Place(phrase, sentence)));

    // 北にメキシコ、東にベリーズと接する leaves out the first verb, and then メキシコ、東に looks like a phrase.
    private static bool IsGapped(Phrase phrase, ImmutableArray<Phrase> sentence)
    {
        if (phrase.Start == 0 || phrase.Last.Link is not (Link.Case or Link.Topic))
            return false;

        var before = sentence[phrase.Start - 1].Last;
        var repeatsCase = before.Particles == phrase.Last.Particles || (before.Link, phrase.Last.Link) is (Link.Topic, Link.Topic);
        return repeatsCase && phrase.HasListComma;
    }

    private sealed record Place(Phrase Phrase, ImmutableArray<Phrase> Sentence)
    {
        public Bunsetsu First => Sentence[Phrase.Start].Last;

        public Bunsetsu Last => Phrase.Last;

        public Bunsetsu After => Sentence[Phrase.Index + 1].Last;

        public Phrase Head => Sentence[Phrase.Head];

        public bool IsArgument => Last.Link == Link.Case;

        public bool IsInMainClause => Head.Head < 0;

        /// <summary>The largest phrase that begins right after this one and has the same head.</summary>
        public Phrase? NextSibling => Head.Dependents.TryGetValue(Phrase.Index + 1, out var next) ? Sentence[next] : null;
    }

    private sealed record Doubt(string Name, Func<Place, bool> Applies);
}
