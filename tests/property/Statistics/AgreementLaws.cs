using MtEval.Core.Statistics.Agreement;

namespace MtEval.PropertyTests;

public class AgreementLaws
{
    [Property]
    public void Drawing_a_pair_several_times_equals_repeating_it(Seed seed)
    {
        var random = seed.Random();
        double[] x = [0, 1, .. random.GetItems([0, 1, 2.5, 7], 20)],
            y = [1, 0, .. random.GetItems([0, 1, 3.0], 20)];
        int[] times = [1, 1, .. random.GetItems([0, 1, 2, 3], 20)];
        double[] Repeated(double[] values) => [.. values.SelectMany((value, i) => Enumerable.Repeat(value, times[i]))];
        var drawn = new RankedPairs(x, y, [.. Enumerable.Range(0, x.Length)]).Correlate(times)!;
        Near(MathNet.Numerics.Statistics.Correlation.Pearson(Repeated(x), Repeated(y)), drawn[0]);
        Near(MathNet.Numerics.Statistics.Correlation.Spearman(Repeated(x), Repeated(y)), drawn[1]);
        Near(Coefficients.Of(Repeated(x), Repeated(y)).Value[2].Value, drawn[2]);
    }

    [Property]
    public void Tie_calibration_finds_the_least_of_the_best_thresholds(Seed seed)
    {
        var random = seed.Random();
        ImmutableArray<double> metric = [.. random.GetItems([0, 0.25, 1, 2, 5], 12)],
            human = [.. random.GetItems([0, 1.0, 2], 12)];
        int[][] units =
        [
            [0],
            [1, 2],
            [3, 4, 5, 6],
            [7, 8, 9, 10, 11],
        ];
        double Accuracy(double threshold) =>
            units[1..]
                .Average(unit =>
                    (
                        from a in unit
                        from b in unit
                        where a < b
                        let gap = metric[a] - metric[b]
                        select (Math.Abs(gap) <= threshold ? 0 : Math.Sign(gap)) == Math.Sign(human[a] - human[b]) ? 1 : 0
                    ).Average()
                );
        var best = Enumerable.Range(0, 21).MaxBy(quarters => Math.Round(Accuracy(quarters / 4.0), 9)) / 4.0;
        var found = TieCalibration.Of(metric, human, units)!;
        Assert.Equal([Accuracy(best), best, Accuracy(9)], [found.Accuracy, found.Threshold, found.Baseline], (a, b) =>
            Math.Abs(a - b) < Tolerance
        );
    }

    // Of three segments' 8 swaps, the judges' p for a against b is 1/8 and the metric's 4/8. The fourth segment is not judged for both.
    [Theory]
    [InlineData("")]
    [InlineData("a,4,9\n")]
    public void Soft_accuracy_compares_exact_p_values_on_the_judged_segments(string extra)
    {
        var result = Correlate(
            "a,1,2\na,2,2\na,3,2\nb,1,1\nb,2,1\nb,3,1\n" + extra,
            "System,Segment,M\na,1,2\na,2,2\na,3,0\na,4,0\nb,1,1\nb,2,1\nb,3,1\nb,4,9\n",
            new() { Samples = 40_000 }
        );
        Assert.Equal(1 - 3.0 / 8, result[0].SoftPairwiseAccuracy!.Value, 0.01);
    }

    [Fact]
    public void Groups_are_averaged_without_those_that_are_undefined()
    {
        const string Human = "a,1,1\nb,1,2\nc,1,3\na,2,1\nb,2,2\nc,2,3\na,3,5\nb,3,5\nc,3,5\n",
            Metric = "System,Segment,M\na,1,1\nb,1,2\nc,1,3\na,2,1\nb,2,3\nc,2,2\na,3,1\nb,3,2\nc,3,3\n";
        var result = Correlate(Human, Metric, new() { Level = CorrelationLevel.Segment, GroupBy = CorrelationLevel.Segment })[0];
        Near((1 + 0.5) / 2, result.Pearson);
        Near((1 + 1.0 / 3) / 2, result.Kendall);
    }

    [Fact]
    public void Metrics_that_differ_only_in_scale_share_a_rank_and_noise_comes_after_them()
    {
        var random = new Random(1);
        var points = (
            from system in "abcd"
            from segment in Enumerable.Range(1, 30)
            select (Key: $"{system},{segment}", Human: random.Next(10), Error: random.Next(3), Noise: random.Next(9))
        ).ToList();
        var results = Correlate(
            string.Concat(points.Select(point => $"{point.Key},{point.Human}\n")),
            "System,Segment,Noise,Close,Scaled,Flat\n"
                + string.Concat(
                    points.Select(point =>
                        $"{point.Key},{point.Noise},{point.Human + point.Error},{100 * (point.Human + point.Error) + 5},1\n"
                    )
                ),
            new() { Level = CorrelationLevel.Segment }
        );
        Assert.Equal([2, 1, 1, null], results.Select(result => result.Rank));
    }

    private static ImmutableArray<MetricCorrelation> Correlate(string human, string metrics, CorrelationOptions options) =>
        Evaluation
            .Correlate(
                TestSets.Read(new TestSetInput()).Value(),
                SetOf(),
                FileOf("System,Segment,Human\n" + human, "human.csv"),
                options with
                {
                    MetricScores = [FileOf(metrics, "metrics.csv")],
                }
            )
            .Clean();
}
