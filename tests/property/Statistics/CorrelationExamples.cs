using MathNet.Numerics.Statistics;
using MtEval.Core.Scoring;
using MtEval.Core.Statistics.Agreement;

namespace MtEval.PropertyTests;

/// <summary>Correlations of scores for five systems on twelve segments in three documents, against plain arithmetic.</summary>
public class CorrelationExamples
{
    private const int Samples = 60;

    private static readonly Rated[] All = Draw();

    private readonly List<string> _said = [];

    [Theory]
    [InlineData(CorrelationLevel.System, CorrelationLevel.System)]
    [InlineData(CorrelationLevel.System, CorrelationLevel.Segment)]
    [InlineData(CorrelationLevel.System, CorrelationLevel.Document)]
    [InlineData(CorrelationLevel.Document, CorrelationLevel.Document)]
    [InlineData(CorrelationLevel.Document, CorrelationLevel.Segment)]
    [InlineData(CorrelationLevel.Segment, CorrelationLevel.Segment)]
    [InlineData(CorrelationLevel.Segment, CorrelationLevel.Document)]
    [InlineData(CorrelationLevel.Segment, CorrelationLevel.System)]
    public void An_interval_comes_of_drawing_what_was_asked(CorrelationLevel level, CorrelationLevel drawn)
    {
        var units = All.GroupBy(rated => rated.In(drawn)).ToList();
        var drawsPoints = drawn == level || drawn == CorrelationLevel.System || level == CorrelationLevel.Segment;
        var samples = Enumerable
            .Range(0, Samples)
            .Select(sample => new SplitMix(7, sample).Resample(units.Count).Select(unit => units[unit]))
            .Select(sample =>
                Pearson(drawsPoints ? sample.SelectMany(unit => Points(unit, level)) : Points(sample.SelectMany(unit => unit), level))
            );
        var expected = Interval.Of(samples.Where(double.IsFinite));
        var result = Correlate(All, new() { Level = level, Resample = drawn })[0];
        Near(Pearson(Points(All, level)), result.Pearson);
        Near(expected.Lower, result.PearsonLower);
        Near(expected.Upper, result.PearsonUpper);
        Assert.Equal(
            (level == CorrelationLevel.Segment, level == CorrelationLevel.System),
            (result.TieAccuracy.HasValue, result.SoftPairwiseAccuracy.HasValue)
        );
        Assert.Equal(("file:metrics.csv", null), (result.Signature, result.Note));
        Assert.Empty(_said);
    }

    [Fact]
    public void A_mean_over_groups_is_tested_by_its_samples()
    {
        var weak = All.Select(rated => rated with { Metric = rated.Other }).ToArray();
        double[] within =
        [
            .. weak.GroupBy(rated => rated.Segment).Select(group => Pearson(group.Select(rated => (rated.Metric, rated.Human)))),
        ];
        var across = Enumerable
            .Range(0, Samples)
            .Count(sample => new SplitMix(7, sample).Resample(12).Sum(group => within[group]) * within.Sum() <= 0);
        var result = Correlate(weak, new() { Level = CorrelationLevel.Segment, GroupBy = CorrelationLevel.Segment })[0];
        Near(within.Average(), result.Pearson);
        Near(2.0 * (across + 1) / (Samples + 1), result.PearsonPValue);
        Assert.InRange(result.PearsonPValue, 0.04, 0.99);

        var bySystem = Correlate(All, new() { Level = CorrelationLevel.Segment, GroupBy = CorrelationLevel.System })[0];
        Near(All.GroupBy(rated => rated.System).Average(group => Pearson(Points(group, CorrelationLevel.Segment))), bySystem.Pearson);
    }

    [Fact]
    public void The_best_metric_is_tested_against_each_other_one()
    {
        var results = Correlate(All, new() { Level = CorrelationLevel.Segment });
        var between = Pearson(All.Select(rated => (rated.Metric, rated.Other)));
        Assert.Equal(
            1,
            Coefficients.Williams(results[0].Pearson!.Value, results[1].Pearson!.Value, between, 60) / results[1].WilliamsPValue,
            1e-6
        );
        Assert.Equal([(1, true), (2, false)], results.Select(result => (result.Rank!.Value, result.TiedWithBest)));
    }

    // The noise sets the p-value from far below the level to far above it.
    [Theory]
    [InlineData(null)]
    [InlineData(CorrelationLevel.System)]
    public void Ranks_part_where_swapping_two_metrics_seldom_gives_as_large_a_gap(CorrelationLevel? groupBy)
    {
        var ranks = new List<int>();
        for (var noise = 0.1; noise < 0.8; noise += 0.02)
        {
            var points = All.Select(rated => rated with { Other = rated.Metric + noise * rated.Other }).ToArray();
            var results = Correlate(points, new() { Level = CorrelationLevel.Segment, GroupBy = groupBy });
            double[] first = Standard(points.Select(rated => rated.Metric)),
                second = Standard(points.Select(rated => rated.Other));
            var sign = Math.Sign(Gap(0));
            var asLarge = Enumerable
                .Range(0, Samples)
                .Count(trial => sign * Gap(new SplitMix(7, trial).Next()) >= sign * Gap(0) - Tolerance);
            ranks.Add(results.Max(result => result.Rank!.Value));
            Assert.Equal(asLarge <= 3 ? 2 : 1, ranks[^1]);

            double Gap(ulong swaps) =>
                Mean(i => (swaps >> i & 1) == 0 ? first[i] : second[i]) - Mean(i => (swaps >> i & 1) == 0 ? second[i] : first[i]);

            double Mean(Func<int, double> score) =>
                points
                    .Index()
                    .GroupBy(one => groupBy is null ? 0 : one.Item.System)
                    .Average(group => Pearson(group.Select(one => (score(one.Index), one.Item.Human))));
        }
        Assert.Equal([1, 2], ranks.Distinct().Order());

        static double[] Standard(IEnumerable<double> scores) => Plain.PlainEncoder.Standard([.. scores], 0);
    }

    [Fact]
    public void An_undefined_correlation_says_why()
    {
        Assert.Equal("there are fewer than three scores", Cause(All[..24]));
        Assert.Equal("the human scores are all equal", Cause(All.Select(rated => rated with { Human = 2 })));
        Assert.Equal("the metric's scores are all equal", Cause(All.Select(rated => rated with { Metric = 2 })));
        Assert.Equal("the metric's scores are all equal", Cause(All.Select(rated => rated with { Metric = 2, Human = 2 })));
        var grouped = new CorrelationOptions { Level = CorrelationLevel.Segment, GroupBy = CorrelationLevel.System };
        Assert.Equal("in no group do both sides' scores differ", Cause(All.Select(rated => rated with { Human = rated.System }), grouped));

        string Cause(IEnumerable<Rated> points, CorrelationOptions? options = null)
        {
            _said.Clear();
            var result = Correlate([.. points], options ?? new())[0];
            var cause = result.Note!["Undefined: ".Length..];
            Assert.Equal(
                ($"The correlation of M with Human is undefined: {cause}.", null, false),
                (_said[0], result.Rank, result.TiedWithBest)
            );
            return cause;
        }
    }

    [Fact]
    public void Tie_accuracy_that_ties_everything_is_noted() =>
        Assert.Equal(
            "TieAccuracy is no better than calling every pair a tie",
            Correlate([.. All.Select(rated => rated with { Human = rated.Segment })], new() { Level = CorrelationLevel.Segment })[0].Note
        );

    [Fact]
    public void A_point_that_one_metric_lacks_is_left_out_for_all()
    {
        var options = new CorrelationOptions { Level = CorrelationLevel.Segment };
        var results = Correlate(
            [All[0] with { Other = double.NaN }, All[1] with { Other = double.NaN, Metric = double.NaN }, .. All[2..]],
            options
        );
        Assert.Equal([58, 58], results.Select(result => result.Count));
        Assert.Contains("1 of the 59 scores for Human have no counterpart under some metric, so they are left out for all metrics.", _said);
        Assert.Empty(
            Correlate(
                [.. All.Select(rated => rated.Segment < 6 ? rated with { Other = double.NaN } : rated with { Metric = double.NaN })],
                options
            )
        );
        Assert.Contains("No score for Human has a counterpart in every metric.", _said);
    }

    [Theory]
    [InlineData(CorrelationLevel.System, CorrelationLevel.System, "-GroupBy System needs -Level Segment or Document.")]
    [InlineData(CorrelationLevel.Document, CorrelationLevel.Segment, "-GroupBy Segment needs -Level Segment.")]
    [InlineData(CorrelationLevel.Segment, CorrelationLevel.Document, "-GroupBy Document needs -Level Document.")]
    public void Groups_must_fit_the_level(CorrelationLevel level, CorrelationLevel group, string error)
    {
        Assert.Empty(Correlate(All, new() { Level = level, GroupBy = group }));
        Assert.Equal([error], _said);
    }

    [Theory]
    [InlineData(CorrelationLevel.Document, CorrelationLevel.Segment)]
    [InlineData(CorrelationLevel.System, CorrelationLevel.Document)]
    public void Documents_are_needed_for_every_segment(CorrelationLevel level, CorrelationLevel drawn)
    {
        Assert.Empty(
            Correlate([.. All.Select(rated => rated with { HasDocument = rated.Segment > 0 })], new() { Level = level, Resample = drawn })
        );
        Assert.StartsWith("Correlating or drawing documents needs a document for every segment.", Assert.Single(_said));
    }

    [Theory]
    [InlineData(CorrelationLevel.Segment, "Segment")]
    [InlineData(CorrelationLevel.Document, "Segment or Document")]
    public void Scores_for_whole_systems_serve_only_that_level(CorrelationLevel level, string lacking)
    {
        const string Human = "System,Human\ns0,1\ns1,3\ns2,2\ns3,4\ns4,5";
        Assert.Null(Correlate(All, new(), Human)[0].SoftPairwiseAccuracy);
        var drawn = Correlate(All, new() { Resample = CorrelationLevel.Segment }, Human)[0];
        Assert.InRange(drawn.Pearson!.Value, drawn.PearsonLower!.Value, drawn.PearsonUpper!.Value);
        Assert.Empty(Correlate(All, new() { Level = level }, Human));
        Assert.Equal($"human.csv: It has no {lacking} column, so it serves only -Level System.", _said[0]);
    }

    [Fact]
    public void Scores_for_documents_serve_that_level_and_not_segments()
    {
        var human =
            "System,Document,Human\n"
            + string.Concat(
                All.Where(rated => rated.Segment % 4 == 0).Select(rated => $"s{rated.System},d{rated.Segment / 4},{rated.Human}\n")
            );
        Assert.Equal(15, Correlate(All, new() { Level = CorrelationLevel.Document }, human)[0].Count);
        Assert.Empty(Correlate(All, new() { Level = CorrelationLevel.Segment }, human));
    }

    [Fact]
    public void One_system_has_no_pairs_to_tie() =>
        Assert.Null(Correlate(All[..12], new() { Level = CorrelationLevel.Segment })[0].TieAccuracy);

    // Of the nine pairs that the judges order, the metric ties one and turns one round.
    [Fact]
    public void Pairwise_accuracy_counts_a_metrics_tie_as_wrong_and_passes_over_the_judges()
    {
        Rated[] points = [new(0, 0, 1, 2, 1), new(1, 0, 1, 1, 2), new(2, 0, 2, 2, 3), new(3, 0, 3, 5, 4), new(4, 0, 4, 4, 5)];
        Assert.Equal([7.0 / 9, 1], Correlate(points, new()).Select(result => result.PairwiseAccuracy!.Value));
    }

    // A tie up to 1 costs one ordered pair and wins the two that the judges tie, whichever way they lean.
    [Fact]
    public void The_tie_threshold_is_the_least_of_the_best()
    {
        var ties = TieCalibration.Of(
            [0, 1, 1, 0, 0, 0.5, 0, 3, 0, 2],
            [1, 1, 1, 1, 1, 2, 1, 2, 2, 1],
            [
                [0, 1],
                [2, 3],
                [4, 5],
                [6, 7],
                [8, 9],
            ]
        )!;
        Near(0.6, ties.Accuracy);
        Assert.Equal((1, 0.4), (ties.Threshold, ties.Baseline));
    }

    [Fact]
    public void A_system_that_the_judges_lack_costs_only_itself()
    {
        var results = Correlate(All, new(), "System,Human\ns0,1\ns1,3\ns2,2\ns3,4");
        Assert.Equal([4, 4], results.Select(result => result.Count));
        Assert.Contains("human.csv: It has no Human for s4. Leave those systems out.", _said);
    }

    [Fact]
    public void Systems_with_different_segments_meet_by_their_ids()
    {
        ImmutableArray<Segment> Panel(params string[] ids) =>
            [.. ids.Select((id, i) => Segment.From(i + 1, [new Reference("x")], null) with { Id = id })];
        var both = Panel("a", "b");
        var last = Panel("b");
        Assert.Equal([0, 1, 1], new Points([both, last], CorrelationLevel.Segment).All.Select(point => point.Unit));
        var repeated = Panel("a", "a");
        Assert.Equal([0, 1, 0, 1], new Points([repeated, repeated], CorrelationLevel.Segment).All.Select(point => point.Unit));
    }

    [Fact]
    public void Soft_accuracy_compares_each_pair_on_the_segments_that_both_have()
    {
        // Each system is better than the last on every segment, and the first has none in common with the second.
        var points = All.Select(rated =>
            rated with
            {
                Human = (rated.System, rated.Segment) is (0, < 6) or (1, >= 6) ? double.NaN : rated.System,
                Metric = rated.System,
                Other = -rated.System,
            }
        );
        var results = Correlate([.. points], new());
        Near(1, results[0].SoftPairwiseAccuracy);
        Assert.InRange(results[1].SoftPairwiseAccuracy!.Value, 0, 0.05);
    }

    // The expected values are SciPy's.
    [Theory]
    [InlineData(new[] { 1.0, 1, 1, 2, 3, 3, 4, 5, 5, 6 }, new[] { 2.0, 1, 2, 2, 4, 3, 3, 3, 7, 5 }, 0.0062953345)]
    [InlineData(new[] { 1.0, 2, 3, 4 }, new[] { 2.0, 4, 1, 3 }, 1)]
    [InlineData(new[] { 1.0, 2, 3 }, new[] { 3.0, 2, 1 }, 1.0 / 3)]
    [InlineData(new[] { 1.0, 1, 2, 3, 4, 5 }, new[] { 1.0, 3, 2, 2, 5, 6 }, 0.0798387196)]
    [InlineData(new[] { 1.0, 2, 3, 4, 5, 6 }, new[] { 1.0, 3, 2, 2, 5, 6 }, 0.0557826087)]
    public void Kendalls_p_value_allows_for_ties(double[] x, double[] y, double expected) =>
        Assert.Equal(expected, Coefficients.Of(x, y).Value[2].PValue, 1e-9);

    [Theory]
    [InlineData(33, 4.61242715e-06)]
    [InlineData(34, 2.68832339e-07)]
    public void Kendalls_p_value_is_exact_up_to_33_points(int count, double expected)
    {
        double[] x = [.. Enumerable.Range(0, count)];
        Assert.Equal(1, Coefficients.Of(x, [.. x.Select(i => i * 7 % count + i * 1.01)]).Value[2].PValue / expected, 1e-6);
    }

    [Fact]
    public void Too_few_points_prove_nothing_and_a_straight_line_is_certain()
    {
        Assert.Equal(
            [1, 0],
            [Coefficients.Of([1, 2], [1, 2]).Value[0].PValue, Coefficients.Of([1, 1, 3, 3], [2, 2, 0, 0]).Value[0].PValue]
        );
        Assert.Equal([1, 1], [Coefficients.Williams(0.9, 0.1, 0.2, 3), Coefficients.Williams(0.5, 0.5, 0.2, 30)]);
    }

    private static Rated[] Draw()
    {
        var random = new Random(3);
        return
        [
            .. from system in Enumerable.Range(0, 5)
            from segment in Enumerable.Range(0, 12)
            let human = random.Next(8) + system
            select new Rated(system, segment, human, human + random.Next(6), random.Next(12)),
        ];
    }

    private static IEnumerable<(double Metric, double Human)> Points(IEnumerable<Rated> scores, CorrelationLevel level) =>
        scores
            .GroupBy(rated => (rated.System, rated.In(level)))
            .Select(point => (point.Average(one => one.Metric), point.Average(one => one.Human)));

    private static double Pearson(IEnumerable<(double Metric, double Human)> points) =>
        points.ToList() is var all && all.DistinctBy(point => point.Human).Count() < 2
            ? double.NaN
            : Correlation.Pearson(all.Select(point => point.Metric), all.Select(point => point.Human));

    private ImmutableArray<MetricCorrelation> Correlate(Rated[] points, CorrelationOptions options, string? human = null)
    {
        var rows = points.Select(rated => new TestRow
        {
            System = $"s{rated.System}",
            Candidate = "x",
            Document = rated.HasDocument ? $"d{rated.Segment / 4}" : null,
        });
        var outcome = Evaluation
            .Correlate(
                TestSets.Collect().Finish(rows).Value(),
                SetOf(),
                FileOf(human ?? Table("Human", rated => [rated.Human]), "human.csv"),
                options with
                {
                    MetricScores = [FileOf(Table("M,O", rated => [rated.Metric, rated.Other]), "metrics.csv")],
                    Samples = Samples,
                    Seed = 7,
                }
            )
            .Value();
        _said.AddRange([.. outcome.Warnings, .. outcome.Faults.Select(fault => fault.Message)]);
        return outcome.Results;

        string Table(string columns, Func<Rated, double[]> cells) =>
            $"System,Segment,{columns}\n"
            + string.Concat(
                points.Select(rated =>
                    $"s{rated.System},{rated.Segment + 1},{string.Join(',', cells(rated).Select(cell => double.IsNaN(cell) ? "" : Numbers.Format(cell)))}\n"
                )
            );
    }

    private sealed record Rated(int System, int Segment, double Human, double Metric, double Other, bool HasDocument = true)
    {
        public int In(CorrelationLevel level) =>
            level switch
            {
                CorrelationLevel.System => System,
                CorrelationLevel.Segment => Segment,
                _ => Segment / 4,
            };
    }
}
