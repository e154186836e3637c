using MtEval.Core.Text.Tokenizers;

namespace MtEval.Core.Text;

/// <summary>How a metric turns text into words. Metrics with equal options share that work.</summary>
internal sealed record TextOptions(Tokenizer Tokenizer, bool LowerCase, bool Compose = false, bool Stem = false)
{
    public void Split(ReadOnlySpan<char> text, WordList words, bool isReference = false)
    {
        words.Reset(Characters.TrimEnd(Compose ? Characters.Compose(text.ToString()) : text), LowerCase);
        Tokenizer.Split(words);
        if (isReference && Tokenizer.SplitsReferencesTwice)
        {
            words.Reset(words.ToString());
            Tokenizer.Split(words);
        }
        if (Stem)
        {
            words.Reset(string.Join(' ', Array.ConvertAll(words.ToArray(), word => word.Length > 3 ? PorterStemmer.Stem(word) : word)));
            PlainSplitters.AtSpaces(words);
        }
    }

    public string[] Words(ReadOnlySpan<char> text)
    {
        var words = new WordList();
        Split(text, words);
        return words.ToArray();
    }
}
