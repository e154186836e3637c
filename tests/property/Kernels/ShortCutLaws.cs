using MtEval.Core.Kernels;
using MtEval.Core.Metrics;
using MtEval.Core.Metrics.Naming;
using MtEval.Core.Metrics.Ribes;
using MtEval.Core.Metrics.Rouge;
using MtEval.Core.Metrics.Ter;
using MtEval.Core.Text;
using MtEval.Core.Text.Tokenizers;

namespace MtEval.PropertyTests;

/// <summary>What serves only short texts or many candidates gives the general answer, on both sides of its limit.</summary>
public class ShortCutLaws
{
    [Property(MaxTest = 40)]
    public void Turns_give_the_very_scores_of_counting(Seed seed)
    {
        var random = seed.Random();
        var count = random.GetItems([2, 3, 3, 4, 5, 9, NgramLevel.DenseReferences, NgramLevel.DenseReferences + 1], 1)[0];
        var segment = Segment.From(1, Enumerable.Range(0, count).Select(_ => Generators.NewSentence(random, 14, 1).Text));
        string[] names =
        [
            .. Catalogue.Expand(Catalogue.OrangeSet),
            "BLEU",
            "BLEU|eff:yes",
            "ROUGE-SU4",
            "ROUGE-2",
            "ROUGE-W-2k-1",
            "ROUGE-L|beta:3",
        ];
        ImmutableArray<Metric> metrics = [.. names.Select(name => Named(name).Fit([segment], RunContext.Quiet).Value())];
        var workspace = new Workspace(segment, default);
        var scorers = metrics.Select(metric => Turns.Of(metric, workspace)).ToArray();
        var scores = new double[count];
        foreach (var candidate in AlikeCandidates(random, 14).Take(8))
        {
            var afresh = new PreparedSegment(metrics, segment, default);
            afresh.Load(candidate.Text);
            workspace.Load(candidate.Text);
            var first = random.Next(2) * random.Next(count);
            foreach (var (m, scorer) in scorers.Index())
            {
                scorer(first, scores.AsSpan(first));
                Assert.Equal(
                    Enumerable.Range(first, count - first).Select(turn => afresh.Score(m, [.. afresh.AllReferences.Except([turn])])),
                    scores[first..]
                );
            }
        }
    }

    [Property(MaxTest = 60)]
    public void The_skip_table_equals_the_listed_pairs_whatever_came_before(Seed seed)
    {
        var random = seed.Random();
        int[] lengths = [10, 25, 40, SkipTable.MostWords, SkipTable.MostWords + 1];
        var scratch = new Scratch();
        for (var round = 0; round < 2; round++)
        {
            var longest = random.GetItems(lengths, 1)[0];
            Sentence[] references =
            [
                .. Enumerable.Range(0, random.Next(1, SkipTable.MostReferences + 2)).Select(_ => Varied(random, longest)),
            ];
            int[] distances = [0, 4, 9, int.MaxValue];
            var words = WordsOf(references, scratch.Recycle());
            var pass = new SkipBigrams(words);
            Assert.Equal([0, 1, 2, 3], distances.Select(pass.Add).ToArray());
            foreach (var candidate in AlikeCandidates(random, random.GetItems(lengths, 1)[0]).Take(SkipBigrams.CandidatesBeforeTable + 5))
            {
                words.Workspace.Load(candidate.Text);
                var r = random.Next(references.Length);
                var lane = random.Next(distances.Length);
                Assert.Equal(
                    PlainMetrics.Clipped(
                        PlainMetrics.SkipBigrams(candidate.Words, distances[lane]),
                        PlainMetrics.SkipBigrams(references[r].Words, distances[lane])
                    ),
                    pass.Matches(r, lane)
                );
            }
        }
    }

    // So many equal words have 120 pairs, 136 and 435.
    [Theory]
    [InlineData(16)]
    [InlineData(17)]
    [InlineData(30)]
    public void A_pair_may_come_more_often_than_a_lane_of_the_skip_table_counts(int repeats)
    {
        var words = WordsOf([new Sentence([.. Enumerable.Repeat("a", repeats)])]);
        var pass = new SkipBigrams(words);
        pass.Add(int.MaxValue);
        foreach (var length in Enumerable.Range(1, 40).Concat([3, 40, 2]))
        {
            words.Workspace.Load(string.Join(' ', Enumerable.Repeat("a", length)));
            Assert.Equal(Math.Min(length, repeats) * (Math.Min(length, repeats) - 1) / 2, pass.Matches(0, 0));
        }
    }

    [Property(MaxTest = 2000)]
    public void Ribes_aligns_alike_by_masks_and_by_runs(Seed seed)
    {
        var pair = Generators.NewPair(seed.Random(), [5, 20, ShortAligner.MostWords + 10]);
        var words = WordsOf([new Sentence([.. pair.Reference.Words.Take(ShortAligner.MostWords)])]);
        words.Workspace.Load(string.Join(' ', pair.Candidate.Words.Take(ShortAligner.MostWords)));
        Assert.Equal(new ContextAligner(words).Align(0), new ShortAligner(words).Align(0));
    }

    [Property(MaxTest = 2000)]
    public void Where_the_beam_is_called_exact_it_aligns_as_the_whole_table_does(Seed seed)
    {
        var random = seed.Random();
        var pair = Generators.NewPair(random, [20, 60, 100]);
        var longest = random.Next(35);
        string[] Padding(string word) => [.. Enumerable.Repeat(word, random.Next(2) * random.Next(longest / 2, longest + 1))];
        var words = WordsOf([new Sentence([.. Padding("x"), .. pair.Reference.Words, .. Padding("x")])]);
        words.Workspace.Load(string.Join(' ', [.. Padding("y"), .. pair.Candidate.Words, .. Padding("y")]));
        var whole = new EditDistance().Align(words.Masks(0), words.Candidate, prefersInsertions: true).ToArray();
        var banded = new BeamDistance().Align(words.References[0], words.Candidate).ToArray();
        var isExact = BeamDistance.IsExact(words.References[0].Length, words.Candidate.Length, whole.Count(edit => edit != Edit.Match));
        Assert.True(!isExact || whole.SequenceEqual(banded));
    }

    [Fact]
    public void A_pair_table_forgets_all_as_it_changes_between_cells_and_hashing()
    {
        var table = new PairTable();
        var random = new Random(1);
        foreach (var firsts in (int[])[10, PairTable.MostCells / 16 - 1, PairTable.MostCells / 16, 3, PairTable.MostCells / 16 - 1, 10])
        {
            (int First, int Second) Pair() => (random.Next(2) == 0 ? firsts - 1 : random.Next(3), random.Next(15));
            var known = new List<(int, int)>();
            table.Reset(30, firsts, 15);
            foreach (var pair in Enumerable.Range(0, 30).Select(_ => Pair()))
            {
                known = [.. known.Append(pair).Distinct()];
                Assert.Equal(known.IndexOf(pair), table.Add(pair.First, pair.Second));
            }

            (int First, int Second)[] asked = [(-1, 0), (0, -1), (-1, -1), .. Enumerable.Range(0, 200).Select(_ => Pair())];
            var ids = Array.ConvertAll(asked, pair => pair.First);
            table.Find(ids, Array.ConvertAll(asked, pair => pair.Second));
            Assert.Equal(asked.Select(pair => known.IndexOf(pair)), ids);
        }
    }

    [Property]
    public void Character_ngrams_keep_or_skip_every_kind_of_space(Awkward candidate, Awkward reference, bool keepsSpaces)
    {
        var counts = Counts(keepsSpaces ? "chrF|space:yes" : "chrF", candidate.Text, "x" + reference.Text);
        for (var order = 1; order <= 6; order++)
        {
            Near(
                PlainMetrics.Clipped(
                    PlainMetrics.Ngrams(CodePoints(candidate.Text), order),
                    PlainMetrics.Ngrams(CodePoints("x" + reference.Text), order)
                ),
                counts[3 * order - 1]
            );
        }

        string[] CodePoints(string text) =>
            [.. Characters.TrimEnd(text).ToArray().Where(c => keepsSpaces || !Characters.IsSpace(c)).Select(c => $"{(int)c}")];
    }

    private static SegmentWords WordsOf(Sentence[] references, Scratch? scratch = null) =>
        new Workspace(Segment.From(1, references.Select(reference => reference.Text)), default, scratch).Words(
            new TextOptions(Tokenizer.None, LowerCase: false)
        );

    /// <summary>With few repeats, so that a long one still fits the skip table.</summary>
    private static Sentence Varied(Random random, int length) =>
        new([
            .. Generators.NewSentence(random, length, length).Words.Select(word => random.Next(length) < 12 ? word : $"v{random.Next(40)}"),
        ]);

    /// <summary>Each begins as the one before it does, for a while.</summary>
    private static IEnumerable<Sentence> AlikeCandidates(Random random, int longest)
    {
        for (string[] words = []; ;)
        {
            var kept = random.Next(words.Length + 1);
            var length = random.Next(2) == 0 ? longest : random.Next(kept, longest + 1);
            yield return new Sentence(words = [.. words[..kept], .. Varied(random, length).Words[kept..]]);
        }
    }
}
