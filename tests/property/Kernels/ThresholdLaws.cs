using MtEval.Core.Kernels;
using MtEval.Core.Metrics;
using MtEval.Core.Metrics.Chrf;
using MtEval.Core.Scoring;
using MtEval.Core.Statistics;
using MtEval.Core.Text;
using MtEval.Core.Text.Tokenizers;

namespace MtEval.PropertyTests;

/// <summary>Laws on both sides of each size at which the code takes another path.</summary>
public class ThresholdLaws
{
    [Theory]
    [InlineData(63)]
    [InlineData(64)]
    [InlineData(65)]
    [InlineData(129)]
    public void Every_system_of_many_gets_its_own_score(int count)
    {
        string[] Words(int length) => [.. Enumerable.Range(0, length).Select(i => $"w{i}")];
        var set = TestSetOf(
            [
                [string.Join(' ', Words(200))],
            ],
            [.. Enumerable.Range(1, count).Select(length => (string[])[string.Join(' ', Words(length))])]
        );
        Assert.Equal(
            Enumerable.Range(1, count).Select(length => ($"s{length - 1}", (double?)200 - length)),
            Evaluation.ScoreSystems(set, SetOf("WER")).Clean().Select(score => (score.System, score.Edits))
        );
    }

    [Property(MaxTest = 40)]
    public void Edit_distance_and_lcs_equal_the_table_at_any_number_of_blocks(Seed seed)
    {
        var pair = Generators.NewPair(seed.Random(), [256, 264, 330, 600]);
        var candidate = pair.Candidate.Words;
        var reference = pair.Reference.Words;
        var words = new Workspace(Segment.From(1, [pair.Reference.Text]), default).Words(new TextOptions(Tokenizer.None, LowerCase: false));
        words.Workspace.Load(pair.Candidate.Text);
        Assert.Equal(PlainMetrics.EditDistance(candidate, reference), EditDistance.Between(words.Masks(0), words.Candidate));
        Near(PlainMetrics.EditDistance(candidate, reference), Describe("WER", pair).Edits);
        Near(PlainMetrics.WeightedLcs(candidate, reference, length => length), Lcs.Length(words.Masks(0), words.Candidate));
    }

    [Theory]
    [InlineData(NgramLevel.DenseReferences)]
    [InlineData(NgramLevel.DenseReferences + 1)]
    [InlineData(NgramLevel.DenseReferences + 9)]
    public void Any_two_of_many_references_count_as_they_would_alone(int count)
    {
        var random = new Random(count);
        string[] references = [.. Enumerable.Range(0, count).Select(i => Generators.NewSentence(random, i % 3 == 0 ? 90 : 12, 4).Text)];
        var candidate = references[^2] + " " + references[1];
        foreach (var name in AllMetrics.Except(["NIST", "WNM"]))
        {
            var prepared = new PreparedSegment([Named(name)], Segment.From(1, references), default);
            prepared.Load(candidate);
            foreach (
                var chosen in Enumerable
                    .Range(count - 6, 6)
                    .SelectMany(last =>
                        (int[][])
                            [
                                [last],
                                [1, last],
                                [last - 1, last],
                            ]
                    )
            )
            {
                Assert.Equal(Counts(name, candidate, [.. chosen.Select(r => references[r])]), prepared.Count(0, chosen));
            }
        }
    }

    [Theory]
    [InlineData(ChrfMatcher.LongestIndexed)]
    [InlineData(ChrfMatcher.LongestIndexed + 1)]
    public void Character_ngrams_of_long_lines_equal_counting_strings(int length)
    {
        var random = new Random(1);
        var candidate = random.GetString("abcdefgh", 150_000);
        var reference = random.GetString("abcdefghi", length);
        var counts = Counts("chrF", candidate, reference);
        for (var order = 1; order <= 6; order++)
        {
            var own = Tally(candidate, order);
            var other = Tally(reference, order);
            Assert.Equal(own.Sum(entry => Math.Min(entry.Value, other.GetValueOrDefault(entry.Key))), counts[3 * order - 1]);
        }

        static Dictionary<string, int> Tally(string text, int order) =>
            Enumerable.Range(0, text.Length - order + 1).CountBy(i => text.Substring(i, order)).ToDictionary();
    }

    [Theory]
    [InlineData(10, 11, 1)]
    [InlineData(11, 12, 2)]
    public void Ter_shifts_ten_words_at_once_and_no_more(int moved, int passed, int edits)
    {
        string[] words = [.. Enumerable.Range(0, moved + passed).Select(i => $"w{i}")];
        Near(edits, Describe("TER", new Pair(new Sentence([.. words[moved..], .. words[..moved]]), new Sentence(words))).Edits);
    }

    [Theory]
    [InlineData(50, 1)]
    [InlineData(51, 2)]
    public void Ter_shifts_a_word_fifty_places_and_no_further(int places, int edits)
    {
        string[] words = [.. Enumerable.Range(0, places + 1).Select(i => $"w{i}")];
        Near(edits, Describe("TER", new Pair(new Sentence([.. words[1..], words[0]]), new Sentence(words))).Edits);
    }

    // Five segments favour one system by as much each, so 2 of their 32 swaps leave the whole gap.
    [Theory]
    [InlineData(20_000, "WER")]
    [InlineData(20_001, "WER")]
    [InlineData(20_000, "ROUGE-1")]
    [InlineData(20_001, "ROUGE-1")]
    public void Randomization_finds_the_exact_p_value_in_a_large_set_of_whole_or_fractional_counts(int rows, string metric)
    {
        int[] differing = [0, 1, 64, 10_003, rows - 1];
        var systems = Run(
            [Named(metric)],
            [
                ["a"],
            ],
            1,
            [.. Enumerable.Repeat("a", rows)],
            [.. Enumerable.Range(0, rows).Select(row => differing.Contains(row) ? "a b" : "a")]
        );
        var test = Significance.Compare(
            systems[0].Scores[0],
            [systems[1].Scores[0]],
            new Resampling(8000, 1, PairedTest.Randomization),
            RunContext.Quiet
        );
        Assert.Equal(2.0 / 32, test[0].PValue, 0.008);
    }

    // A sample draws the 3 differing segments of 40 a binomial number of times, with mean 3. Centred, it must reach 6.
    [Fact]
    public void The_paired_bootstrap_is_centred_on_its_mean()
    {
        var systems = Run(
            [Named("WER")],
            [
                ["a"],
            ],
            1,
            [.. Enumerable.Repeat("a", 40)],
            [.. Enumerable.Range(0, 40).Select(row => row < 3 ? "b" : "a")]
        );
        var test = Significance.Compare(systems[0].Scores[0], [systems[1].Scores[0]], new Resampling(20_000, 1), RunContext.Quiet);
        double AtLeast(int times) => 1 - MathNet.Numerics.Distributions.Binomial.CDF(3.0 / 40, 40, times - 1);
        Assert.InRange(test[0].PValue, AtLeast(7) - 0.005, AtLeast(6) + 0.005);
    }

    [Fact]
    public void The_library_stops_when_it_is_cancelled()
    {
        var set = TestSetOf(
            [
                ["a b", "a c"],
            ],
            ["a b"],
            ["a d"]
        );
        var cancelled = new RunContext { Cancellation = new CancellationToken(canceled: true) };
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Evaluation.Score(
                Named("WER"),
                ["a"],
                [
                    ["a"],
                ],
                cancelled.Cancellation
            )
        );
        Assert.ThrowsAny<OperationCanceledException>(() => Evaluation.ScoreSystems(set, SetOf("WER"), context: cancelled));
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Evaluation.Compare(set, SetOf("WER"), new CompareOptions { Baseline = "s0" }, cancelled)
        );
        Assert.ThrowsAny<OperationCanceledException>(() =>
            NBestLists.Orange(set, SetOf("WER"), context: cancelled).Finish(NBestLists.Of(set).Value())
        );
    }

    [Fact]
    public void The_library_gives_its_warnings()
    {
        Assert.Contains(
            "no reference text",
            Assert.Single(
                Evaluation
                    .Score(
                        Named("WER"),
                        ["a", "b"],
                        [
                            ["", "b"],
                        ]
                    )
                    .Value()
                    .Warnings
            )
        );
        var heard = new List<string>();
        var outcome = Evaluation
            .ScoreSystems(
                TestSetOf(
                    [
                        ["a"],
                    ],
                    ["a"]
                ),
                SetOf("BLEU"),
                context: new RunContext { Warn = heard.Add }
            )
            .Value();
        Assert.Contains("too short", Assert.Single(outcome.Warnings));
        Assert.Equal(outcome.Warnings, heard);
    }
}
