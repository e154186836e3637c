using MtEval.Core.Text.Tokenizers;

namespace MtEval.Core.Text.Japanese;

/// <summary>Japanese words and their tags, as MeCab 0.996 finds them with the IPA dictionary.</summary>
internal sealed class Mecab
{
    // A thread keeps its lattice for the next text, unless one as long as this has made it large.
    private const int LongText = 100_000;

    [ThreadStatic]
    private static WordLattice? _lattice;

    public Mecab(MecabDictionary dictionary)
    {
        Dictionary = dictionary;
        Tokenizer = new Tokenizer("ja-mecab-0.996-IPA", Split, SplitsUnspacedText: true) { Tag = Tag };
    }

    public MecabDictionary Dictionary { get; }

    public Tokenizer Tokenizer { get; }

    /// <summary>The words with their tags. The spaces, tabs and line feeds between them are no words.</summary>
    public ImmutableArray<JapaneseWord> Tag(string text)
    {
        try
        {
            var words = ImmutableArray.CreateBuilder<JapaneseWord>();
            foreach (var word in Analyse(text))
            {
                var table = word.IsKnown ? Dictionary.Known : Dictionary.Unknown;
                words.Add(JapaneseWord.From(text[word.Start..word.End], table.Features(word.Entry)));
            }

            return words.DrainToImmutable();
        }
        catch (ArgumentOutOfRangeException)
        {
            throw Damaged();
        }
    }

    // sacreBLEU trims the text, and splits MeCab's output at all white space, of which some is within MeCab's words.
    private void Split(WordList words)
    {
        var text = Characters.Trim(words.Text);
        var offset = Characters.TrimEnd(words.Text).Length - text.Length;
        foreach (var word in Analyse(text))
        {
            var start = word.Start;
            for (var i = start; i < word.End; i++)
            {
                if (!Characters.IsSpace(text[i]))
                    continue;
                words.Add(offset + start, offset + i);
                start = i + 1;
            }

            words.Add(offset + start, offset + word.End);
        }
    }

    private ReadOnlySpan<FoundWord> Analyse(ReadOnlySpan<char> text)
    {
        try
        {
            var lattice = text.Length < LongText ? _lattice ??= new WordLattice() : new WordLattice();
            return lattice.Analyse(Dictionary, text);
        }
        catch (Exception failure) when (failure is IndexOutOfRangeException or ArgumentOutOfRangeException)
        {
            throw Damaged();
        }
    }

    private EvalException Damaged() => new(Ipadic.Unusable(Dictionary.Folder, "its files are damaged"));
}
