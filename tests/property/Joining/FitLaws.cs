using MtEval.Core.Joining;
using static MtEval.PropertyTests.JoiningLaws;

namespace MtEval.PropertyTests;

/// <summary>Texts that do not belong together are noticed, sound ones are not, and lines that are off can be cut anew.</summary>
public class FitLaws
{
    private const string English = "etaoinshrdlcum";

    [Property(MaxTest = 25)]
    public void A_shift_is_found_at_its_line_and_sound_output_gives_no_warning(Seed seed)
    {
        var random = seed.Random();
        var (references, candidates) = NewCorpus(random, English, random.Next(120, 900));
        Assert.Empty(Warnings(candidates, references));

        var start = random.Next(5, candidates.Count - 50);
        var distance = random.Next(1, 4);
        var isLoss = random.Next(2) == 0;
        candidates.RemoveRange(isLoss ? start : start + 40, distance);
        candidates.InsertRange(isLoss ? start + 40 : start, Enumerable.Repeat("Zzz", distance));
        var warning = Warnings(candidates, references).Single();
        Assert.Matches($"references {distance} lines? further {(isLoss ? "down" : "up")} .*-Resegment", warning);
        Assert.InRange(LineIn(warning) - (start + 1), 0, distance);
    }

    [Property(MaxTest = 10)]
    public void Another_order_and_another_language_are_named_unless_the_set_is_small(Seed seed)
    {
        var random = seed.Random();
        var ((references, candidates), (foreign, _)) = (NewCorpus(random, English, 300), NewCorpus(random, "оеаинтсрвлкмдп", 300));
        Assert.Matches("^mt: .*another order", Warnings([.. candidates.Shuffled(random)], references).Single());
        Assert.Matches("^mt: .*another language", Warnings(foreign, references).Single());
        Assert.Matches("^ref1: .*another language", Warnings(candidates, references, foreign).Single());
        Assert.Matches("^ref0: .*another language", Warnings(candidates, foreign, references).Single());
        Assert.Empty(Warnings(foreign[..20], references[..20]));
    }

    [Fact]
    public void Rows_that_flow_are_checked_on_their_first_thousand()
    {
        var (references, candidates) = NewCorpus(new Random(1), English, 2500);
        Assert.Equal([201], Found(200));
        Assert.Empty(Found(1200));

        IEnumerable<int> Found(int lost) =>
            Evaluation
                .ScoreRows(SetOf("chrF"))
                .Finish(
                    candidates
                        .Where((_, i) => i != lost)
                        .Zip(references, (text, reference) => new TestRow { Candidate = text, References = [reference] })
                )
                .Value()
                .Warnings.Select(LineIn);
    }

    [Theory]
    [InlineData(40, "part near line 41 of mt")]
    [InlineData(99, "agree as far as line 99 of mt")]
    public void An_error_about_counts_says_where_the_sides_part(int lost, string expected)
    {
        var (references, candidates) = NewCorpus(new Random(1), English, 100);
        candidates.RemoveAt(lost);
        Assert.Contains(expected, Read([Lines(candidates, "mt")], Lines(references, "ref")).Faults.Single().Message);
    }

    [Property(MaxTest = 200)]
    public void The_pieces_distances_add_up_to_that_of_the_two_streams(Seed seed)
    {
        var random = seed.Random();
        string[] words = ["a", "A", "b", "c.", "dd", "é"];
        var references = Enumerable
            .Range(0, random.Next(1, 9))
            .Select(_ => string.Join(' ', random.GetItems(words, random.Next(random.Next(2) == 0 ? 4 : 90))))
            .ToList();
        var text = string.Join(' ', random.GetItems(words, random.Next(250)));
        var pieces = Resegmenter.Cut([text], references, default).Value();
        Assert.Equal(text, string.Join(' ', pieces.Where(piece => piece != "")));
        Assert.Equal(Distance(text, string.Join(' ', references)), pieces.Zip(references, Distance).Sum());
    }

    [Fact]
    public void Unspaced_text_is_cut_between_characters_and_keeps_its_spacing()
    {
        Assert.Equal(["我用 GPU  算。", "你好吗"], Resegmenter.Cut(["我用 GPU  算。你好吗"], ["我用gpu计算。", "你好"], default).Value());
        Assert.Equal(ErrorKind.LimitExceeded, Resegmenter.Cut([new string('好', 300_001)], ["好"], default).ErrorValue.Kind);
    }

    [Theory]
    [InlineData("a b c d e f", true, false, "a b A B|c d C D|e f E F")]
    [InlineData("a b c\nd e f", true, false, "a b A B|c C D|d e f E F")]
    [InlineData("a\nb c d\ne f", true, false, "a b A B|c d C D|e f E F")]
    [InlineData("a b c\nd e f", false, true, "a b c A B C D|d e f E F")]
    [InlineData("a\nb\nc", false, true, "a b A B C D|c E F")]
    [InlineData("a b c d e f", true, true, "a b c d A B C D|e f E F")]
    [InlineData("Doc\tMT\ny\te f\nx\ta\nx\tb c\nx\td", true, false, "a b A B|c d C D|e f E F")]
    public void Texts_are_cut_document_by_document(string text, bool resegments, bool isWhole, string expected)
    {
        var input = new TestSetInput
        {
            Systems = [FileOf(text)],
            References = [FileOf("A B\nC D\nE F")],
            Documents = FileOf("x\nx\ny"),
            Resegment = resegments,
            WholeDocuments = isWhole,
        };
        Assert.Equal(expected, string.Join('|', Pairs(TestSets.Read(input).Value())));
    }

    [Fact]
    public void The_signature_says_that_the_text_was_cut_and_cuts_it_again()
    {
        var input = new TestSetInput { References = [FileOf("a b\nc d")] };
        TestRow[] rows = [new() { Candidate = "a b c x" }];
        var first = Evaluation.ScoreRows(SetOf("WER"), input with { Resegment = true }).Finish(rows).Clean().Single();
        var again = Evaluation.ScoreRows(SetOf(first.Signature), input).Finish(rows).Clean().Single();
        Assert.Contains("|reseg:yes|", first.Signature);
        Assert.Equal((0.25, first.Signature), (again.Score, again.Signature));
        Assert.Equal(
            ErrorKind.InvalidInput,
            Evaluation
                .ScoreSystems(
                    TestSetOf(
                        [
                            ["a"],
                        ],
                        ["a"]
                    ),
                    SetOf(first.Signature)
                )
                .Value()
                .Faults.Single()
                .Kind
        );
        Assert.Contains(
            "TestSetInput.Documents",
            TestSets.Read(input with { Systems = input.References, WholeDocuments = true }).Value().Faults.Single().Message
        );
    }

    [Fact]
    public void A_word_metric_beside_rgbf_scores_the_words_alone()
    {
        var scores = Evaluation
            .ScoreSystems(
                TestSetOf(
                    [
                        ["a x # a y ++ N V # N V"],
                    ],
                    ["a b ++ N V"]
                ),
                SetOf("WER", "rgbF")
            )
            .Clean();
        Assert.Equal(0.5, scores[0].Score);
        Assert.Equal(
            0.5,
            Evaluation
                .ScoreSystems(
                    TestSetOf(
                        [
                            ["a x ++ N V"],
                        ],
                        ["a b ++ N V"]
                    ),
                    SetOf(scores[0].Signature)
                )
                .Clean()
                .Single()
                .Score
        );
    }

    [Theory]
    [InlineData("ឆ្កែកំពុងដេកនៅក្នុងសួនច្បារ")]
    [InlineData("ໝາກຳລັງນອນຢູ່ໃນສວນຫຼັງບ້ານ")]
    [InlineData("ခွေးသည်ဥယျာဉ်ထဲတွင်အိပ်နေသည်")]
    [InlineData("ཁྱི་དེ་ལྡུམ་རའི་ནང་ཉལ་འདུག")]
    public void Unsplit_text_gets_a_warning(string text) =>
        Assert.Contains(
            "-Tokenizer Char",
            Evaluation
                .ScoreSystems(
                    TestSetOf(
                        [
                            [text],
                        ],
                        [text]
                    ),
                    SetOf("WER")
                )
                .Value()
                .Warnings.Single()
        );

    [Fact]
    public void Cantonese_is_split_as_chinese() =>
        Assert.Equal("你 好", MetricCatalogue.Tokenizer(language: "yue_Hant").Value()("你好").Value());

    private static int Distance(string a, string b) => (int)Counts("WER|case:lc", a, b)[0];

    private static int LineIn(string warning) =>
        int.Parse(warning.Split("line ")[1].Split(':')[0], System.Globalization.CultureInfo.InvariantCulture);

    private static InputFile Lines(List<string> lines, string name) => FileOf(string.Join('\n', lines), name);

    private static ImmutableArray<string> Warnings(List<string> candidates, params List<string>[] references) =>
        Evaluation
            .ScoreSystems(Read([Lines(candidates, "mt")], [.. references.Select((lines, r) => Lines(lines, $"ref{r}"))]), SetOf("chrF"))
            .Value()
            .Warnings;

    /// <summary>Sentences of a made-up language with common and rare words, and translations that share two thirds of them.</summary>
    private static (List<string> References, List<string> Candidates) NewCorpus(Random random, string letters, int count)
    {
        var words = Enumerable.Range(0, 3000).Select(rank => random.GetString(letters, 2 + (int)Math.Log(rank + 1))).ToArray();
        var references = Enumerable
            .Range(0, count)
            .Select(_ => Enumerable.Range(0, random.Next(8, 25)).Select(_ => Word()).ToList())
            .ToList();
        return (
            references.ConvertAll(line => string.Join(' ', line)),
            references.ConvertAll(line => string.Join(' ', line.Select(word => random.Next(3) == 0 ? Word() : word)))
        );

        string Word() => words[(int)Math.Pow(words.Length, random.NextDouble()) - 1];
    }
}
