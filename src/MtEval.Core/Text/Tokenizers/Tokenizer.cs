using MtEval.Core.Runtime;

namespace MtEval.Core.Text.Tokenizers;

/// <summary>A way to find words, under the name that signatures give it.</summary>
/// <param name="Name">The name in a signature.</param>
/// <param name="Split">Marks the words of the list's text; it may rewrite the text first.</param>
/// <param name="SplitsUnspacedText">Whether it finds words in Chinese or Japanese.</param>
/// <param name="SplitsReferencesTwice">Whether a reference goes through it twice, as in sacreBLEU's TER.</param>
internal sealed record Tokenizer(string Name, Action<WordList> Split, bool SplitsUnspacedText = false, bool SplitsReferencesTwice = false)
{
    public static Tokenizer None { get; } = new("none", PlainSplitters.AtSpaces);

    public static Tokenizer V13a { get; } = new("13a", MtevalSplitter.Split13a);

    public static Tokenizer Intl { get; } = new("intl", InternationalSplitter.Split);

    public static Tokenizer Zh { get; } = new("zh", MtevalSplitter.SplitChinese, SplitsUnspacedText: true);

    public static Tokenizer Char { get; } = new("char", PlainSplitters.IntoCodePoints, SplitsUnspacedText: true);

    public static Tokenizer Words { get; } = new("words", PlainSplitters.IntoAlphanumericRuns);

    public static Tokenizer Ascii { get; } = new("ascii", PlainSplitters.IntoAsciiRuns);

    public static Tokenizer Named(string name) =>
        name.ToLowerInvariant() switch
        {
            "none" => None,
            "13a" => V13a,
            "intl" => Intl,
            "zh" => Zh,
            "char" => Char,
            "words" => Words,
            "ascii" => Ascii,
            "jamecab" or "ja-mecab" => Mecab.Load(),
            var other
                when other.StartsWith("ja-mecab-", StringComparison.Ordinal)
                    && Mecab.Load() is var mecab
                    && other.Equals(mecab.Name, StringComparison.OrdinalIgnoreCase) => mecab,
            _ => throw new EvalException(
                ErrorKind.InvalidOption,
                $"The tokenizer '{name}' is not supported. There are 13a, Intl, Zh, Char, None, JaMecab, Words and Ascii."
            ),
        };

    /// <summary>The tokenizer that a language needs, given as <c>zh</c>, <c>ja-JP</c> or a pair such as <c>en-ja</c>.</summary>
    public static FSharpOption<Tokenizer> ForLanguage(string? language) =>
        language?.ToLowerInvariant().Split('-', '_') switch
        {
            [_, "ja"] => Mecab.Load(),
            [_, "zh"] => Zh,
            ["ja" or "jpn" or "japanese"] or ["ja", "jp"] => Mecab.Load(),
            ["zh" or "zho" or "chinese"] or ["zh", "cn" or "tw" or "hk" or "sg" or "mo" or "hans" or "hant", ..] => Zh,
            _ => FSharpOption<Tokenizer>.None,
        };
}
