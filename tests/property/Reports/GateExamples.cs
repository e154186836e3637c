namespace MtEval.PropertyTests;

/// <summary>A result is spelt as its properties, such as Metric=TER Score=30, and is of BLEU and the system new unless it says otherwise.</summary>
public class GateExamples
{
    private const string Fell = "Score=20 BaselineScore=22 ";
    private const string Drop = "new: BLEU is 20.00, worse than the 22.00 of old";

    private readonly List<string> _warnings = [];

    [Theory]
    [InlineData(Fell + "TwoSidedPValue=0.04", Drop + " (p = 0.0400).")]
    [InlineData(Fell + "TwoSidedPValue=0.05 PValue=0.01", "")]
    [InlineData(Fell + "PValue=0.02 AdjustedPValue=0.5 Test=Bootstrap", Drop + " (p = 0.0400).")]
    [InlineData(Fell + "PValue=0.03 Test=Bootstrap", "")]
    [InlineData(Fell + "AdjustedPValue=0.03 Test=Randomization", Drop + " (p = 0.0300).")]
    [InlineData(Fell + "TwoSidedPValue=0.01 Metric=TER", "")]
    [InlineData("Score=22 BaselineScore=22 TwoSidedPValue=0", "")]
    [InlineData("Score=23 BaselineScore=22 TwoSidedPValue=0 Metric=TER", "new: TER is 23.00, worse than the 22.00 of old (p = 0.0000).")]
    [InlineData(Fell + "Segment=3", "new, segment 3: BLEU is 20.00, worse than the 22.00 of old.")]
    [InlineData(Fell + "Segment=3 Id=ok Language=de", "[de] new, segment ok: BLEU is 20.00, worse than the 22.00 of old.")]
    [InlineData(Fell + "Segment=3 Verdict=Tied", "")]
    [InlineData("Score=23 BaselineScore=22 Segment=3 Verdict=Worse", "")]
    [InlineData("Kind=Number Message=Lost. Segment=2", "new, segment 2: Number: Lost.")]
    [InlineData("Score=20", "There is nothing to hold the scores to. Give -Threshold, or pipe comparisons.")]
    public void Only_a_sure_drop_or_an_issue_fails(string result, string failure) => Assert.Equal(failure, Failures(new(), result));

    [Fact]
    public void All_tests_share_the_level()
    {
        Assert.Equal("", Failures(new(), Fell + "TwoSidedPValue=0.03", "Score=23 BaselineScore=22 TwoSidedPValue=0.5"));
        Assert.Equal(Drop + " (p = 0.0400).", Failures(new(), Fell + "TwoSidedPValue=0.02", Fell + "TwoSidedPValue=0.5"));
    }

    [Theory]
    [InlineData("bleu=2 chrF2=0", "chrF2")]
    [InlineData("BLEU=1.9 chrF2=2", "BLEU")]
    [InlineData("=2 BLEU=1", "BLEU")]
    [InlineData("=1 BLEU=2", "chrF2")]
    public void Each_metric_has_its_own_tolerance(string tolerances, string failing)
    {
        var failures = Failures(
            new() { Tolerances = Limits(tolerances) },
            Fell + "TwoSidedPValue=0",
            Fell + "TwoSidedPValue=0 Metric=chrF2"
        );
        Assert.Equal(Drop.Replace("BLEU", failing) + " (p = 0.0000).", failures);
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData("bleu=20", "Score=20", "")]
    [InlineData("TER=20", "Score=20 Metric=TER", "")]
    [InlineData("BLEU=20.5", "Score=20", "new: BLEU is 20.00, below the threshold of 20.5.")]
    [InlineData("TER=19", "Score=20 Metric=TER", "new: TER is 20.00, above the threshold of 19.")]
    [InlineData(
        "TER=19 CER=1",
        "Score=20",
        "The threshold for CER met no result; there are only BLEU.|The threshold for TER met no result; there are only BLEU."
    )]
    [InlineData("TER=19", null, "There are no results to check.|The threshold for TER met no result.")]
    public void A_threshold_holds_its_metric_and_must_meet_a_result(string thresholds, string? result, string failure) =>
        Assert.Equal(failure, Failures(new() { Thresholds = Limits(thresholds) }, result is null ? [] : [result]));

    [Fact]
    public void Broken_segments_count_once_for_all_metrics_and_add_up_over_languages()
    {
        const string Level = "Score=20 BaselineScore=20 TwoSidedPValue=1 ";
        string[] results =
        [
            Level + $"Language=de Broken=2 BrokenIds=a{TestRow.ListSeparator.Replace(' ', '_')}b",
            Level + "Language=de Broken=2 Metric=TER",
            Level + "Language=fr Broken=1",
            Level + "Language=fr Broken=2 System=other",
        ];
        Assert.Equal("", Failures(new() { MaxBroken = 3 }, results));
        Assert.Equal(
            "[de] new: 2 segments are broken that were not in old:|  a|  b|[fr] new: 1 segments are broken that were not in old:",
            Failures(new() { MaxBroken = 2 }, results)
        );
        Assert.Empty(_warnings);
    }

    [Fact]
    public void What_has_no_effect_is_a_warning_unless_nothing_was_checked()
    {
        var options = new GateOptions { Tolerances = Limits("=1 TER=2"), MaxBroken = 1 };
        Assert.Equal("There are no results to check.", Failures(options));
        Assert.Empty(_warnings);
        Assert.Equal("", Failures(options with { Thresholds = Limits("BLEU=1") }, "Score=20"));
        Assert.Equal(
            [
                "-MaxBroken has no effect, since there is no comparison of systems.",
                "-Tolerance has no effect, since there is no comparison by TER.",
                "-Tolerance has no effect, since there is no comparison.",
            ],
            _warnings.Order(StringComparer.Ordinal)
        );
    }

    [Fact]
    public void A_search_that_found_nothing_passes_unless_an_earlier_step_failed()
    {
        var options = new GateOptions { HasSearchedForIssues = () => true };
        Assert.Equal(["", ""], [Failures(options), Failures(options, "Score=20")]);
        Assert.Equal("An earlier step failed: No file.", Failures(options with { Faults = () => ["No file."] }));
    }

    [Fact]
    public void Other_input_is_refused() => Assert.Contains("none of them", Failures(new(), "Orange=0.1"));

    private static ImmutableDictionary<string, double> Limits(string spelt) =>
        Properties(spelt)
            .ToImmutableDictionary(
                limit => limit.Key,
                limit => double.Parse(limit.Value, System.Globalization.CultureInfo.InvariantCulture)
            );

    private static Dictionary<string, string> Properties(string spelt) =>
        spelt
            .Split(' ')
            .Select(one => one.Split('='))
            .GroupBy(one => one[0])
            .ToDictionary(same => same.Key, same => same.Last()[1].Replace('_', ' '));

    private string Failures(GateOptions options, params string[] results)
    {
        var stored = results.Select(result =>
            StoredResult.Of(result, Properties($"System=new Baseline=old Metric=BLEU {result}").GetValueOrDefault)
        );
        var outcome = Evaluation.Gate(options, new RunContext { Warn = _warnings.Add }).Finish(stored);
        return outcome.IsOk ? "" : outcome.ErrorValue.Message.Replace("The quality gate failed:\n", "").Replace('\n', '|');
    }
}
