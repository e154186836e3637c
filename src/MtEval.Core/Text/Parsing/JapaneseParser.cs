using MtEval.Core.Text.Japanese;

namespace MtEval.Core.Text.Parsing;

/// <summary>Parses Japanese by rules, in three steps: sentences, bunsetsu, and heads. It takes time in step with the text's length.</summary>
internal sealed class JapaneseParser(Func<string, IEnumerable<JapaneseWord>> tag)
{
    private readonly Func<string, IEnumerable<JapaneseWord>> _tag = tag;

    /// <summary>Its name in a signature. The number must rise with any change of a rule that changes a tree.</summary>
    public const string Name = "mteval-ja-1";

    public static FSharpResult<JapaneseParser, EvalError> Load() => Ipadic.Load().Map(mecab => new JapaneseParser(text => mecab.Tag(text)));

    /// <summary>A tree with a root for each sentence. Its written text is the input, unless that is blank.</summary>
    public ChunkTree Parse(string text, int number, Location at)
    {
        var sentences = Characters.IsBlank(text) ? [] : Sentences.Of(Words(text));
        var trees = sentences.ConvertAll(words => new ChunkTree(number, at, ChunksOf(words, at.Line)));
        return trees.Count == 0 ? new ChunkTree(number, at, []) : ChunkTree.Concat(trees);
    }

    private static ImmutableArray<Chunk> ChunksOf(List<JapaneseWord> sentence, int line)
    {
        var bunsetsu = Chunking.Of(sentence);
        var phrases = HeadRules.Attach(bunsetsu);
        return [.. phrases.Select(ToChunk)];

        Chunk ToChunk(Phrase phrase) =>
            Chunk.OfJapanese(phrase.Last.Words, phrase.Head, line) with
            {
                IsFixed = Doubts.ApplyTo(phrase, phrases),
            };
    }

    /// <summary>MeCab's words, with the gaps between them, so that nothing of the text is lost.</summary>
    private List<JapaneseWord> Words(string text)
    {
        var words = new List<JapaneseWord>();
        var position = 0;
        foreach (var word in _tag(text))
        {
            AddGapUpTo(text.IndexOf(word.Surface, position, StringComparison.Ordinal));
            words.Add(Symbols.Retagged(word));
            position += word.Surface.Length;
        }

        AddGapUpTo(text.Length);
        return words;

        void AddGapUpTo(int end)
        {
            if (end > position)
                words.Add(JapaneseWord.Gap(text[position..end]));
            position = end;
        }
    }
}
