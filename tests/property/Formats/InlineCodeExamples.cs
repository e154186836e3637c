namespace MtEval.PropertyTests;

/// <summary>A unit's inline codes stay with their texts through every join.</summary>
public sealed class InlineCodeExamples : IDisposable
{
    private const string Code = """<x id="1"/>""";

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();

    public void Dispose() => _folder.Delete(recursive: true);

    [Theory]
    [InlineData($"Offen{Code}", 1)]
    [InlineData("Offen", 0)]
    public void A_lost_code_is_excused_only_where_the_reference_loses_it_too(string reference, int issues) =>
        Assert.Equal(issues, Issues(new() { Systems = [Unit("mt.xlf", "Auf")], References = [Unit("ref.xlf", reference)] }).Count);

    [Theory]
    [InlineData($"Offen{Code}", 1)]
    [InlineData("Offen", 0)]
    public void A_memorys_codes_count_likewise(string reference, int issues)
    {
        var memory = FileOf(
            $"""<tmx><header srclang="en"/><body><tu><tuv xml:lang="en"><seg>Open<ph x="1"/></seg></tuv><tuv xml:lang="de"><seg>{reference.Replace("x id", "ph x")}</seg></tuv></tu></body></tmx>""",
            "ref.tmx"
        );
        Assert.Equal(issues, Issues(new() { Systems = [Unit("mt.xlf", "Auf")], References = [memory] }).Count);
    }

    [Fact]
    public void A_folders_documents_keep_their_codes_beside_plain_ones()
    {
        File.WriteAllText($"{_folder}/a.txt", "Auf");
        File.WriteAllText($"{_folder}/b.xlf", Unit("b.xlf", "Auf").ReadAll());
        Assert.Equal(2, Assert.Single(Issues(new() { Systems = [InputFile.At(_folder.FullName)] })).Segment);
    }

    [Theory]
    [InlineData($"Auf{Code}", 0)]
    [InlineData("Auf", 1)]
    [InlineData("""Auf<x id="2"/>""", 1)]
    public void The_same_text_is_broken_if_its_codes_are(string target, int broken)
    {
        var input = new TestSetInput
        {
            Baselines = [Unit("old.xlf", $"Auf{Code}")],
            Systems = [Unit("new.xlf", target)],
            References = [Unit("ref.xlf", $"Offen{Code}")],
        };
        var outcome = Evaluation.Compare(TestSets.Read(input).Value(), SetOf("chrF"), new CompareOptions { Samples = 1 });
        Assert.Equal(broken, outcome.Clean().Single().Broken);
    }

    private static InputFile Unit(string name, string target) =>
        FileOf(
            $"""<xliff version="1.2"><file><body><trans-unit id="a"><source>Open{Code}</source><target>{target}</target></trans-unit></body></file></xliff>""",
            name
        );

    private static List<TranslationIssue> Issues(TestSetInput input) =>
        Checking.Issues(new IssueOptions { Kinds = [IssueKind.Placeholder] }, TestSets.Read(input).Value());
}
