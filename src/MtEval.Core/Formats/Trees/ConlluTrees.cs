namespace MtEval.Core.Formats.Trees;

/// <summary>Turns CoNLL-U's tree of words into a tree of chunks: bunsetsu in Japanese, elsewhere words as they are written.</summary>
internal static class ConlluTrees
{
    private const string BunsetsuLabel = "BunsetuBILabel=";

    public static ChunkTree From(ConlluSentence sentence)
    {
        var words = sentence.Words;
        var wordTree = new ChunkTree(
            sentence.Number,
            sentence.Start,
            [.. words.Select(word => new Chunk([], HeadOf(word), Roles.None, word.Line))],
            firstId: 1
        );
        var heads = wordTree.Chunks.Select(chunk => chunk.Head).ToArray();
        var isJapanese = words.Any(word =>
            word.Fields[9].Contains(BunsetsuLabel) || HasJapaneseTag(word) || word.Form.AsSpan().ContainsAnyInRange('\u3041', '\u30fa')
        );
        var isLabelled = words.Any(word => word.Fields[9].Contains(BunsetsuLabel));

        // A Japanese file that never says SpaceAfter=No does not record its spaces.
        var recordsSpaces = words.Any(word => !word.HasSpaceAfter);
        var groups = new List<List<int>>();
        var groupOf = new int[words.Length];
        for (var i = 0; i < words.Length; i++)
        {
            if (i == 0 || !ContinuesChunk(i))
                groups.Add([]);
            groups[^1].Add(i);
            groupOf[i] = groups.Count - 1;
        }

        // A chunk depends where its topmost word does, which cannot make a cycle.
        var tops = wordTree.TopDown.DistinctBy(word => groupOf[word]).ToDictionary(word => groupOf[word]);
        return new ChunkTree(sentence.Number, sentence.Start, [.. groups.Select((group, g) => ToChunk(group, tops[g]))]);

        Chunk ToChunk(List<int> group, int top)
        {
            var head = heads[top] < 0 ? -1 : groupOf[heads[top]];
            var line = words[group[0]].Line;
            return isJapanese
                ? Chunk.OfJapanese([.. group.SelectMany(WithSpaceAfter)], head, line)
                : new Chunk([words[group[0]].Surface], head, RolesOf(words[top], heads[top] < 0 ? null : words[heads[top]]), line)
                {
                    HasSpaceAfter = words[group[0]].HasSpaceAfter,
                };
        }

        JapaneseWord[] WithSpaceAfter(int i) =>
            recordsSpaces && words[i].HasSpaceAfter && i + 1 < words.Length
                ? [ToJapanese(words[i]), JapaneseWord.Gap(" ")]
                : [ToJapanese(words[i])];

        bool ContinuesChunk(int i)
        {
            if (!isJapanese)
                return words[i].Surface == "";
            return isLabelled ? words[i].Fields[9].Contains(BunsetsuLabel + "I") : ContinuesBunsetsu(i);
        }

        bool ContinuesBunsetsu(int i) =>
            (
                heads[i] >= 0
                && heads[i] < i
                && words[i].Relation is "case" or "mark" or "aux" or "cop" or "fixed" or "punct" or "compound" or "flat"
            ) || (heads[i - 1] >= i && words[i - 1].Relation is "compound" or "nummod" or "punct");

        int HeadOf(ConlluWord word) =>
            Numbers.TryParseCount(word.Fields[6], out var head)
                ? head - 1
                : throw (sentence.Start with { Line = word.Line }).Fault(
                    ErrorKind.InvalidTree,
                    $"In sentence {sentence.Number}, the head {Location.Quote(word.Fields[6])} is not a word's id. Was the text parsed?"
                );
    }

    private static bool IsVerb(ConlluWord? word) => word?.UniversalTag is "VERB" or "AUX";

    private static Roles RolesOf(ConlluWord word, ConlluWord? head) =>
        (IsVerb(head) && word.Relation is "nsubj" or "obj" or "iobj" or "obl" ? Roles.CasePhrase : 0)
        | (word.Relation == "obj" ? Roles.Accusative : 0)
        | (IsVerb(word) ? Roles.Verb : 0)
        | (word.UniversalTag == "ADJ" ? Roles.Adjective : 0);

    private static bool HasJapaneseTag(ConlluWord word) => word.LanguageTag.AsSpan().ContainsAny('詞', '号');

    private static JapaneseWord ToJapanese(ConlluWord word) =>
        JapaneseWord.From(
            word.Form,
            HasJapaneseTag(word)
                ? word.LanguageTag.Replace(',', '-')
                : word.UniversalTag switch
                {
                    "VERB" => "動詞",
                    "ADJ" => "形容詞",
                    "PUNCT" or "SYM" => "記号",
                    "ADP" when word.Form is "が" or "を" or "に" or "へ" or "と" or "で" or "から" or "より" => "助詞-格助詞",
                    _ => "",
                },
            '-'
        );
}
