using MtEval.Core.Metrics.Weighted;

namespace MtEval.PropertyTests;

/// <summary>rgbF and the salience-weighted n-grams.</summary>
public class WeightedLaws
{
    [Property]
    public void Scaling_rgbfs_weights_changes_nothing(Pair words, Pair tags)
    {
        string candidate = $"{words.Candidate.Text} ++ {tags.Candidate.Text}",
            reference = $"{words.Reference.Text} ++ {tags.Reference.Text}";
        Near(Score("rgbF|uw:2-3|nw:1-0-2-5", candidate, reference), Score("rgbF|uw:0.2,0.3|nw:7-0-14-35", candidate, reference));
    }

    [Property]
    public void One_unit_with_equal_weights_is_the_mean_ngram_f(Pair pair) =>
        Near(
            Enumerable
                .Range(1, 4)
                .Average(order =>
                {
                    string[] candidate = PlainMetrics.Ngrams(pair.Candidate.Words, order),
                        reference = PlainMetrics.Ngrams(pair.Reference.Words, order);
                    return 100 * Numbers.Ratio(2 * PlainMetrics.Clipped(candidate, reference), candidate.Length + reference.Length);
                }),
            Score("rgbF", pair.Candidate.Text, pair.Reference.Text)
        );

    [Property]
    public void Alternatives_in_a_line_equal_several_reference_files(Sentence candidate, Sentence first, Sentence second) =>
        Near(Score("rgbF", candidate.Text, first.Text, second.Text), Score("rgbF", candidate.Text, $"{first.Text} # {second.Text}"));

    [Fact]
    public void Only_free_standing_signs_separate() => Near(100, Score("rgbF|order:2", "C++ and C# ++ x y", "C++ and C# ++ z # x y"));

    [Property]
    public void Identity_gives_the_top_score(Sentence sentence)
    {
        var text = $"p q r s {sentence.Text}";
        Near(100, Score("rgbF", $"{text} ++ {text}", $"{text} ++ {text}"));
        foreach (var options in new[] { "weighting:none", "weighting:tfidf", "weighting:tfidf|ngram:sum" })
            Near(1, Score($"WNM|{options}", text, text));
    }

    [Property]
    public void Unweighted_wnm_pools_the_matches_of_all_orders(Pair pair)
    {
        string[] candidate = Pooled(pair.Candidate),
            reference = Pooled(pair.Reference);
        Near(Numbers.Ratio(PlainMetrics.Clipped(candidate, reference), reference.Length), Describe("WNM|weighting:none", pair).Recall);

        static string[] Pooled(Sentence sentence) =>
            [.. Enumerable.Range(1, 4).SelectMany(order => PlainMetrics.Ngrams(sentence.Words, order))];
    }

    [Property]
    public void A_word_in_every_document_weighs_0(Sentence first, Sentence second)
    {
        foreach (var weighting in new[] { Weighting.TfIdf, Weighting.SScore })
        {
            string[] twice = [.. first.Words, "common", "common"];
            var weights = new WordWeights(weighting, CorpusStatistics.Empty, [("1", twice), ("2", second.Words.Append("common"))]);
            Assert.Equal([0, 0], weights.All().Where(word => word.Word == "common").Select(word => word.Weight));
        }
    }

    [Fact]
    public void Tf_idf_gives_the_papers_weights()
    {
        string[] texts = ["heads confrontation confrontation", "confrontation", "confrontation", .. Enumerable.Repeat("other", 97)];
        var documents = texts.Select((text, index) => ($"{index}", text.Split(' ').AsEnumerable()));
        var weights = new WordWeights(Weighting.TfIdf, CorpusStatistics.Empty, documents);

        Assert.Equal(4.605, weights.Signed("0", "heads"), 0.0005);
        Assert.Equal(5.937, weights.Signed("0", "confrontation"), 0.0005);
        Assert.Equal(0, weights.Signed("0", "other"));
    }
}
