using MtEval.Core.Metrics;
using MtEval.Core.Metrics.Naming;
using MtEval.Core.Scoring;

namespace MtEval.PropertyTests;

public class MetricLaws
{
    [Property]
    public void Rouge_is_1_on_identity_and_0_on_disjoint_text(Sentence sentence)
    {
        var text = $"x y {sentence.Text}";
        foreach (var metric in new[] { "ROUGE-L", "ROUGE-W-1.2", "ROUGE-W-2k-1", "ROUGE-S4", "ROUGE-SU*", "ROUGE-2" })
            Assert.Equal((1, 0), (Score(metric, text, text), Score(metric, text, text.Replace(" ", "q ") + "q")));
    }

    [Property]
    public void Rouge_w_with_exponent_1_is_rouge_l(Pair pair) =>
        Near(Score("ROUGE-L", pair.Candidate.Text, pair.Reference.Text), Score("ROUGE-W-1", pair.Candidate.Text, pair.Reference.Text));

    [Property]
    public void Rouge_s0_is_rouge_2(Pair pair) =>
        Near(Score("ROUGE-2", pair.Candidate.Text, pair.Reference.Text), Score("ROUGE-S0", pair.Candidate.Text, pair.Reference.Text));

    [Property]
    public void Every_weighting_favours_one_run_over_two(Seed seed)
    {
        var random = seed.Random();
        var x = random.Next(1, 500);
        var y = random.Next(1, 500);
        var gap = 0.1 + random.NextDouble();
        foreach (var f in new[] { RunWeighting.Power(1.01 + 3 * random.NextDouble()).Value(), RunWeighting.Linear(gap + 1, gap).Value() })
        {
            Assert.True(f.Weight(x + y) > f.Weight(x) + f.Weight(y));
        }
    }

    [Fact]
    public void A_weighting_that_does_not_favour_runs_or_has_a_wrong_inverse_is_refused() =>
        Assert.All(
            [
                RunWeighting.Power(0.9),
                RunWeighting.Linear(2, 0),
                RunWeighting.Linear(1, 2),
                RunWeighting.From("root", Math.Sqrt, k => k * k),
                RunWeighting.From("square", k => k * k, k => k),
            ],
            result => Assert.Equal(ErrorKind.InvalidOption, result.ErrorValue.Kind)
        );

    [Fact]
    public void A_library_user_can_score_with_any_weighting()
    {
        var metric = Metric.RougeW(RunWeighting.From("square", k => k * k, Math.Sqrt).Value());
        var result = Evaluation
            .Score(
                metric,
                ["A B C D H I K", "A H B K C I D"],
                [
                    ["A B C D E F G", "A B C D E F G"],
                ]
            )
            .Value();
        Assert.Equal([4.0 / 7, 2.0 / 7], result.SegmentScores, (a, b) => Math.Abs(a - b) < Tolerance);
        Assert.Equal(
            ErrorKind.CountMismatch,
            Evaluation
                .Score(
                    metric,
                    ["a"],
                    [
                        ["a", "b"],
                    ]
                )
                .ErrorValue.Kind
        );
    }

    [Fact]
    public void The_librarys_segment_bleu_is_the_cmdlets() =>
        Assert.Equal(
            [100, 0],
            ImmutableArray
                .Create("BLEU", "BLEU|eff:no")
                .Select(name =>
                    Math.Round(
                        Evaluation
                            .Score(
                                Metric.Parse(name).Value(),
                                ["good night"],
                                [
                                    ["good night"],
                                ]
                            )
                            .Value()
                            .SegmentScores[0],
                        9
                    )
                )
        );

    [Fact]
    public void A_batch_metric_is_asked_once_for_each_distinct_triple_in_any_analysis()
    {
        var calls = new List<int>();
        var metrics = SetOf()
            .With(Metric.Batch("length", batch =>
                {
                    calls.Add(batch.Length);
                    return Result.Ok<ImmutableArray<double>>([
                        .. batch.Select(input => (double)input.Candidate.Length - input.Reference!.Length),
                    ]);
                }))
            .Value();
        var set = TestSetOf(
            [
                ["r", "ss"],
                ["r", "ss"],
            ],
            ["aa", "aa"],
            ["aa", "bbbb"]
        );
        Assert.Equal([1, 2], Evaluation.ScoreSystems(set, metrics).Clean().Select(score => score.Score));
        // Each reference ties with the other one, so it ranks below both candidates, which are longer.
        Assert.Equal(3, NBestLists.Orange(set, metrics).Finish(NBestLists.Of(set).Value()).Clean().Single().AverageRank);
        Assert.Equal([4, 6], calls);
    }

    [Theory]
    [InlineData("best", 0.5, 1.0)]
    [InlineData("max", 0.75, 1.0)]
    [InlineData("average", 5.0 / 8, 5.0 / 10)]
    public void Several_references_follow_the_chosen_rule(string rule, double precision, double recall)
    {
        var name = $"ROUGE-1|multi:{rule}";
        var figures = Named(name).Scorer.Describe(Counts(name, "a b c d", "a b", "a b c v w x y z"));
        Near(precision, figures.Precision);
        Near(recall, figures.Recall);
    }

    [Property]
    public void Ribes_is_1_on_identity_and_0_on_reversed_distinct_words(Sentence sentence)
    {
        string[] words = ["x", "y", .. sentence.Words.Distinct()];
        var text = string.Join(' ', words);
        Assert.Equal((1, 0), (Score("RIBES", text, text), Score("RIBES", string.Join(' ', Enumerable.Reverse(words)), text)));
    }

    [Property(MaxTest = 100)]
    public void Scores_stay_in_range_and_are_never_nan(Sentence candidate, Sentence first, Sentence second)
    {
        foreach (var name in AllMetrics)
        {
            var scale = Catalogue.FamilyOf(name).Value.Scale;
            Assert.InRange(
                Score(name, candidate.Text, first.Text, second.Text),
                0,
                scale.EndsWith('+') ? double.MaxValue
                    : scale == "0-100" ? 100 + Tolerance
                    : 1 + Tolerance
            );
        }
    }

    [Property(MaxTest = 20)]
    public void Counts_add_associatively_so_any_split_merges_into_the_whole(Seed seed)
    {
        var (references, candidates) = Corpus(seed, 12);
        Metric[] metrics = [.. AllMetrics[..^3].Except(["NIST", "WNM"]).Select(Named)];
        var merge = new ShardMerge(RunContext.Quiet);
        var cut = seed.Random().Next(1, 6);
        foreach (var part in new[] { (cut + 4).., ..cut, cut..(cut + 4) })
        {
            foreach (var scored in Run(metrics, References(references[part]), 1, candidates[part])[0].Scores)
            {
                merge.Add(
                    new StoredScore
                    {
                        System = scored.System,
                        Signature = scored.Signature,
                        Counts = StoredScore.Spell(scored.Counts),
                        Segments = scored.Segments,
                    }
                );
            }
        }
        var whole = Run(metrics, References(references), 1, candidates)[0].Scores;
        Assert.Equal(whole, merge.Finish(), (a, b) =>
            a.Signature == b.Signature && a.Segments == b.Segments && Math.Abs(a.Score - b.Score) < Tolerance
        );
    }

    [Property(MaxTest = 3)]
    public void Results_are_the_same_to_the_last_bit_on_any_number_of_threads(Seed seed)
    {
        var (references, candidates) = Corpus(seed, 700);
        Metric[] metrics = [.. AllMetrics.Except(["WNM"]).Select(Named)];
        Assert.Equal(Totals(1), Totals(7));

        double[][] Totals(int threads) =>
            [.. Run(metrics, References(references), threads, candidates)[0].Scores.Select(scored => scored.Counts.ToArray())];
    }

    [Property(MaxTest = 20)]
    public void A_metric_scores_the_same_alone_as_beside_all_others(Seed seed)
    {
        var (references, candidates) = Corpus(seed, 4);
        var set = References(references.Select(texts => texts[..1]));
        Metric[] metrics = [.. AllMetrics.Select(Named)];
        Assert.Equal(
            metrics.Select(metric => Run([metric], set, 1, candidates)[0].Scores[0].Score),
            Run(metrics, set, 1, candidates)[0].Scores.Select(scored => scored.Score)
        );
    }

    [Theory]
    [InlineData("TER", "c d a b x", "a b c d y", "a b {c} {d} [x>y]")]
    [InlineData("WER", "the cat sat on mat now", "a cat sat on the mat", "[the>a] cat sat on [mat>the] [now>mat]")]
    [InlineData("WER", "a b c", "b c d", "[+a] b c [-d]")]
    public void An_alignment_shows_the_wrong_words(string metric, string candidate, string reference, string shown) =>
        Assert.Equal(
            shown,
            ((IAligningScorer)Named(metric).Scorer).Align(Segment.From(1, ["unrelated words only, and many of them", reference]), candidate)
        );

    [Fact]
    public void Nist_takes_a_prefix_of_zero_for_none_as_mteval_does() =>
        Near(
            (2 + 2) / 2.0 + 2,
            Evaluation
                .Score(
                    Named("NIST"),
                    ["0 a", ""],
                    [
                        ["0 a", "b c"],
                    ]
                )
                .Value()
                .SegmentScores[0]
        );

    internal static (string[][] References, string[] Candidates) Corpus(Seed seed, int segments)
    {
        var random = seed.Random();
        Pair[] pairs = [.. Enumerable.Range(0, segments).Select(_ => Generators.NewPair(random, [8, 20]))];
        return (
            Array.ConvertAll(pairs, pair => new[] { $"x {pair.Reference.Text}", Generators.NewSentence(random, 12, 1).Text }),
            Array.ConvertAll(pairs, pair => pair.Candidate.Text)
        );
    }
}
