using MtEval.Core.Text;

namespace MtEval.Core.Reports;

/// <summary>How many of the reference's rare and frequent words each system has.</summary>
internal static class WordFrequency
{
    private static readonly (int Least, string Name)[] Bands =
    [
        (1, "1"),
        (2, "2"),
        (3, "3\u20134"),
        (5, "5\u20139"),
        (10, "10\u201399"),
        (100, "100+"),
    ];

    public static Section Section(Standing standing, RunContext context)
    {
        var lexicon = new Lexicon();
        var words = new WordList();
        int[][] references = [.. standing.Segments.Select(segment => Ids(segment.References[0].Text))];
        var frequencies = new int[lexicon.Count];
        foreach (var word in references.SelectMany(reference => reference))
            frequencies[word]++;
        var bandOf = Array.ConvertAll(frequencies, frequency => Array.FindLastIndex(Bands, band => band.Least <= frequency));
        var totals = bandOf
            .Zip(frequencies)
            .AggregateBy(word => word.First, 0, (sum, word) => sum + word.Second)
            .OrderBy(band => band.Key)
            .ToList();

        var rows = context.Map(standing.Systems.Length, s => Shares(standing.Systems[s]));
        var sizes = totals.Select(band => Numbers.Format(band.Value)).Prepend("words").Select(size => Html.Tag("small", size));
        return new(
            "By word frequency",
            standing.Language,
            "The percentage of the first reference's words that each system has, by how often the word occurs in that reference. Rare words are names and terms; frequent ones are grammar.",
            Html.Table(["System", .. totals.Select(band => $"{Bands[band.Key].Name}\u00d7")], rows.Append(sizes))
        )
        {
            IsDetail = true,
        };

        int[] Ids(string text)
        {
            standing.Text.Split(text, words);
            return [.. Enumerable.Range(0, words.Count).Select(i => lexicon.Add(words[i]))];
        }

        IEnumerable<Html> Shares(ReportedSystem system)
        {
            var matches = Matches(system, references, lexicon, bandOf, standing.Text);
            return totals.Select(band => Html.Number(100.0 * matches[band.Key] / band.Value, 1)).Prepend(standing.NameOf(system));
        }
    }

    // A reference's word matches once.
    private static int[] Matches(ReportedSystem system, int[][] references, Lexicon lexicon, int[] bandOf, TextOptions text)
    {
        var matches = new int[Bands.Length];
        var unmatched = new int[lexicon.Count];
        var words = new WordList();
        foreach (var (candidate, reference) in system.Candidates.Zip(references))
        {
            foreach (var word in reference)
                unmatched[word]++;
            text.Split(candidate, words);
            for (var i = 0; i < words.Count; i++)
            {
                if (lexicon.Find(words[i]) is >= 0 and var word && unmatched[word] > 0)
                    (unmatched[word], matches[bandOf[word]]) = (unmatched[word] - 1, matches[bandOf[word]] + 1);
            }
            foreach (var word in reference)
                unmatched[word] = 0;
        }
        return matches;
    }
}
