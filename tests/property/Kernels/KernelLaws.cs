using MtEval.Core.Metrics;
using MtEval.Core.Metrics.Bleu;
using MtEval.Core.Metrics.Meteor;
using MtEval.Core.Text;

namespace MtEval.PropertyTests;

/// <summary>Each fast kernel equals its plain version, also past 64 and 128 words.</summary>
public class KernelLaws
{
    [Property]
    public void Bit_parallel_lcs_equals_the_table(Pair pair) =>
        Near(
            PlainMetrics.WeightedLcs(pair.Candidate.Words, pair.Reference.Words, k => k),
            Describe("ROUGE-L", pair).Recall * pair.Reference.Words.Length
        );

    [Property]
    public void Lsum_of_one_line_is_rouge_l(Pair pair) =>
        Near(Describe("ROUGE-L", pair).Recall!.Value, Describe("ROUGE-Lsum", pair).Recall);

    [Property]
    public void Bit_parallel_edit_distance_equals_the_table(Pair pair)
    {
        var figures = Describe("WER", pair);
        Near(PlainMetrics.EditDistance(pair.Candidate.Words, pair.Reference.Words), figures.Edits);
        Near(pair.Candidate.Words.Length - pair.Reference.Words.Length, figures.Insertions - figures.Deletions);
    }

    [Property(MaxTest = 60)]
    public void Twenty_weightings_in_one_pass_each_equal_the_recurrence(Pair pair)
    {
        double[] exponents = [.. Enumerable.Range(10, 20).Select(tenths => tenths / 10.0)];
        foreach (var (a, recall) in exponents.Zip(Recalls(pair, exponents.Select(a => $"ROUGE-W-{Numbers.Format(a)}"))))
        {
            Near(
                Math.Pow(
                    Numbers.Ratio(
                        PlainMetrics.WeightedLcs(pair.Candidate.Words, pair.Reference.Words, k => Math.Pow(k, a)),
                        Math.Pow(pair.Reference.Words.Length, a)
                    ),
                    1 / a
                ),
                recall
            );
        }
    }

    [Property(MaxTest = 40)]
    public void Twenty_skip_distances_in_one_pass_each_equal_the_listed_pairs(Pair pair)
    {
        int[] distances = [.. Enumerable.Range(0, 19), int.MaxValue];
        foreach (
            var (distance, recall) in distances.Zip(Recalls(pair, distances.Select(d => d == int.MaxValue ? "ROUGE-S*" : $"ROUGE-S{d}")))
        )
        {
            var expected = PlainMetrics.SkipBigrams(pair.Reference.Words, distance);
            Near(
                Numbers.Ratio(PlainMetrics.Clipped(PlainMetrics.SkipBigrams(pair.Candidate.Words, distance), expected), expected.Length),
                recall
            );
        }
    }

    [Property]
    public void Ngram_matches_equal_counting_strings_for_any_subset_of_references(
        Pair pair,
        Sentence second,
        Sentence third,
        Sentence fourth
    )
    {
        Sentence[] references = [pair.Reference, second, third, fourth];
        var prepared = new PreparedSegment(
            [Named("BLEUS9")],
            new Segment(1, [.. references.Select(reference => new Reference(reference.Text))]),
            default
        );
        prepared.Load(second.Text);
        prepared.Load(pair.Candidate.Text);
        foreach (var subset in new int[][] { [0], [0, 2], [0, 1, 3], [0, 1, 2, 3] })
        {
            var counts = prepared.Count(0, subset);
            for (var order = 1; order <= 9; order++)
            {
                Near(
                    PlainMetrics.Clipped(
                        PlainMetrics.Ngrams(pair.Candidate.Words, order),
                        [.. subset.Select(r => PlainMetrics.Ngrams(references[r].Words, order))]
                    ),
                    BleuCounts.Matches(counts, order)
                );
            }
        }
    }

    [Property]
    public void Character_ngrams_count_code_points(Pair pair)
    {
        var counts = Counts("chrF", pair.Candidate.Text, pair.Reference.Text);
        for (var order = 1; order <= 6; order++)
        {
            Near(
                PlainMetrics.Clipped(
                    PlainMetrics.Ngrams(CodePoints(pair.Candidate), order),
                    PlainMetrics.Ngrams(CodePoints(pair.Reference), order)
                ),
                counts[3 * order - 1]
            );
        }

        static string[] CodePoints(Sentence sentence) =>
            [.. string.Concat(sentence.Words).EnumerateRunes().Select(rune => rune.ToString())];
    }

    [Property(MaxTest = 100)]
    public void Ribes_aligns_as_widening_the_context_would(Pair pair) =>
        Near(PlainMetrics.Ribes(pair.Candidate.Words, pair.Reference.Words), Score("RIBES", pair.Candidate.Text, pair.Reference.Text));

    [Property(MaxTest = 100)]
    public void Ter_makes_the_choices_of_the_plain_search(Pair pair) =>
        Near(PlainTer.Edits(pair.Candidate.Words, pair.Reference.Words), Describe("TER", pair).Edits);

    [Property(MaxTest = 60)]
    public void Ter_loses_an_alignment_just_where_it_leaves_the_beam(Seed seed)
    {
        var random = seed.Random();
        var shared = Enumerable.Range(0, 60).Select(i => $"w{i}").ToArray();
        var padding = random.Next(20, 30);
        var first = new Sentence([.. shared, .. Enumerable.Repeat("x", padding)]);
        var last = new Sentence([.. Enumerable.Repeat("y", padding), .. shared]);
        var pair = random.Next(2) == 0 ? new Pair(first, last) : new Pair(last, first);
        Near(PlainTer.Edits(pair.Candidate.Words, pair.Reference.Words), Describe("TER", pair).Edits);
    }

    [Property]
    public void Gtm_takes_the_runs_of_the_plain_greedy_search(Seed seed)
    {
        var pair = Generators.NewPair(seed.Random(), [6, 25]);
        Near(
            PlainMetrics.GtmSize(pair.Candidate.Words, pair.Reference.Words, 2),
            Counts("GTM-2", pair.Candidate.Text, pair.Reference.Text)[0]
        );
    }

    [Property]
    public void Meteor_finds_the_best_of_all_alignments_of_short_sentences(Seed seed)
    {
        var random = seed.Random();
        string[] vocabulary = ["a", "b", "run", "runs", "running"];
        var pair = new Pair(
            new Sentence(random.GetItems(vocabulary, random.Next(7))),
            new Sentence(random.GetItems(vocabulary, random.Next(8)))
        );
        var figures = Describe("METEOR", pair);
        Assert.Equal(
            PlainMetrics.MeteorAlignment(pair.Candidate.Words, pair.Reference.Words, PorterStemmer.Stem),
            ((int)figures.Matches!, (int)figures.Chunks!)
        );
    }

    [Fact]
    public void Synonym_matching_gives_up_a_pair_to_gain_two() =>
        Assert.Equal([(0, 1), (1, 0)], BipartiteMatching.Largest(2, 2, (left, right) => left == 0 || right == 0));

    [Property(MaxTest = 30)]
    public void Reused_tables_remember_nothing_of_earlier_segments(Pair[] pairs)
    {
        var metrics = AllMetrics[..^3].Except(["NIST", "WNM"]).Select(Named).ToImmutableArray();
        var scratch = new Scratch();
        foreach (var (index, pair) in pairs.Take(5).Index())
        {
            var segment = Segment.From(1, pairs.Take(index).Append(pair).Select(other => other.Reference.Text));
            Assert.Equal(
                new PreparedSegment(metrics, segment, default).CountAll(pair.Candidate.Text),
                new PreparedSegment(metrics, segment, default, scratch.Recycle()).CountAll(pair.Candidate.Text)
            );
        }
    }

    [Fact]
    public void The_lexicon_tells_apart_many_words_with_one_beginning()
    {
        var lexicon = new Lexicon();
        string[] words = [.. Enumerable.Range(0, 5000).Select(i => i % 2 == 0 ? $"{i}" : $"sixteen-letters-{i}")];
        Assert.Equal(Enumerable.Range(0, 5000), words.Select(word => lexicon.Add(word)).ToArray());
        Assert.Equal(Enumerable.Range(0, 5000), words.Select(word => lexicon.Find(word)).ToArray());
        Assert.Equal(Lexicon.Unknown, lexicon.Find("sixteen-letters-"));
    }

    private static IEnumerable<double> Recalls(Pair pair, IEnumerable<string> names)
    {
        ImmutableArray<Metric> metrics = [.. names.Select(Named)];
        return new PreparedSegment(metrics, Segment.From(1, [pair.Reference.Text]), default)
            .CountAll(pair.Candidate.Text)
            .Zip(metrics, (counts, metric) => metric.Scorer.Describe(counts).Recall!.Value);
    }
}
