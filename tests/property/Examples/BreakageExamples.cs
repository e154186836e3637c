namespace MtEval.PropertyTests.Examples;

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
        var (sound, row) = (
            Checking.Row(fields[0], "Open", "Auf", "Auf") with
            {
                Id = "a",
            },
            Checking.Row(fields[0], fields[1], "", fields[4..]) with
            {
                Id = "b\nc",
            }
        );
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

    [Theory]
    [InlineData("""Auf<x id="1"/>""", 0)]
    [InlineData("Auf", 1)]
    [InlineData("""Auf<x id="2"/>""", 1)]
    public void The_same_text_is_broken_if_its_inline_codes_are(string target, int broken)
    {
        var input = new TestSetInput
        {
            Baselines = [Unit("old.xlf", """Auf<x id="1"/>""")],
            Systems = [Unit("new.xlf", target)],
            References = [Unit("ref.xlf", """Offen<x id="1"/>""")],
        };
        var outcome = Evaluation.Compare(TestSets.Read(input).Value(), SetOf("chrF"), new CompareOptions { Samples = 1 });
        Assert.Equal(broken, outcome.Clean().Single().Broken);

        static InputFile Unit(string name, string text) =>
            FileOf(
                $"""<xliff version="1.2"><file><body><trans-unit id="a"><source>Open<x id="1"/></source><target>{text}</target></trans-unit></body></file></xliff>""",
                name
            );
    }
}
