using MtEval.Core.Formats.NBest;
using MtEval.Core.NBest.Oracles;
using MtEval.Core.NBest.Orange;
using MtEval.Core.NBest.Rescoring;

namespace MtEval.PropertyTests;

public class NBestLaws
{
    private static readonly Func<int, string, string, string, string>[] Dialects =
    [
        (id, text, a, b) => $"{id} ||| {text} ||| lm: {a} tm: {b} 1 ||| {b}",
        (id, text, a, b) => $"{id} ||| {text} ||| 0-0 1-2 ||| LM0= {a} TM0= {b} 1 ||| {a} ||| 0-1=0",
        (id, text, a, b) => $"{id}||| {text} ||| x={a} y={b}",
        (id, text, a, b) => $"{id} ||| {text} ||| {a} {b}",
        (id, text, a, b) => $"H-{id}\t{a}\t{text}@@\nD-{id}\t{b}\t{text}\nP-{id}\t{a} {b}",
    ];

    [Property]
    public void Export_then_import_gives_the_same_lists(Seed seed)
    {
        var random = seed.Random();
        var texts = Dialects
            .Select(dialect => Write(random, dialect))
            .Append(
                $$$"""{"note": "kept", "hyps": [{"text": "a\nb ||| c", "score": {{{Number(random)}}}, "features": {"x": 1}, "n": 2}, {"text": ""}]}"""
                    + "\n[\"x\", \"y\"]"
            );
        foreach (var lists in texts.Select(Read))
        {
            var path = Path.GetTempFileName() + (seed.Value % 2 == 0 ? ".gz" : "");
            using (var output = OutputFile.Create(path).Value())
            {
                Array.ForEach(lists, new NBestWriter(output).Write);
                output.Commit();
            }
            Assert.Equal(Content(lists), Content(NBestReader.Read(InputFile.At(path)).Value()));
            File.Delete(path);
            File.Delete(path.Replace(".gz", ""));
        }

        static string[] Content(IEnumerable<CandidateList> lists) =>
            [
                .. lists.SelectMany(list =>
                    list.Candidates.Select(candidate =>
                        $"{list.Id}|{candidate.Text}|{string.Join(' ', candidate.Features.All)}|{candidate.Total}|{(list.Format == NBestFormat.JsonLines ? "" : $"{candidate.Before}|{candidate.After}")}"
                    )
                ),
            ];
    }

    [Property]
    public void Unchanged_weights_keep_the_order_and_changed_ones_sort_by_the_new_total(Seed seed)
    {
        var random = seed.Random();
        var old = new FeatureWeights("old", [("lm", random.NextDouble()), ("tm_0", 2), ("tm_1", 1)]);
        foreach (var list in Read(Write(random, Dialects[0])))
        {
            Assert.Equal(list.Candidates, new Rescorer(old, old).Rescore(list).Candidates);
            var rescored = new Rescorer(old, new FeatureWeights("new", [("tm_0", 5), .. old.All])).Rescore(list);
            Assert.Equal(
                list.Candidates.OrderByDescending(candidate => candidate.Total + 3 * candidate.Features.Values[1])
                    .Select(candidate => candidate.Origin),
                rescored.Candidates.Select(candidate => candidate.Origin)
            );
        }
    }

    [Property]
    public void The_oracle_is_at_least_as_good_as_the_best_of_the_top_which_is_at_least_as_good_as_the_first(Seed seed, Sentence reference)
    {
        var list = Read(Write(seed.Random(), Dialects[0]))[0];
        foreach (var metric in new[] { Named("sBLEU"), Named("TER") })
        {
            var merits = Array.ConvertAll([1, 3, int.MaxValue], top =>
                metric.Sign * Oracle.Of(list.Top(top), Segment.From(1, [reference.Text]), metric, default).Score
            );
            Assert.True(merits[0] <= merits[1] + Numbers.Tie && merits[1] <= merits[2] + Numbers.Tie);
        }
    }

    [Property(MaxTest = 40)]
    public void The_jackknife_equals_scoring_each_turn_afresh(Seed seed)
    {
        var random = seed.Random();
        var list = Read(Write(random, Dialects[0]))[0];
        string[] references = [.. Enumerable.Range(0, random.Next(2, 5)).Select(_ => Generators.NewSentence(random, 10, 1).Text)];
        string[] names = [.. AllMetrics.Except(["NIST", "WNM"])];
        using var scores = new Jackknife(list.Texts, Segment.From(1, references), [.. names.Select(Named)], new Scratch(), default);
        foreach (var (m, name) in names.Index())
        {
            Near(references.Index().Average(held => Score(name, held.Item, Without(held.Index))), scores.Oracle[m]);
            Near(
                references.Index().Average(held => Score(name, list.Texts[^1], Without(held.Index))),
                scores.Scores(list.Candidates.Length - 1)[m]
            );
        }

        string[] Without(int index) => [.. references[..index], .. references[(index + 1)..]];
    }

    [Property(MaxTest = 20)]
    public void Consensus_picks_the_best_mean_of_all_pairs_also_in_a_long_list(Seed seed)
    {
        var random = seed.Random();
        var list = Read(
            string.Join('\n', Enumerable.Range(0, random.Next(1, 90)).Select(_ => $"0 ||| {Generators.NewSentence(random, 8, 1).Text}"))
        )[0];
        foreach (var name in new[] { "chrF", "WER" })
        {
            var choices = new List<ConsensusChoice>();
            NBestLists
                .SelectConsensus(TestSets.Read(new TestSetInput()).Value(), SetOf(name), choices.Add)
                .Finish(new NBestList(list))
                .Clean();
            var means = Array.ConvertAll(list.Texts, text => list.Texts.Average(other => Score(name, text, other)));
            Near(name == "WER" ? means.Min() : means.Max(), choices.Single().Score);
            Near(means[choices[0].Rank - 1], choices[0].Score);
        }
    }

    [Property(MaxTest = 50)]
    public void Least_squares_recovers_weights_despite_an_unprinted_term_in_each_list(Seed seed)
    {
        var random = seed.Random();
        var recovery = new WeightRecovery();
        double[] weights = [random.NextDouble(), -random.NextDouble(), 3];
        for (var id = 0; id < 4; id++)
        {
            var values = Enumerable.Range(0, 6).Select(_ => Array.ConvertAll(weights, _ => 50 * random.NextDouble()));
            recovery.Add(
                new CandidateList(
                    id,
                    [
                        .. values.Select(row => new ListEntry(
                            "",
                            new Features(["a", "b", "c"], [.. row]),
                            row.Zip(weights, (x, w) => x * w).Sum() - 100 * id,
                            new Location("file")
                        )),
                    ],
                    NBestFormat.Columns
                )
            );
        }
        var (recovered, fit) = recovery.Solve(RunContext.Quiet);
        Assert.Equal(weights, recovered.All.Select(weight => weight.Value), (a, b) => Math.Abs(a - b) < 1e-8);
        Near(1, fit);
    }

    private static CandidateList[] Read(string text) => [.. NBestReader.Read(FileOf(text)).Value()];

    private static string Number(Random random) => Numbers.Format(Math.Round(-20 * random.NextDouble(), 3));

    private static string Write(Random random, Func<int, string, string, string, string> dialect) =>
        string.Join(
            '\n',
            from id in Enumerable.Range(0, 3)
            from rank in Enumerable.Range(0, random.Next(1, 8))
            select dialect(id, Generators.NewSentence(random, 8).Text, Number(random), Number(random))
        );
}
