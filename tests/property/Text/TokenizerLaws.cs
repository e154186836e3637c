using System.Text.RegularExpressions;
using MtEval.Core.Metrics.Ter;
using MtEval.Core.Text;
using MtEval.Core.Text.Tokenizers;

namespace MtEval.PropertyTests;

public class TokenizerLaws
{
    [Property(MaxTest = 1000)]
    public void One_pass_of_13a_equals_its_rules_applied_in_turn(Awkward awkward)
    {
        var text = Characters.TrimEnd(awkward.Text).ToString().Replace("<skipped>", "").Replace("-\n", "");
        Assert.Equal(MtevalRules($" {MtevalSplitter.DecodeEntities(text)} "), Words(Tokenizer.V13a, awkward.Text));
    }

    [Property(MaxTest = 1000)]
    public void One_pass_of_zh_equals_its_rules_applied_in_turn(Awkward awkward) =>
        Assert.Equal(
            MtevalRules(Regex.Replace(Characters.Trim(awkward.Text).ToString(), "[中。’…€\u3000]", " $0 ")),
            Words(Tokenizer.Zh, awkward.Text)
        );

    [Property(MaxTest = 1000)]
    public void One_pass_of_intl_equals_its_rules_applied_in_turn(Awkward awkward) =>
        Assert.Equal(
            Split(Regex.Replace(SplitStops(Characters.TrimEnd(awkward.Text).ToString(), @"\P{N}", @"\p{P}"), @"\p{S}", " $0 ")),
            Words(Tokenizer.Intl, awkward.Text)
        );

    [Property]
    public void The_plain_tokenizers_keep_their_runs(Awkward awkward)
    {
        Assert.Equal(Split(awkward.Text), Words(Tokenizer.None, awkward.Text));
        Assert.Equal(Split(Regex.Replace(awkward.Text, "[^A-Za-z0-9]", " ")), Words(Tokenizer.Ascii, awkward.Text));
        Assert.Equal(Split(Regex.Replace(awkward.Text, @"[^\p{L}\p{M}\p{N}]", " ")), Words(Tokenizer.Words, awkward.Text));
    }

    [Property]
    public void Lowering_by_vector_equals_lowering_by_character(Awkward awkward) =>
        Assert.Equal(
            Split(awkward.Text.ToUpperInvariant().ToLowerInvariant()),
            new TextOptions(Tokenizer.None, LowerCase: true).Words(awkward.Text.ToUpperInvariant())
        );

    [Theory]
    [InlineData("13a", "ΟΔΟΣ ΟΔΟΣ.Α Σ İKİ", "οδος οδοσ . α σ i̇ki̇")]
    [InlineData("13a", "..5 1,000.5 3-4 a-b", ". .5 1,000.5 3 - 4 a-b")]
    [InlineData("intl", "1.😀𝟙.𝟙 \U00010400", "1 . 😀 𝟙.𝟙 \U00010428")]
    [InlineData("zh", "5. 𠀀𠀀 中文 1.", "5 . 𠀀𠀀 中 文 1.")]
    [InlineData("char", "a😀\u001fb", "a 😀 b")]
    [InlineData("words", "𠀀x😀y", "𠀀x y")]
    public void Case_and_code_points_are_pythons(string tokenizer, string text, string expected) =>
        Assert.Equal(expected, string.Join(' ', new TextOptions(Tokenizer.Named(tokenizer).Value(), LowerCase: true).Words(text)));

    [Theory]
    [InlineData("TER|norm:yes|punct:no|asian:yes", "a，b。c", false, "a b c")]
    [InlineData("TER|punct:no|asian:yes", "a，b。c", false, "abc")]
    [InlineData("TER|norm:yes", "it's. he's)", false, "it's . he 's )")]
    [InlineData("TER|norm:yes", "it's. he's)", true, "it 's . he 's )")]
    public void Ter_normalizes_as_sacrebleu_does(string metric, string text, bool isReference, string expected)
    {
        var words = new WordList();
        ((TerScorer)Metric.Parse(metric).Value().Scorer).Text.Split(text, words, isReference);
        Assert.Equal(expected, words.ToString());
    }

    [Theory]
    [InlineData("caresses ponies ties died agreed hopping filing falling happy dying", "caress poni tie die agre hop file fall happi die")]
    [InlineData(
        "relational generalizations conditionally geology hopefully adoption controlling",
        "relat gener condit geolog hope adopt control"
    )]
    public void Stems_are_nltks(string words, string stems) => Assert.Equal(stems.Split(' '), words.Split(' ').Select(PorterStemmer.Stem));

    private static string[] Words(Tokenizer tokenizer, string text) => new TextOptions(tokenizer, LowerCase: false).Words(text);

    private static string[] Split(string text) => [.. Regex.Matches(text, @"[^\s\u001c-\u001f]+").Select(match => match.Value)];

    private static string SplitStops(string text, string notNumber, string stop) =>
        Regex.Replace(Regex.Replace(text, $"({notNumber})({stop})", "$1 $2 "), $"({stop})({notNumber})", " $1 $2");

    private static string[] MtevalRules(string text) =>
        Split(Regex.Replace(SplitStops(Regex.Replace(text, @"[!-~-[A-Za-z0-9',.\-]]", " $0 "), "[^0-9]", "[.,]"), "(?<=[0-9])-", " - "));
}
