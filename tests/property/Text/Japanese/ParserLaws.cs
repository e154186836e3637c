using MtEval.Core.Formats.Trees;
using MtEval.Core.Scrambling;
using MtEval.Core.Text.Japanese;
using MtEval.Core.Text.Parsing;

namespace MtEval.PropertyTests;

public class ParserLaws
{
    private static readonly string[] Pieces =
    [
        .. "太郎 花子 本 寿司 東京 昨日 三人 勉強 静か こと 𠮷 Tokyo 2024 が を に で と から は も の や 読んだ 食べて 行く 白い する だ しかし とても".Split(
            ' '
        ),
        .. "、 。 「 」 （ ） ！ ( ) , . ・ 😀 \u3000 \t \n \0 \ud800 \u0301".Split(' '),
        " ",
    ];

    private static readonly string[] WideningMethods = ["", "|scramble:single", "|scramble:constrained", "|scramble:postorder"];

    private static JapaneseParser Parser => JapaneseParser.Load().Value();

    [DictionaryProperty]
    public void Every_tree_is_projective_and_head_final_and_is_written_as_its_input(Seed seed)
    {
        var text = RandomText(seed.Random(), 60);
        var tree = Parse(text);

        Assert.Equal(Characters.IsBlank(text) ? "" : text, tree.WrittenText);
        foreach (var (node, chunk) in tree.Chunks.Index().Where(entry => entry.Item.Head >= 0))
        {
            Assert.True(chunk.Head > node);
            Assert.All(tree.Chunks[(node + 1)..chunk.Head], between => Assert.InRange(between.Head, 0, chunk.Head));
        }
    }

    [DictionaryProperty]
    public void Scrambling_raw_references_never_lowers_a_score(Seed seed)
    {
        var random = seed.Random();
        var set = TestSetOf(
            [
                [RandomText(random, 14)],
            ],
            [RandomText(random, 14)]
        );
        foreach (var name in new[] { "RIBES", "BLEUS4", "TER", "chrF++", "ROUGE-L|tok:none" })
        {
            var scores = WideningMethods
                .Select(option =>
                    MetricSet.Parse(
                        [name + option + (option == "" ? "" : $"|parser:{JapaneseParser.Name}")],
                        new() { Tokenizer = "JaMecab" }
                    )
                )
                .Select(metrics => Evaluation.ScoreSystems(set, metrics.Value()).Clean().Single())
                .Select(result => result.HigherIsBetter ? result.Score : -result.Score)
                .ToList();
            Assert.Equal(scores[0], scores[1]);
            Assert.Equal(scores.Order(), scores);
        }
    }

    [DictionaryProperty]
    public void A_tree_that_is_written_and_read_back_has_the_same_orders(Seed seed)
    {
        var tree = Parse(RandomText(seed.Random(), 30).Replace("\ud800", ""));
        var read = TreeReader.Read(FileOf(string.Join('\n', LatticeWriter.Lines(tree)))).Value().Single();

        Assert.Equal(TreeDiagram.Draw(tree), TreeDiagram.Draw(read));
        Assert.Equal(tree.WrittenText.Length, read.WrittenText.Length);
    }

    [DictionaryTheory]
    [InlineData("ジョンが寿司屋で寿司を食べた後に歌舞伎を見た。", "ジョンが>3 寿司屋で>3 寿司を>3 食べた>4 後に>6 歌舞伎を>6 見た。")]
    [InlineData(
        "ジョンは白い帽子をかぶり、黒いズボンをはいている。",
        "ジョンは>6 白い>2 帽子を>3 かぶり、>6 黒い>5 ズボンを>6 はいている。"
    )]
    [InlineData("彼は駅から学校まで歩いた。", "彼は>3 駅から>2 学校まで>3 歩いた。")]
    [InlineData("東京を中心に発展した。", "東京を>1 中心に>2 発展した。")]
    [InlineData("猫と犬が庭で遊ぶ。「行こう。」と言った", "猫と>1 犬が>3 庭で>3 遊ぶ。 「行こう。」と>5 言った")]
    [InlineData("彼に「花子が本を読む」と伝えた。", "彼に>4 「花子が!3 本を>3 読む」と>4 伝えた。")]
    [InlineData("北にメキシコ、東にベリーズがある。", "北に!4 メキシコ、>2 東に!4 ベリーズが>4 ある。")]
    [InlineData("県の首都で、中核市に指定された。", "県の>1 首都で、!3 中核市に>3 指定された。")]
    [InlineData("駅で1,000円を拾った😀母に渡した", "駅で>2 1,000円を>2 拾った😀 母に>4 渡した")]
    public void The_rules_give_these_heads_and_doubts(string text, string expected) =>
        Assert.Equal(
            expected,
            string.Join(
                ' ',
                Parse(text).Chunks.Select(chunk => chunk.WrittenText + (chunk.Head < 0 ? "" : $"{(chunk.IsFixed ? '!' : '>')}{chunk.Head}"))
            )
        );

    [Theory]
    [InlineData("名詞,サ変接続,*,*,*,*,*")]
    [InlineData("記号,一般,*,*,*,*,*")]
    public void An_unknown_symbol_is_a_symbol_whatever_the_dictionarys_copy_calls_it(string tags) =>
        Assert.Equal("記号,一般,*,*,*,*,*", string.Join(',', Symbols.Retagged(JapaneseWord.From("(", tags)).Tags));

    // The work is counted in bytes allocated, which unlike time does not depend on the machine.
    [DictionaryTheory]
    [InlineData("本を")]
    [InlineData("本の")]
    [InlineData("本、")]
    [InlineData("本")]
    [InlineData("「本が")]
    [InlineData("太郎が本を読んだ。")]
    [InlineData("太郎は本を読み、")]
    public void The_work_on_a_long_line_is_in_step_with_its_length(string unit)
    {
        Assert.InRange(Work(10_000) / Work(1_000), 5, 16);

        double Work(int repeats)
        {
            var text = string.Concat(Enumerable.Repeat(unit, repeats)) + "読む";
            Parse(text);
            var before = GC.GetAllocatedBytesForCurrentThread();
            Parse(text);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    private static ChunkTree Parse(string text) => Parser.Parse(text, 1, new Location("text", 1));

    private static string RandomText(Random random, int most) => string.Concat(random.GetItems(Pieces, random.Next(most)));
}

/// <summary>Tests that need the IPA dictionary skip without it, except in CI.</summary>
internal static class Dictionaries
{
    public static string? Absence { get; } =
        Ipadic.Load().IsError && Environment.GetEnvironmentVariable("CI") is null ? "MeCab's IPA dictionary is absent" : null;
}

public sealed class DictionaryFactAttribute : FactAttribute
{
    public DictionaryFactAttribute() => Skip = Dictionaries.Absence;
}

public sealed class DictionaryTheoryAttribute : TheoryAttribute
{
    public DictionaryTheoryAttribute() => Skip = Dictionaries.Absence;
}

public sealed class DictionaryPropertyAttribute : PropertyAttribute
{
    public DictionaryPropertyAttribute() => Skip = Dictionaries.Absence;
}
