namespace MtEval.PropertyTests;

public class BreakageExamples
{
    // An example is a language pair, a source, the baseline's translation, the new one or a dash for none, and any references.
    [Theory]
    [InlineData("en-de|Save {0}|{0} speichern|Speichern|{0} sichern", true)]
    [InlineData("en-de|Save {0}|Sichern|Speichern|{0} sichern", false)]
    [InlineData("en-de|Save|Speichern||Sichern", true)]
    [InlineData("en-de|Save|Speichern|Sichere|Sichern", false)]
    [InlineData("en-de|Save|Speichern|Save|Sichern", true)]
    [InlineData("en-de|Save|Speichern|Save|Sichern|Save", false)]
    [InlineData("en-de|Save|Speichern|Save|", false)]
    [InlineData("en-GB|Save|Keep|Save|Store", false)]
    [InlineData("en-de|Save|Speichern|-|Sichern", true)]
    [InlineData("en-de|Save||-|Sichern", false)]
    public void A_segment_is_broken_if_it_was_sound_and_is_faulty_or_gone(string example, bool isBroken)
    {
        var fields = example.Split('|');
        var sound = Checking.Row(fields[0], "Open", "Auf", "Auf") with { Id = "a" };
        var row = Checking.Row(fields[0], fields[1], "", fields[4..]) with { Id = "b\nc" };
        TestRow[] rows =
        [
            sound with
            {
                System = "old",
            },
            row with
            {
                System = "old",
                Candidate = fields[2],
            },
            sound with
            {
                System = "new",
            },
            row with
            {
                System = "new",
                Candidate = fields[3],
            },
        ];
        var set = TestSets.Collect().Finish(rows.Where(one => one.Candidate != "-")).Value();
        var result = Evaluation.Compare(set, SetOf("chrF"), new CompareOptions { Baseline = "old", Samples = 1 }).Clean().Single();
        Assert.Equal(isBroken ? (1, "b c") : (0, ""), (result.Broken, result.BrokenIds));
    }

    [Fact]
    public void Each_of_many_systems_has_its_own_broken_segments_in_a_long_text()
    {
        var systems = Enumerable
            .Range(0, 66)
            .Select(s => Enumerable.Range(0, 2100).Select(place => s > 0 && place == 32 * s ? "" : "x").ToArray());
        var set = TestSetOf([.. Enumerable.Repeat<string[]>(["x"], 2100)], [.. systems]);
        var results = Evaluation.Compare(set, SetOf("WER"), new CompareOptions { Baseline = "s0", Samples = 1 }).Clean();
        Assert.Equal(Enumerable.Range(1, 65).Select(s => $"{32 * s + 1}"), results.Select(result => result.BrokenIds));
    }
}
