using System.Globalization;
using System.Text.Json;
using System.Xml.Linq;
using MtEval.Core.Statistics;

namespace MtEval.PropertyTests;

public class StoredScoreLaws
{
    private static readonly string[] Words = ["pump", "valve", "the", "starts", "猫", "é", "12", "closes", ","];
    private static readonly string[] Variants = ["BLEU|order:1", "BLEU|order:2", "TER", "PER", "WER"];

    [Property(MaxTest = 40)]
    public void Stored_segment_results_give_the_verdict_of_their_scores_in_the_right_direction(Seed seed)
    {
        var random = seed.Random();
        string[] names = [.. Variants.Shuffled(random).Take(random.Next(3)).Union([random.GetItems(AllMetrics, 1)[0]])];
        var results = SegmentResults(random, names);
        var expected = results
            .GroupBy(result => result.Signature)
            .Select(metric => (metric.First().HigherIsBetter, Good: Mean(metric, "s0"), Bad: Mean(metric, "s1")))
            .ToList();

        foreach (var file in new[] { Csv(results), Json(results), Clixml(results) })
        {
            var options = new Core.CompareOptions
            {
                Baseline = "s1",
                MetricScores = [file],
                Samples = 200,
            };
            var outcome = Evaluation.Compare(TestSets.Read(new TestSetInput()).Value(), SetOf(), options);
            var tests = outcome.Clean();

            Assert.Empty(outcome.Value().Warnings);
            Assert.Equal(expected.Count, tests.DistinctBy(test => test.Metric).Count());
            foreach (var (test, (higherIsBetter, good, bad)) in tests.Zip(expected))
            {
                Near(good, test.Score);
                Near(bad, test.BaselineScore);
                Assert.Equal(higherIsBetter, test.HigherIsBetter);
                Assert.Contains(test.Verdict, (string[])["Tied", good > bad == higherIsBetter ? "Better" : "Worse"]);
            }
        }

        static double Mean(IEnumerable<SegmentScore> scores, string system) =>
            scores.Where(one => one.System == system).Average(one => one.Score);
    }

    // The normal approximation by hand: the positive ranks sum to 31.5 of 36, and two pairs are tied.
    [Fact]
    public void Wilcoxons_test_drops_zeros_and_corrects_for_ties() =>
        Near(
            MathNet.Numerics.SpecialFunctions.Erfc((31.5 - 18) / Math.Sqrt(51 - (12 / 48.0)) / Math.Sqrt(2)),
            Wmt24Protocol.Wilcoxon([0, -1, 2, 3, -3, 5, 5, 7, 9, 0])
        );

    private static List<SegmentScore> SegmentResults(Random random, string[] metrics)
    {
        string[][] references = [.. Enumerable.Range(0, random.Next(6, 14)).Select(_ => new[] { Sentence() })];
        string[] good = [.. references.Select(own => $"{own[0]} {Words[random.Next(Words.Length)]}")];
        string[] bad = [.. references.Select(_ => Sentence())];
        var results = new List<SegmentScore>();
        var set = TestSets.Collect().Finish([.. Rows("s0", good), .. Rows("s1", bad)]).Value();
        Evaluation.ScoreSystems(set, SetOf(metrics), new ScoreOptions { OnSegment = results.Add }).Clean();
        return results;

        string Sentence() => string.Join(' ', random.GetItems(Words, random.Next(3, 9)));

        IEnumerable<TestRow> Rows(string system, string[] texts) =>
            texts.Select(
                (text, i) =>
                    new TestRow
                    {
                        System = system,
                        Document = $"d{i % 3}",
                        Id = $"k{i}",
                        Candidate = text,
                        References = [references[i][0]],
                    }
            );
    }

    private static IEnumerable<(string Name, object? Value)> Properties(SegmentScore result) =>
        typeof(SegmentScore).GetProperties().Select(property => (property.Name, property.GetValue(result)));

    private static string Text(object? value) => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";

    private static InputFile Csv(List<SegmentScore> results)
    {
        var rows = results
            .Select(result => Properties(result).Select(property => Text(property.Value)))
            .Prepend(Properties(results[0]).Select(property => property.Name));
        return FileOf(string.Join('\n', rows.Select(cells => string.Join(',', cells.Select(cell => $"\"{cell}\"")))), "scores.csv");
    }

    private static InputFile Json(List<SegmentScore> results) => FileOf(JsonSerializer.Serialize(results), "scores.json");

    private static InputFile Clixml(List<SegmentScore> results)
    {
        var objects = results.Select(result => new XElement("Obj", new XElement("Props", Properties(result).Select(Element))));
        return FileOf(new XElement("Objs", objects).ToString(), "scores.xml");

        static XElement Element((string Name, object? Value) property) =>
            new(property.Value is null ? "Nil" : "S", new XAttribute("N", property.Name), Text(property.Value));
    }
}
