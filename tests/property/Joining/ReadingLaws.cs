using System.Text.Json;
using FsCheck;

namespace MtEval.PropertyTests;

/// <summary>The two laws of reading, on random projects and tables.</summary>
public sealed class ReadingLaws : IDisposable
{
    private static readonly string[] Tags = ["de", "fr", "ja", "pt-BR"];

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();

    public void Dispose() => _folder.Delete(recursive: true);

    /// <summary>Every translation and reference is scored as it is written, beside its counterpart; or a message names it, its file or its language.</summary>
    [Property(MaxTest = 150)]
    public void Nothing_vanishes(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        var root = Path.Join(_folder.FullName, $"{Guid.NewGuid():n}");
        var texts = DrawProject(random);
        foreach (var file in texts.GroupBy(text => Path.Join(root, text.File)))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(file.Key)!);
            File.WriteAllText(file.Key, JsonSerializer.Serialize(file.Shuffled(random).ToDictionary(text => text.Key, text => text.Value)));
        }

        var input = new TestSetInput
        {
            Systems = [InputFile.At(Path.Join(root, "mt"))],
            References = [InputFile.At(Path.Join(root, "ref"))],
        };
        var set = TestSets.Read(input).Value();
        var scored = TestSets.Segments(set).Value().ToList();
        var said = set.Warnings.Concat(set.Faults.Select(fault => fault.Message)).Select(message => message.Replace('\\', '/')).ToList();

        foreach (var text in texts)
        {
            var counterpart = texts.Find(other => other == text with { Side = other.Side, Value = other.Value } && other.Side != text.Side);
            var (candidate, reference) = text.Side == "mt" ? (text, counterpart) : (counterpart, text);
            if (scored.Exists(segment => segment.Candidate == candidate?.Value && segment.ToRow().References[0] == reference?.Value))
                continue;

            Assert.Null(counterpart);
            Assert.Contains(said, message =>
                message.Contains(text.File) || message.Contains($"[{text.Language}]") || message.Contains($" {text.Language}")
            );
        }

        Assert.All(scored, segment => Assert.Contains(texts, text => text.Value == segment.Candidate));
    }

    /// <summary>Systems have references of their own, ids repeat, and texts differ in white space alone.</summary>
    [Property(MaxTest = 150)]
    public void Rows_give_one_answer_by_every_route(DoNotSize<int> seed)
    {
        var rows = DrawTable(new Random(seed.Item));
        var table = rows.Select(row => $"{row.System},{row.Id},\"{row.Candidate}\",\"{row.References[0]}\"")
            .Prepend("System,Id,Candidate,Reference");
        var set = TestSets.Read(new TestSetInput { Systems = [FileOf(string.Join('\n', table), "set.csv")] }).Value();
        var imported = TestSets.Segments(set).Value().Select(segment => segment.ToRow());
        var fromFile = Spell(Evaluation.ScoreSystems(set, SetOf("BLEU|tok:none|order:2")));

        // Each system alone, with each segment once, needs no joining.
        var expected = rows.GroupBy(row => row.System, row => (row.Id, row.Candidate, Reference: row.References[0]))
            .SelectMany(own =>
                Piped(
                    own.Distinct()
                        .Select(row => new TestRow
                        {
                            System = own.Key,
                            Candidate = row.Candidate,
                            References = [row.Reference],
                        })
                )
            );
        Assert.Equal(expected.Order(), Piped(rows));
        Assert.Equal(expected.Order(), Piped(rows, "NIST"));

        // One file cannot have an id twice with different texts.
        var refused = rows.GroupBy(row => (row.System, row.Id))
            .Where(same => same.DistinctBy(row => row.Candidate).Count() > 1)
            .Select(same => same.Key.System);
        Assert.Equal(expected.Where(score => !refused.Contains(score.Split(' ')[0])).Order(), fromFile);
        Assert.Equal(refused.Distinct().Count(), set.Faults.Length);
        Assert.Equal(fromFile, Piped(imported));
    }

    private static List<string> Piped(IEnumerable<TestRow> rows, params string[] otherMetrics) =>
        rows.Any() ? Spell(Evaluation.ScoreRows(SetOf(["BLEU|tok:none|order:2", .. otherMetrics])).Finish(rows)) : [];

    private static List<string> Spell(FSharpResult<Outcome<SystemScore>, EvalError> outcome) =>
        [
            .. outcome
                .Value()
                .Results.Where(score => score.Metric != "NIST")
                .Select(score => $"{score.System} {score.Segments} {score.Score:R}")
                .Order(),
        ];

    private static List<TestRow> DrawTable(Random random)
    {
        string[] references = ["the pump starts .", "close the valve , please", "change the filter now !"];
        var rows =
            from system in Enumerable.Range(0, random.Next(1, 4))
            let isTokenized = random.Next(2) == 0
            from segment in references.Index()
            where segment.Index == 0 || random.Next(8) > 0
            let reference = isTokenized ? segment.Item : segment.Item.Replace(" .", ".").Replace(" ,", ",")
            let candidate = random.Next(2) == 0 ? reference : $"well {segment.Item}"
            from copy in Enumerable.Range(0, random.Next(6) == 0 ? 2 : 1)
            select new TestRow
            {
                System = $"s{system}",
                Id = $"u{segment.Index}",
                Candidate = copy > 0 && random.Next(3) == 0 ? candidate.Replace("the ", "the") : candidate,
                References = [reference],
            };
        return [.. rows.Shuffled(random)];
    }

    /// <summary>Both sides have German. Any other language, file or key may be absent from either.</summary>
    private static List<Text> DrawProject(Random random) =>
        [
            .. from side in (string[])["mt", "ref"]
            from language in Tags
            where language == "de" || (language == "fr" && side == "ref") || random.Next(3) > 0
            from document in (string[])["app", "help"]
            where document == "app" || random.Next(4) > 0
            from key in (string[])["open", "close", "save"]
            where key != "save" || random.Next(3) > 0
            select new Text(side, language, document, key, $"{side} {language}{new string(' ', random.Next(1, 3))}{document} {key} é𠮷"),
        ];

    private sealed record Text(string Side, string Language, string Document, string Key, string Value)
    {
        public string File => $"{Side}/{Language}/{Document}.json";
    }
}
