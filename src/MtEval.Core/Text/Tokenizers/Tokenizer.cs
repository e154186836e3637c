using MtEval.Core.Text.Japanese;

namespace MtEval.Core.Text.Tokenizers;

/// <summary>A way to find words, under the name that signatures give it.</summary>
/// <param name="Name">The name in a signature.</param>
/// <param name="Split">Marks the words of the list's text; it may rewrite the text first.</param>
/// <param name="SplitsUnspacedText">Whether it finds words in Chinese or Japanese.</param>
/// <param name="SplitsReferencesTwice">Whether a reference goes through it twice, as in sacreBLEU's TER.</param>
internal sealed record Tokenizer(string Name, Action<WordList> Split, bool SplitsUnspacedText = false, bool SplitsReferencesTwice = false)
{
    /// <summary>Gives each word with the IPA dictionary's features, where the tokenizer is MeCab.</summary>
    public Func<string, ImmutableArray<JapaneseWord>>? Tag { get; init; }

    public static Tokenizer None { get; } = new("none", PlainSplitters.AtSpaces);

    public static Tokenizer V13a { get; } = new("13a", MtevalSplitter.Split13a);

    public static Tokenizer Intl { get; } = new("intl", InternationalSplitter.Split);

    public static Tokenizer Zh { get; } = new("zh", MtevalSplitter.SplitChinese, SplitsUnspacedText: true);

    public static Tokenizer Char { get; } = new("char", PlainSplitters.IntoCodePoints, SplitsUnspacedText: true);

    public static Tokenizer Words { get; } = new("words", PlainSplitters.IntoAlphanumericRuns);

    public static Tokenizer Ascii { get; } = new("ascii", PlainSplitters.IntoAsciiRuns);

    public static FSharpResult<Tokenizer, EvalError> Named(string name) =>
        name.ToLowerInvariant() switch
        {
            "jamecab" or "ja-mecab" or "ja-mecab-0.996-ipa" => Ipadic.Load().Map(mecab => mecab.Tokenizer),
            var plain => Array.Find([None, V13a, Intl, Zh, Char, Words, Ascii], tokenizer => tokenizer.Name == plain) is { } found
                ? Result.Ok(found)
                : Result.Fail<Tokenizer>(Unsupported(name)),
        };

    /// <summary>The name of the tokenizer that a language needs, if it needs one of its own.</summary>
    public static string? NameFor(string? language) =>
        language is null
            ? null
            : Languages.Primary(language) switch
            {
                "ja" => "ja-mecab",
                "zh" or "yue" => "zh",
                _ => null,
            };

    private static EvalError Unsupported(string name) =>
        new(
            ErrorKind.InvalidOption,
            $"The tokenizer '{name}' is not supported. There are 13a, Intl, Zh, Char, None, JaMecab, Words and Ascii."
        );
}
