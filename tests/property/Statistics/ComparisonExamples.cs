using MathNet.Numerics;
using MathNet.Numerics.Statistics;
using MtEval.Core.Scoring;
using MtEval.Core.Statistics;

namespace MtEval.PropertyTests;

/// <summary>Tests, ranks and spreads of systems. A row is spelt as its system, language, id, translation and references, with commas between them.</summary>
public class ComparisonExamples
{
    [Theory]
    [InlineData("old,de,a,x,x new,de,a,y,x", "none", "There is no system 'none'. There are: old, new.")]
    [InlineData(
        "old,de,a,x,x new,de,a,y,x",
        null,
        "There is no baseline. Name one of the systems, or read the test set with a baseline's files."
    )]
    [InlineData("old,de,a,x,x old,fr,a,x,x", "old", "There is no system to compare with the baseline.")]
    [InlineData("old,de,a,x,x new,de,a,y,x old,fr,a,x,x", "old", "de new|[fr] Only the baseline has translations in this language.")]
    [InlineData("old,de,a,x,x new,de,a,y,x new,fr,a,x,x", "old", "de new|[fr] The baseline has no translations in this language.")]
    [InlineData("one,de,a,x,x old,de,a,y,x two,de,a,x,x", "old", "de one|de two")]
    [InlineData(
        "old,de,a,x,x new,fr,a,y,x",
        "old",
        "[de] Only the baseline has translations in this language.|[fr] The baseline has no translations in this language."
    )]
    public void Each_language_needs_the_baseline_and_another_system(string rows, string? baseline, string expected)
    {
        var outcome = Evaluation.Compare(Set(rows), SetOf("WER"), new CompareOptions { Baseline = baseline, Samples = 10 });
        Assert.Equal(
            expected,
            outcome.IsError
                ? outcome.ErrorValue.Message
                : string.Join(
                    '|',
                    outcome
                        .ResultValue.Results.Select(result => $"{result.Language} {result.System}")
                        .Concat(outcome.ResultValue.Faults.Select(fault => fault.Message))
                )
        );
    }

    [Fact]
    public void An_outside_score_of_the_baselines_text_is_the_baselines()
    {
        var scores = FileOf("System,Segment,Q\nnew,1,5\nnew,2,6\nnew,3,1\nold,1,1\nold,2,2\nold,3,3", "q.csv");
        var segments = new List<SegmentComparison>();
        var options = new CompareOptions { Baseline = "old", MetricScores = [scores] };
        var set = Set("new,de,1,x,x new,de,2,y,x new,de,3,,x old,de,1,x,x old,de,2,z,x old,de,3,,x");
        var result = Evaluation.Compare(set, SetOf(), options).Clean().Single();
        Near((1 + 6 + 1) / 3.0, result.Score);
        Near(2, result.BaselineScore);
        Evaluation.Compare(set, SetOf(), options with { OnSegment = segments.Add }).Clean();
        Assert.Equal([(1, 1), (2, 6), (3, 1)], segments.Select(segment => (segment.BaselineScore, segment.Score)));
    }

    [Theory]
    [InlineData("MetricX-24", 1, null, false)]
    [InlineData("HTER", 1, null, false)]
    [InlineData("TER", -1, null, true)]
    [InlineData("TER", 0, null, true)]
    [InlineData("Terms", 1, null, true)]
    [InlineData("Loss", 1, "loss", false)]
    public void An_error_rate_falls_unless_it_is_negated(string name, int score, string? named, bool rises)
    {
        var options = new CompareOptions
        {
            Baseline = "old",
            MetricScores = [FileOf($"System,Segment,{name}\nnew,1,{score}\nold,1,{2 * score}", "q.csv")],
            LowerIsBetter = named is null ? [] : [named],
        };
        Assert.Equal(rises, Evaluation.Compare(Set("old,de,1,x,x new,de,1,y,x"), SetOf(), options).Clean().Single().HigherIsBetter);
    }

    [Theory]
    [InlineData(29, 1.0)]
    [InlineData(30, 1.0)]
    [InlineData(200, 0.3)]
    [InlineData(200, 0.0)]
    public void The_bootstraps_p_values_count_samples_and_follow_a_normal_tail_past_the_last(int samples, double gain)
    {
        var random = new Random(5);
        double[] gaps = [.. Enumerable.Range(0, 40).Select(_ => gain + random.NextDouble() * 4 - 1.8)];
        var test = Significance.Compare(Rated(new double[40]), [Rated(gaps)], new Resampling(samples, 9), RunContext.Quiet).Single();

        double[] drawn = [.. Enumerable.Range(0, samples).Select(sample => new SplitMix(9, sample).Resample(40).Average(row => gaps[row]))];
        var observed = Math.Abs(gaps.Average());
        var centred = drawn.Select(gap => Math.Abs(gap - drawn.Average())).ToList();
        var isPast = samples >= 30 && centred.Max() < observed;
        Near(Share(drawn.Select(gap => Math.Abs(gap) - drawn.Average(Math.Abs))), test.PValue);
        Near(
            isPast ? Math.Min(Share(centred), SpecialFunctions.Erfc(observed / centred.RootMeanSquare() / Math.Sqrt(2))) : Share(centred),
            test.TwoSidedPValue
        );
        Near(Math.Max(test.PValue, test.TwoSidedPValue), test.AdjustedPValue);

        double Share(IEnumerable<double> values) => (values.Count(value => value >= observed) + 1.0) / (samples + 1);
    }

    // Whole, fractional and huge gaps are added in different ways, and many segments in another again.
    [Theory]
    [InlineData(1.0, 6)]
    [InlineData(0.25, 6)]
    [InlineData(1e9, 6)]
    [InlineData(1.0, 20_001)]
    public void Randomization_finds_that_six_gains_come_by_chance_once_in_32(double gain, int segments)
    {
        double[] scores = [.. new double[segments - 6], .. Enumerable.Repeat(gain, 6)];
        var test = Significance.Compare(
            Rated(new double[segments]),
            [Rated(scores)],
            new Resampling(3000, 1, PairedTest.Randomization),
            RunContext.Quiet
        );
        Assert.Equal(1.0 / 32, test[0].PValue, 0.01);
    }

    // Six gains have p = 1/32, which passes alone and not as one of two.
    [Theory]
    [InlineData(new[] { 6, 0 }, "1 2")]
    [InlineData(new[] { 6, 0, 0 }, "1 1 1")]
    [InlineData(new[] { 20, 14, 0 }, "1 2 3")]
    [InlineData(new[] { 20, 6, 0 }, "1 2 3")]
    [InlineData(new[] { 20, 6, 0, 0 }, "1 2 2 2")]
    [InlineData(new[] { 20, 18, 16, 8, 7, 0 }, "1 1 1 4 4 6")]
    public void Ranks_are_adjusted_for_the_systems_below(int[] gains, string ranks)
    {
        var systems = Array.ConvertAll(gains, count => Rated([.. Enumerable.Repeat(1.0, count), .. new double[20 - count]]));
        Assert.Equal(ranks, string.Join(' ', Ranks.Of(systems, 1, RunContext.Quiet).Select(place => place.Rank)));
    }

    [Fact]
    public void A_human_score_is_the_mean_of_its_segments_means_and_its_interval_draws_only_those()
    {
        var ratings = FileOf("System,Segment,Score\na,1,1\na,1,3\na,2,2\nb,3,9\nb,3,7\nc,1,5\nc,2,5\nc,4,5", "human.csv");
        Assert.Equal(
            [("b", 8, 2, 1, null), ("c", 5, 3, 3, 5), ("a", 2, 3, 2, 2)],
            Evaluation
                .RateSystems([ratings])
                .Clean()
                .Select(system => (system.System, system.Score, system.Ratings, system.Segments, system.Lower))
        );
    }

    [Fact]
    public void A_p_value_at_the_level_is_not_significant() =>
        Assert.Equal(
            [false, true],
            Enumerable
                .Range(19, 2)
                .Select(samples =>
                    Significance
                        .Compare(Rated(new double[6]), [Rated([1, 1, 1, 1, 1, 1])], new Resampling(samples, 1), RunContext.Quiet)[0]
                        .IsSignificant
                )
        );

    [Fact]
    public void Outside_scores_of_whole_systems_cannot_be_tested()
    {
        var options = new CompareOptions { Baseline = "old", MetricScores = [FileOf("System,Q\nnew,1\nold,2", "q.csv")] };
        var outcome = Evaluation.Compare(Set("old,de,1,x,x new,de,1,y,x"), SetOf(), options).Value();
        Assert.Empty(outcome.Results);
        Assert.Contains("need a score for each segment", outcome.Faults[0].Message);
    }

    [Fact]
    public void An_interval_of_one_segment_is_a_warning()
    {
        var warnings = new List<string>();
        foreach (var scores in new double[][] { [1], [1, 2] })
            Bootstrap.WithInterval(Rated(scores), new Resampling(10, 1), new RunContext { Warn = warnings.Add });
        Assert.Contains("single segment", Assert.Single(warnings));
    }

    [Fact]
    public void Stability_is_the_spread_under_each_reference_on_the_segments_that_have_all()
    {
        var outcome = Evaluation
            .MeasureStability(Set("p,de,a,a_b,a_b,a_x_y_z p,de,b,c,c q,de,a,a,a_b,a_x_y_z q,de,b,c,c"), SetOf("ROUGE-1"))
            .Value();
        Assert.Equal(["p", "q", null], outcome.Results.Select(result => result.System));
        var p = outcome.Results[0];
        var q = outcome.Results[1];
        var mean = outcome.Results[2];
        Near((1 + 1.0 / 3) / 2, p.MeanScore);
        Near((1 - 1.0 / 3) / Math.Sqrt(2), p.StandardDeviation);
        Near((1 - 0.5) / Math.Sqrt(2), p.PrecisionDeviation);
        Near((1 - 0.25) / Math.Sqrt(2), p.RecallDeviation);
        Assert.All(
            new Func<ReferenceStability, double?>[]
            {
                one => one.MeanScore,
                one => one.StandardDeviation,
                one => one.PrecisionDeviation,
                one => one.RecallDeviation,
            },
            figure => Near((figure(p) + figure(q))!.Value / 2, figure(mean))
        );
        Assert.Equal((2, 2), (mean.Systems, mean.References));
        Assert.Contains("1 of the 2 segments lack some of the 2 references", Assert.Single(outcome.Warnings));
        Assert.Equal(
            ErrorKind.TooFewReferences,
            Evaluation.MeasureStability(Set("p,de,a,x,x"), SetOf("WER")).Unless(all => all.Faults.FirstOrDefault()).ErrorValue.Kind
        );
    }

    [Theory]
    [InlineData("System,line_id,Score\na,0,1\na,0,3\na,1,5")]
    [InlineData("System,Source,Score\na,one,1\na,one,3\na,two,5")]
    public void Ratings_of_one_segment_are_known_by_its_line_or_its_source(string table) =>
        Near(3.5, Evaluation.RateSystems([FileOf(table, "human.csv")]).Clean().Single().Score);

    [Theory]
    [InlineData("MT\nx", "Ref\nx", "new.csv")]
    [InlineData("Ref\nx", "MT\nx", "old.csv")]
    public void A_file_that_cannot_be_read_is_the_only_error_of_a_comparison(string baseline, string system, string broken)
    {
        var input = new TestSetInput
        {
            Baselines = [FileOf(baseline, "old.csv")],
            Systems = [FileOf(system, "new.csv")],
            References = [FileOf("x")],
        };
        var outcome = Evaluation.Compare(TestSets.Read(input).Value(), SetOf("WER"));
        Assert.StartsWith(broken, (outcome.IsError ? outcome.ErrorValue : outcome.ResultValue.Faults.Single()).Message);
    }

    [Fact]
    public void A_baseline_of_several_systems_is_an_error()
    {
        var input = new TestSetInput
        {
            Baselines = [FileOf("x", "p"), FileOf("y", "q")],
            Systems = [FileOf("z")],
            References = [FileOf("x")],
        };
        var fault = Evaluation.Compare(TestSets.Read(input).Value(), SetOf("WER")).Value().Faults.Single();
        Assert.Equal("The baseline's files are several systems, and one is needed: p, q.", fault.Message);
    }

    [Theory]
    [InlineData("new,1,4\nnew,2,6\nold,1,1\nold,2,3", 5, "")]
    [InlineData("new,1,4\nnew,2,6\nold,2,3", 6, "only 1 of the 2 segments")]
    [InlineData("new,1,4\nold,2,3", null, "No segment has a Q for every system")]
    public void Outside_scores_are_compared_on_the_segments_that_all_systems_have(string rows, int? score, string said)
    {
        var options = new CompareOptions { Baseline = "old", MetricScores = [FileOf($"System,Segment,Q\n{rows}", "q.csv")] };
        var outcome = Evaluation.Compare(Set("old,de,1,x,x old,de,2,x,x new,de,1,y,x new,de,2,y,x"), SetOf(), options).Value();
        var messages = string.Concat(outcome.Warnings.Concat(outcome.Faults.Select(fault => fault.Message)));
        Assert.Equal(score, outcome.Results.SingleOrDefault()?.Score);
        Assert.Equal(said == "", messages == "");
        Assert.Contains(said, messages);
    }

    [Theory]
    [InlineData(1e-3, "Better")]
    [InlineData(0, "Tied")]
    [InlineData(-1e-3, "Worse")]
    public void A_gain_has_a_verdict(double gain, string verdict) => Assert.Equal(verdict, Comparison.VerdictOn(gain));

    [Theory]
    [InlineData(1, 130)]
    [InlineData(0.5, 7)]
    [InlineData(1, 20_001)]
    public void Each_random_bit_swaps_one_segment(double step, int segments)
    {
        double[] gains = [.. Enumerable.Range(0, segments).Select(row => step * (row % 1000))];
        var bits = new SplitMix(3, 0);
        var expected = gains.Chunk(64).Sum(block => bits.Next() is var swaps ? block.Where((_, i) => (swaps >> i & 1) == 1).Sum() : 0);
        Assert.Equal([0, expected], SwapSums.Of(Rated(new double[segments]).Rows!, Rated(gains).Rows!)(new SplitMix(3, 0)));
    }

    [Fact]
    public void Stability_has_only_the_figures_of_its_metric_and_needs_a_segment_with_all_references()
    {
        var spread = Evaluation.MeasureStability(Set("p,de,a,x,x,y"), SetOf("WER")).Clean()[0];
        Assert.Equal((null, null), (spread.PrecisionDeviation, spread.RecallDeviation));
        var apart = Evaluation.MeasureStability(Set("p,de,a,x,x, p,de,b,y,,y"), SetOf("WER"));
        Assert.Equal(ErrorKind.TooFewReferences, apart.Unless(all => all.Faults.FirstOrDefault()).ErrorValue.Kind);
    }

    [Fact]
    public void Progress_is_told_for_each_system_that_is_tested()
    {
        var steps = new List<(int, int)>();
        var context = new RunContext { Progress = (done, total) => steps.Add((done, total)) };
        Significance.Compare(Rated([0]), [Rated([1]), Rated([2])], new Resampling(1, 1), context);
        Assert.Equal([(0, 2), (1, 2)], steps);
    }

    private static TestSet Set(string rows) =>
        TestSets
            .Collect()
            .Finish(
                from row in rows.Split(' ')
                let cells = row.Replace('_', ' ').Split(',')
                select new TestRow
                {
                    System = cells[0],
                    Language = cells[1],
                    Id = cells[2],
                    Candidate = cells[3],
                    References = [.. cells[4..]],
                }
            )
            .Value();

    private static Scored Rated(double[] scores) =>
        RatedScores.ToScored("s", Core.Metrics.Custom.JudgedScorer.Stored("Q", "by:people", higherIsBetter: true), default, scores, []);
}
