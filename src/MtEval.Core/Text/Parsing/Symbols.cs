using System.Buffers;
using System.Text;

namespace MtEval.Core.Text.Parsing;

/// <summary>What punctuation does. It goes by the characters, since MeCab makes one word of a run of symbols that it does not know.</summary>
internal static class Symbols
{
    private static readonly SearchValues<char> Openers = SearchValues.Create("「『（(［[｛{〈《【〔“‘｢");
    private static readonly SearchValues<char> Closers = SearchValues.Create("」』）)］]｝}〉》】〕”’｣");
    private static readonly SearchValues<char> Commas = SearchValues.Create("、，,､");
    private static readonly SearchValues<char> Stops = SearchValues.Create("。｡！？!?");

    /// <summary>Copies of the dictionary differ on whether an unknown symbol is a noun. Trees must not.</summary>
    public static JapaneseWord Retagged(JapaneseWord word)
    {
        var isUnknown = word.Tags is [_, _, _, _, _, _, "*"];
        var isTaggedAsSymbol = word is { Class: "記号" } or { Class: "名詞", Subclass: "サ変接続" };
        if (isUnknown && isTaggedAsSymbol)
            return JapaneseWord.From(word.Surface, "記号,一般,*,*,*,*,*");

        // The dictionary takes a lone letter for a symbol.
        var isLetter = word is { Class: "記号", Subclass: "アルファベット" } && word.Surface.EnumerateRunes().All(Rune.IsLetter);
        return isLetter ? JapaneseWord.From(word.Surface, "名詞,一般,*,*,*,*,*") : word;
    }

    public static bool IsOpener(this JapaneseWord word) => word.IsSymbol && Openers.Contains(word.Surface[0]);

    public static bool IsComma(this JapaneseWord word) => word.IsSymbol && word.Surface.AsSpan().ContainsAny(Commas);

    public static bool IsStop(this JapaneseWord word) => word.IsSymbol && word.Surface.AsSpan().ContainsAny(Stops);

    /// <summary>How many more brackets it opens than it closes.</summary>
    public static int Opened(this JapaneseWord word) => word.Surface.AsSpan().CountAny(Openers) - word.Surface.AsSpan().CountAny(Closers);
}
