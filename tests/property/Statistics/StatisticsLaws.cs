using MtEval.Core.Scoring;
using MtEval.Core.Statistics;
using MtEval.Core.Statistics.Agreement;

namespace MtEval.PropertyTests;

public class StatisticsLaws
{
    [Fact]
    public void The_randomization_test_rejects_about_5_percent_of_the_time_when_systems_do_not_differ()
    {
        // With 1,000 experiments the count has a standard deviation of 6.9, and the bounds are three of those from 50.
        var rejections = RunContext
            .Quiet.Map(1000, experiment =>
            {
                var random = new Random(experiment);
                string[][] references = [.. Enumerable.Range(0, 30).Select(_ => new[] { Generators.NewSentence(random, 15, 8).Text })];
                string[] Noisy() =>
                    Array.ConvertAll(references, texts =>
                        string.Join(' ', texts[0].Split(' ').Select(word => random.Next(4) == 0 ? "wrong" : word))
                    );
                var systems = Run([Named("BLEU")], References(references), 1, Noisy(), Noisy());
                return Significance
                    .Compare(
                        systems[0].Scores[0],
                        [systems[1].Scores[0]],
                        new Resampling(400, experiment, PairedTest.Randomization),
                        RunContext.Quiet with
                        {
                            Threads = 1,
                        }
                    )
                    .Single()
                    .IsSignificant;
            })
            .Count(isSignificant => isSignificant);
        Assert.InRange(rejections, 29, 71);
    }

    [Property(MaxTest = 10)]
    public void Randomization_approaches_the_p_value_of_all_possible_swaps(Seed seed)
    {
        var (references, first) = MetricLaws.Corpus(seed, 9);
        var second = MetricLaws
            .Corpus(new Seed(seed.Value / 2), 9)
            .Candidates.Select((text, i) => i % 2 == 0 ? text : references[i][0])
            .ToArray();
        var differences = Enumerable
            .Range(0, 1 << 9)
            .Select(swaps =>
            {
                string[] Side(int side) => [.. Enumerable.Range(0, 9).Select(i => (swaps >> i & 1) == side ? first[i] : second[i])];
                var swapped = Run([Named("BLEU")], References(references), 1, Side(0), Side(1));
                return Math.Abs(swapped[0].Scores[0].Score - swapped[1].Scores[0].Score);
            })
            .ToArray();
        var systems = Run([Named("BLEU")], References(references), 1, first, second);
        var test = Significance
            .Compare(systems[0].Scores[0], [systems[1].Scores[0]], new Resampling(40_000, 1, PairedTest.Randomization), RunContext.Quiet)
            .Single();
        Assert.Equal(differences.Average(difference => difference >= differences[0] - Numbers.Tie ? 1 : 0), test.PValue, 0.01);
    }

    [Property(MaxTest = 5)]
    public void A_seed_gives_the_same_tests_and_intervals_on_any_number_of_threads_and_a_copy_has_p_1(Seed seed)
    {
        var (references, candidates) = MetricLaws.Corpus(seed, 40);
        var systems = Run(
            [Named("ROUGE-L"), Named("TER")],
            References(references),
            1,
            candidates,
            [.. candidates.Select(text => text.Replace("the", "a"))],
            candidates
        );
        foreach (var resampling in Enum.GetValues<PairedTest>().Select(test => new Resampling(500, seed.Value, test)))
        {
            Assert.Equal(Outcome(1), Outcome(5));
            Assert.Equal([1, 1], Outcome(5)[2..4]);

            double[] Outcome(int threads) =>
                [
                    .. Enumerable
                        .Range(0, 2)
                        .SelectMany(m =>
                            Significance.Compare(
                                systems[0].Scores[m],
                                [systems[1].Scores[m], systems[2].Scores[m]],
                                resampling,
                                RunContext.Quiet with
                                {
                                    Threads = threads,
                                }
                            )
                        )
                        .OrderBy(test => test.System.System)
                        .Select(test => test.PValue),
                    Bootstrap.WithInterval(systems[0].Scores[0], resampling, RunContext.Quiet with { Threads = threads }).Interval!.Lower,
                ];
        }
    }

    [Fact]
    public void Holm_steps_down_and_never_falls() =>
        Assert.Equal([0.09, 0.04, 0.09, 0.6], Significance.Holm([0.04, 0.01, 0.03, 0.6]), (a, b) => Math.Abs(a - b) < Tolerance);

    [Property]
    public void Kendalls_tau_equals_comparing_every_pair(Seed seed)
    {
        var random = seed.Random();
        (double X, double Y)[] points =
        [
            (0, 1),
            (1, 0),
            .. Enumerable.Range(0, random.Next(60)).Select(_ => (random.Next(6), random.Next(9))),
        ];
        var signs = (from a in points from b in points select (X: Math.Sign(a.X - b.X), Y: Math.Sign(a.Y - b.Y))).ToArray();
        Near(
            signs.Sum(sign => sign.X * sign.Y) / Math.Sqrt(1.0 * signs.Sum(sign => sign.X * sign.X) * signs.Sum(sign => sign.Y * sign.Y)),
            Coefficients
                .Of([.. points.Select(point => point.X + 1e-12 * random.NextDouble())], [.. points.Select(point => point.Y)])
                .Value[2]
                .Value
        );
    }

    // The expected values are SciPy's.
    [Theory]
    [InlineData(new[] { 2.0, 1, 4, 3, 7, 5, 8, 6 }, new[] { 0.0177360593, 0.0101755401, 0.0311507937 })]
    [InlineData(new[] { 2.0, 2, 4, 1, 7, 4, 4, 6 }, new[] { 0.0925941778, 0.0968005350, 0.1234000991 })]
    public void P_values_are_scipys(double[] y, double[] expected) =>
        Assert.Equal(expected, Coefficients.Of([1, 2, 3, 4, 5, 6, 7, 9], y).Value.Select(coefficient => coefficient.PValue), (a, b) =>
            Math.Abs(a - b) < 1e-8
        );

    [Fact]
    public void Williams_test_gives_the_tail_of_its_t_statistic() =>
        Assert.Equal(0.0216980137, Coefficients.Williams(0.65, 0.55, 0.8, 100), 1e-8);
}
