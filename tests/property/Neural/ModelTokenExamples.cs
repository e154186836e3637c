using System.Text.Json;
using MtEval.Neural.Tokens;

namespace MtEval.PropertyTests;

/// <summary>Each kind of tokenizer.json on a vocabulary of a few pieces. Every result starts with &lt;s&gt; and ends with &lt;/s&gt;, which are left out here.</summary>
public sealed class ModelTokenExamples : IDisposable
{
    private const string Frame = """ "post_processor": {"cls": ["<s>", 0], "sep": ["</s>", 1]} """;
    private const string Metaspace = """ "pre_tokenizer": {"type": "Metaspace"} """;
    private const string ByteLevel = """ "pre_tokenizer": {"type": "ByteLevel"} """;

    private static readonly string[] Words =
    [
        "<s>",
        "</s>",
        "?",
        "a",
        "ab",
        "##c",
        "##b",
        "é",
        "e",
        "A",
        "中",
        "##中",
        "$",
        "¿",
        "i",
        "𠀀",
        "あ",
    ];
    private static readonly string[] Unigrams = ["<s>", "</s>", "?", "▁", "a", "b", "▁a", "ab", "▁ab", "cd", "\u0301", "😀"];
    private static readonly string[] Merges = ["a b", "Ġ a", "Ġ ab", "a a", "' s", "Ġ 1", "a 1", "a ð", "1 ð"];
    private static readonly string[] Bytes =
    [
        "<s>",
        "</s>",
        .. Enumerable.Range('!', 324 - '!').Select(c => $"{(char)c}"),
        .. Merges.Select(merge => merge.Replace(" ", "")),
    ];

    private readonly string _file = Path.GetTempFileName();

    public void Dispose() => File.Delete(_file);

    [Theory]
    [InlineData("", "abc ab\ta\u00a0acb", "ab ##c ab a a ##c ##b")]
    [InlineData("", "abd abcc abccc", "? ab ##c ##c ?")]
    [InlineData("", "A É e\u0301 İ", "a e e i")]
    [InlineData("", "a$a¿a", "a $ a ¿ a")]
    [InlineData("", "a\u200db\ufffd\u0001c", "ab ##c")]
    [InlineData("", "a中𠀀a ああ", "a 中 𠀀 a ?")]
    [InlineData(""", "handle_chinese_chars": false""", "a中", "a ##中")]
    [InlineData(""", "strip_accents": false""", "É e\u0301 İ", "é é ?")]
    public void Word_pieces_are_the_longest_first(string settings, string text, string expected) =>
        Assert.Equal(expected, Cut(WordPiece(settings), Words, text));

    [Fact]
    public void The_tokenizers_own_settings_can_keep_case_and_accents() =>
        Assert.Equal("A é ?", Cut(WordPiece(""), Words, "A é İ", lowerCase: false));

    [Theory]
    [InlineData("ab aab", "Ġab Ġa ab")]
    [InlineData(" baaa", "Ġ b aa a")]
    [InlineData("a's a1 1", "Ġa 's Ġa 1 Ġ1")]
    [InlineData("a  a\né\u00ad", "Ġa Ġ Ġa Ċ Ã © Â Ń")]
    [InlineData("ba𝐀 ba😀 21𝟎", "Ġ b að Ŀ Ĳ Ģ Ġ b a ð Ł ĺ Ģ Ġ 2 1ð Ŀ Ł İ")]
    [InlineData("", "")]
    public void Byte_pairs_merge_by_rank_within_a_word(string text, string expected)
    {
        Assert.Equal(expected, Cut(Bpe(ByteLevel, Merges), Bytes, text));
        Assert.Equal(expected, Cut(Bpe(ByteLevel, Merges.Select(merge => merge.Split(' '))), Bytes, text));
    }

    [Theory]
    [InlineData("", "ab  a ba", "▁ab ▁ ▁a ▁ b a")]
    [InlineData("", " a xy😀z cd c", "▁a ▁ ? 😀 ? ▁ cd ▁ ?")]
    [InlineData("", "xaba\tb", "▁ ? ab a ? b")]
    [InlineData("""{"type": "Strip", "strip_left": true, "strip_right": true}""", "  a ", "▁a")]
    [InlineData("""{"type": "Strip", "strip_left": true, "strip_right": false}""", "  a ", "▁a ▁")]
    [InlineData("""{"type": "Strip", "strip_left": false, "strip_right": true}""", "  a ", "▁ ▁a")]
    [InlineData(
        """{"type": "Replace", "pattern": {"Regex": "x+"}, "content": "a"}, {"type": "Replace", "pattern": {"String": "."}, "content": "b"}""",
        "xx.",
        "▁ab"
    )]
    public void Unigrams_take_the_best_path(string normalizers, string text, string expected) =>
        Assert.Equal(expected, Cut(Unigram($$"""{{Metaspace}}, "normalizer": {"normalizers": [{{normalizers}}]}"""), Unigrams, text));

    // The table's one rule makes ab of A. It stands for a whole cluster of under six bytes.
    [Theory]
    [InlineData("A a", "▁ab ▁a")]
    [InlineData("A\u0301\u0301b", "▁ab b")]
    [InlineData("A\u0301\u20d0", "▁ab \u0301 ?")]
    public void A_precompiled_table_goes_by_clusters(string text, string expected)
    {
        var normalizer = $$"""{"type": "Precompiled", "precompiled_charsmap": "{{Convert.ToBase64String(PieceLaws.Table())}}"}""";
        Assert.Equal(expected, Cut(Unigram($"{Metaspace}, \"normalizer\": {normalizer}"), Unigrams, text));
    }

    [Fact]
    public void Two_likely_pieces_beat_one_unlikely() =>
        Assert.Equal("▁a b", Cut(Unigram(Metaspace).Replace("ab\",-1", "ab\",-9"), Unigrams, "ab"));

    [Fact]
    public void White_space_can_part_words_first() =>
        Assert.Equal(
            "▁a ▁ b",
            Cut(
                Unigram(""" "pre_tokenizer": {"pretokenizers": [{"type": "WhitespaceSplit"}, {"type": "Metaspace"}]} """),
                Unigrams,
                "a \t b"
            )
        );

    [Fact]
    public void Added_tokens_stay_whole_the_longest_first_and_may_take_the_space_beside_them()
    {
        const string Added = """
            [{"id": 5, "content": "<x"}, {"id": 7, "content": "<x>", "lstrip": true}, {"id": 9, "content": "[y]", "rstrip": true}, {"id": 2, "content": ""}]
            """;
        Assert.Equal("▁a ab ▁ ▁a ▁ cd ▁a b", Cut(Unigram(Metaspace), Unigrams, "a  <x>  a [y]  a<x", added: Added));
    }

    [Fact]
    public void A_template_gives_the_start_and_the_end_and_a_long_text_is_cut_between_them()
    {
        const string Template = """
            "post_processor": {"single": [{"SpecialToken": {"id": "S"}}, {}, {"SpecialToken": {"id": "E"}}], "special_tokens": {"S": {"ids": [8]}, "E": {"ids": [9]}}}
            """;
        var tokenizer = Read($"{WordPiece("")}, {Template}, \"added_tokens\": []");
        Assert.Equal([8, 3, 4, 9], tokenizer.Encode("a ab a", 4).Ids);
        Assert.Equal([true, false], [tokenizer.Encode("a ab a", 4).IsCut, tokenizer.Encode("a ab", 4).IsCut]);
    }

    [Fact]
    public void What_is_not_known_is_refused()
    {
        Refused("model is of the type Odd", """ "model": {"type": "Odd"} """);
        Refused("pre-tokenizer is of the type Metaspace", Bpe(Metaspace, Merges));
        Refused("pre-tokenizer is of the type ByteLevel", Unigram(ByteLevel));
        Refused("normaliser is of the type NFC", Unigram(""" "normalizer": {"type": "NFC"} """));
        Refused("normaliser is of the type NFC", WordPiece("").Replace("BertNormalizer", "NFC"));
        Refused("post-processor is of the type Pair", WordPiece("") + """, "post_processor": {"type": "Pair", "single": [{}]} """);

        void Refused(string cause, string members) =>
            Assert.Contains(cause, Assert.Throws<EvalException>(() => Read($"{members}, \"added_tokens\": []")).Message);
    }

    private static string Numbered(string[] pieces) =>
        JsonSerializer.Serialize(pieces.Index().ToDictionary(one => one.Item, one => one.Index));

    private static string WordPiece(string settings) =>
        $$"""
            "normalizer": {"type": "BertNormalizer", "lowercase": true{{settings}} },
            "model": {"vocab": {{Numbered(Words)}}, "unk_token": "?", "continuing_subword_prefix": "##", "max_input_chars_per_word": 4}
            """;

    private static string Bpe(string steps, object merges) =>
        $$"""{{steps}}, "model": {"vocab": {{Numbered(Bytes)}}, "merges": {{JsonSerializer.Serialize(merges)}} }""";

    private static string Unigram(string steps) =>
        $$"""{{steps}}, "model": {"unk_id": 2, "vocab": {{JsonSerializer.Serialize(Unigrams.Select(piece => new object[] { piece, -1 }))}} }""";

    private ModelTokenizer Read(string members, bool? lowerCase = null)
    {
        File.WriteAllText(_file, $"{{{members}}}");
        return ModelTokenizer.Read(_file, lowerCase);
    }

    private string Cut(string model, string[] pieces, string text, bool? lowerCase = null, string added = "[]")
    {
        var ids = Read($"{model}, {Frame}, \"added_tokens\": {added}", lowerCase).Encode(text, 99).Ids;
        Assert.Equal((0, 1), (ids[0], ids[^1]));
        return string.Join(' ', ids[1..^1].Select(id => pieces[id]));
    }
}
